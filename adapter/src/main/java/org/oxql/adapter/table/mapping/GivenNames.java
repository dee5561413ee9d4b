package org.oxql.adapter.table.mapping;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.NodePath;

/**
 * Names tables and columns, and remembers each name so that it stays with its path. The record has
 * one line for a name, {@code scope key name}: the scope is the table that a column belongs to, or
 * {@code *} for tables, followed by {@code /short} for {@link ShortNames}; the key is made from a
 * path's id or from a declared name.
 */
public final class GivenNames {
  static final String PROPERTY = "tables.names";
  static final String TABLES = "*";

  private final Map<String, Map<String, String>> scopes = new LinkedHashMap<>();
  private final ToLongFunction<NodePath> arrival;
  private final boolean mergesNamesakes;
  private boolean recordsAllPaths;

  /** Who keeps a name that several want, best first. */
  enum Claim {
    OWN_TEXT,
    ELEMENT,
    FOREIGN_ELEMENT,
    ATTRIBUTE
  }

  /**
   * A table or column that needs a name.
   *
   * @param paths all its paths, also those that have no nodes now
   * @param declaredKey its key if a schema declares it, since it may then have no path
   */
  record Candidate(
      String wanted, Claim claim, List<NodePath> paths, int steps, @Nullable String declaredKey) {
    Stream<String> keys() {
      return declaredKey != null
          ? Stream.of(declaredKey)
          : paths.stream().map(path -> path.id() + "/" + steps);
    }

    Candidate wanting(String name) {
      return new Candidate(name, claim, paths, steps, declaredKey);
    }
  }

  /** {@code arrival} orders the paths that want one name; the lowest gets it. */
  GivenNames(String record, ToLongFunction<NodePath> arrival, boolean mergesNamesakes) {
    this.arrival = arrival;
    this.mergesNamesakes = mergesNamesakes;
    for (String line : Splitter.on('\n').omitEmptyStrings().split(record)) {
      List<String> parts = Splitter.on(' ').splitToList(line);
      scope(parts.get(0)).put(parts.get(1), parts.get(2));
    }
  }

  /** A short key for a declared name that is reached by some steps. */
  static String declaredKey(String steps, Name name) {
    String all = steps + "{" + name.namespace() + "}" + name.written();
    return Hashing.farmHashFingerprint64().hashString(all, StandardCharsets.UTF_8).toString();
  }

  /** The names that have been given in a scope. */
  Collection<String> given(String scope) {
    return scope(scope).values();
  }

  /** The names of the candidates, in their order: distinct ignoring case, and none reserved. */
  List<String> assign(String scope, List<Candidate> candidates, List<String> reserved) {
    return assign(scope, candidates, reserved, Integer.MAX_VALUE);
  }

  /**
   * The same, where a suffix takes the place of a name's end if it would pass {@code maxLength}.
   */
  List<String> assign(
      String scope, List<Candidate> candidates, List<String> reserved, int maxLength) {
    Map<String, String> given = scope(scope);
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(reserved);
    taken.addAll(given.values());
    Map<String, List<Candidate>> rivals = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Candidate candidate : candidates) {
      if (candidate.keys().noneMatch(given::containsKey)) {
        rivals.computeIfAbsent(candidate.wanted(), name -> new ArrayList<>()).add(candidate);
      }
    }
    // Plain names go first, so that a suffix never takes the name that another has by nature.
    List<Candidate> losers = new ArrayList<>();
    for (List<Candidate> group : rivals.values()) {
      group.sort(Comparator.comparing(Candidate::claim).thenComparingLong(this::firstArrival));
      for (Candidate candidate : group) {
        if (taken.add(candidate.wanted())) {
          given.put(candidate.keys().findFirst().orElseThrow(), candidate.wanted());
        } else {
          losers.add(candidate);
        }
      }
    }
    for (Candidate loser : losers) {
      given.put(loser.keys().findFirst().orElseThrow(), withSuffix(loser, taken, maxLength));
    }
    List<String> names = candidates.stream().map(each -> nameOf(each, given)).toList();
    for (int i = 0; recordsAllPaths && i < names.size(); i++) {
      String name = names.get(i);
      candidates.get(i).keys().forEach(key -> given.putIfAbsent(key, name));
    }
    return names;
  }

  /** From now on, a name is recorded under each of its paths and not only under the first. */
  void recordUnderAllPaths() {
    recordsAllPaths = true;
  }

  /** Moves names to the new ids of their paths, and forgets those of paths that have none. */
  void renumber(Map<Integer, Integer> newIds) {
    scopes.replaceAll((scope, given) -> renumbered(given, newIds));
  }

  private static Map<String, String> renumbered(
      Map<String, String> given, Map<Integer, Integer> newIds) {
    Map<String, String> kept = new LinkedHashMap<>();
    given.forEach(
        (key, name) -> {
          int slash = key.indexOf('/');
          Integer id = slash < 0 ? null : newIds.get(Integer.valueOf(key.substring(0, slash)));
          if (slash < 0 || id != null) {
            kept.put(slash < 0 ? key : id + key.substring(slash), name);
          }
        });
    return kept;
  }

  private String nameOf(Candidate candidate, Map<String, String> given) {
    Stream<String> names = candidate.keys().map(given::get).filter(Objects::nonNull);
    // Where ignoring namespaces has made x and x_2 one, it is x.
    return (mergesNamesakes
            ? names.min(Comparator.comparingInt(String::length))
            : names.findFirst())
        .orElseThrow();
  }

  private long firstArrival(Candidate candidate) {
    return candidate.declaredKey() != null
        ? -1
        : candidate.paths().stream().mapToLong(arrival).min().orElseThrow();
  }

  private static String withSuffix(Candidate candidate, Set<String> taken, int maxLength) {
    String wanted = candidate.wanted();
    for (int number = candidate.claim() == Claim.ATTRIBUTE ? 1 : 2; ; number++) {
      String suffix = number == 1 ? "_attr" : "_" + number;
      String name =
          wanted.substring(0, Math.min(wanted.length(), maxLength - suffix.length())) + suffix;
      if (taken.add(name)) {
        return name;
      }
    }
  }

  /** The name, or else the first of {@code name_2} and so on that is not taken, ignoring case. */
  public static String unused(String name, Collection<String> taken) {
    String unused = name;
    for (int number = 2; taken.stream().anyMatch(unused::equalsIgnoreCase); number++) {
      unused = name + "_" + number;
    }
    return unused;
  }

  private Map<String, String> scope(String scope) {
    return scopes.computeIfAbsent(scope, absent -> new LinkedHashMap<>());
  }

  String record() {
    StringBuilder record = new StringBuilder();
    scopes.forEach(
        (scope, given) ->
            given.forEach(
                (key, name) -> record.append(String.join(" ", scope, key, name)).append('\n')));
    return record.toString();
  }
}
