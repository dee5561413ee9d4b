package org.oxql.adapter.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oxql.adapter.select.NameWalk.Suspect;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/**
 * Finds the documents that the names of a call miss: those with a node that a {@link NameWalk}
 * reaches by a detour, and none that it reaches without.
 */
final class Misses {
  private final CollectionReader reader;
  private final PathUse use;
  private final List<PathUse> variants;
  private final List<NodePath> contexts;
  private final Map<Miss.QueryName, Map<Name, Namesake>> names = new LinkedHashMap<>();

  /** How one namesake stands to a name. */
  private static final class Namesake {
    private final Suspect suspect;
    private final BitSet missed = new BitSet();
    private boolean nameHasPrefix;
    private boolean nameStandsAlone;

    Namesake(Suspect suspect) {
      this.suspect = suspect;
    }

    /** Takes the documents in which the name matches, and those that hold the namesake. */
    void add(Suspect cause, BitSet matched, BitSet holding) {
      nameHasPrefix |= !matched.isEmpty() && cause.matchesWithPrefix();
      nameStandsAlone |= !DocumentSets.without(matched, holding).isEmpty();
      missed.or(DocumentSets.without(holding, matched));
    }

    /**
     * An extension that only ever stands beside its namesake, as {@code atom:link} beside RSS's
     * {@code link}, is another thing. A query that asks for it does not miss the plain one.
     */
    boolean isMissed() {
      return !missed.isEmpty() && (!nameHasPrefix || nameStandsAlone);
    }
  }

  private Misses(
      CollectionReader reader, PathUse use, List<PathUse> variants, List<NodePath> contexts) {
    this.reader = reader;
    this.use = use;
    this.variants = variants;
    this.contexts = contexts;
  }

  /**
   * A new list. Unless a prefix is undeclared or a namesake is in reach, no node is read.
   *
   * @param variants other calls of the statement, whose matches this one does not miss
   */
  static List<Miss> of(
      CollectionReader reader, PathUse use, List<PathUse> variants, List<NodePath> contexts) {
    Misses misses = new Misses(reader, use, variants, contexts);
    if (!reader.collection().ignoresNamespaces()) {
      misses.find();
    }
    return misses.list();
  }

  private void find() {
    List<String> prefixes =
        Stream.concat(Stream.of(use), variants.stream())
            .flatMap(PathUse::undeclaredPrefixes)
            .distinct()
            .toList();
    if (prefixes.isEmpty()) {
      suspects(Map.of()).forEach(suspect -> add(suspect, DocumentSets.of(reader).all()));
    } else {
      RootPrefixes.bindings(reader, prefixes)
          .forEach((uris, among) -> suspects(uris).forEach(suspect -> add(suspect, among)));
    }
  }

  private List<Suspect> suspects(Map<String, String> uris) {
    NameWalk walk = new NameWalk(reader.collection().summary(), reader.work());
    try {
      walk.follow(use.declaring(uris), contexts);
      if (!walk.suspects().isEmpty()) {
        variants.forEach(variant -> walk.excuse(variant.declaring(uris), contexts));
      }
      return walk.suspects();
    } catch (Untranslatable overBudget) {
      // A warning is not worth more time than the query may take.
      return List.of();
    }
  }

  private void add(Suspect suspect, BitSet among) {
    DocumentSets documents = DocumentSets.of(reader);
    BitSet matched = DocumentSets.both(documents.holding(reader, suspect.found()), among);
    BitSet holding = DocumentSets.both(documents.holding(reader, suspect.missed()), among);
    names
        .computeIfAbsent(Miss.QueryName.of(suspect), name -> new LinkedHashMap<>())
        .computeIfAbsent(suspect.namesake(), name -> new Namesake(suspect))
        .add(suspect, matched, holding);
  }

  private List<Miss> list() {
    List<Miss> misses = new ArrayList<>();
    for (Map<Name, Namesake> namesakes : names.values()) {
      List<Suspect> causes = new ArrayList<>();
      BitSet missed = new BitSet();
      for (Namesake namesake : namesakes.values()) {
        if (namesake.isMissed()) {
          causes.add(namesake.suspect);
          missed.or(namesake.missed);
        }
      }
      if (!causes.isEmpty()) {
        misses.add(new Miss(causes, missed));
      }
    }
    return misses;
  }
}
