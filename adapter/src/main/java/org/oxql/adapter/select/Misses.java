package org.oxql.adapter.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private final Map<QueryName, Map<Name, Namesake>> names = new LinkedHashMap<>();

  private record QueryName(String query, String name) {}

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

  private Misses(CollectionReader reader) {
    this.reader = reader;
  }

  /** A new list. Unless a prefix is undeclared or a namesake is in reach, no node is read. */
  static List<Miss> of(CollectionReader reader, PathUse use, List<NodePath> contexts) {
    Misses misses = new Misses(reader);
    if (reader.collection().ignoresNamespaces()) {
      return misses.list();
    }
    List<String> prefixes = use.undeclaredPrefixes();
    if (prefixes.isEmpty()) {
      use.suspects(reader, contexts, Map.of())
          .forEach(suspect -> misses.add(suspect, DocumentSets.of(reader).all()));
    } else {
      RootPrefixes.bindings(reader, prefixes)
          .forEach(
              (uris, among) ->
                  use.suspects(reader, contexts, uris).forEach(each -> misses.add(each, among)));
    }
    return misses.list();
  }

  private void add(Suspect suspect, BitSet among) {
    DocumentSets documents = DocumentSets.of(reader);
    BitSet matched = DocumentSets.both(documents.holding(reader, suspect.found()), among);
    BitSet holding = DocumentSets.both(documents.holding(reader, suspect.missed()), among);
    names
        .computeIfAbsent(
            new QueryName(suspect.query().toString(), Miss.label(suspect.test())),
            name -> new LinkedHashMap<>())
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
