package org.oxql.adapter.table.mapping;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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
 * {@code *} for tables, and the key is made from a path's id or from a declared name.
 */
final class GivenNames {
  static final String PROPERTY = "tables.names";
  static final String TABLES = "*";

  private final Map<String, Map<String, String>> scopes = new LinkedHashMap<>();
  private final ToLongFunction<NodePath> arrival;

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
  }

  /** {@code arrival} orders the paths that want one name; the lowest gets it. */
  GivenNames(String record, ToLongFunction<NodePath> arrival) {
    this.arrival = arrival;
    for (String line : Splitter.on('\n').omitEmptyStrings().split(record)) {
      List<String> parts = Splitter.on(' ').splitToList(line);
      scope(parts.get(0)).put(parts.get(1), parts.get(2));
    }
  }

  /** An XML name with all but letters, digits and underscores turned into underscores. */
  static String identifier(String localName) {
    StringBuilder name = new StringBuilder();
    localName
        .codePoints()
        .forEach(letter -> name.appendCodePoint(Character.isLetterOrDigit(letter) ? letter : '_'));
    return name.toString();
  }

  /** A short key for a declared name that is reached by some steps. */
  static String declaredKey(String steps, Name name) {
    String all = steps + "{" + name.namespace() + "}" + name.written();
    return Hashing.farmHashFingerprint64().hashString(all, StandardCharsets.UTF_8).toString();
  }

  /** The names of the candidates, in their order: distinct ignoring case, and none reserved. */
  List<String> assign(String scope, List<Candidate> candidates, List<String> reserved) {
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
      given.put(loser.keys().findFirst().orElseThrow(), withSuffix(loser, taken));
    }
    return candidates.stream()
        .map(each -> each.keys().map(given::get).filter(Objects::nonNull).findFirst().orElseThrow())
        .toList();
  }

  private long firstArrival(Candidate candidate) {
    return candidate.declaredKey() != null
        ? -1
        : candidate.paths().stream().mapToLong(arrival).min().orElseThrow();
  }

  private static String withSuffix(Candidate candidate, Set<String> taken) {
    if (candidate.claim() == Claim.ATTRIBUTE && taken.add(candidate.wanted() + "_attr")) {
      return candidate.wanted() + "_attr";
    }
    int number = 2;
    while (!taken.add(candidate.wanted() + "_" + number)) {
      number++;
    }
    return candidate.wanted() + "_" + number;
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
