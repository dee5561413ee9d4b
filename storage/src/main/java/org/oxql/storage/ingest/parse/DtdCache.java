package org.oxql.storage.ingest.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.xerces.xni.grammars.Grammar;
import org.apache.xerces.xni.grammars.XMLGrammarDescription;
import org.apache.xerces.xni.grammars.XMLGrammarPool;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the DTDs that were parsed last, for documents that have no internal subset. A DTD is used
 * again only if every one of its files is found where it was found before.
 */
final class DtdCache implements XMLGrammarPool {
  private static final int MOST_DTDS = 8;

  private record Entry(Grammar grammar, Dtd dtd, List<ParseState.Request> requests) {}

  private final EntityManager entities;
  private final Map<String, Entry> byLiteral = new HashMap<>();

  DtdCache(EntityManager entities) {
    this.entities = entities;
  }

  private @Nullable String awaited;

  /** Forgets which DTD the previous document was reading. */
  void startDocument() {
    awaited = null;
  }

  @Override
  public @Nullable Grammar retrieveGrammar(XMLGrammarDescription description) {
    if (entities.nextCharacter() == '[') {
      return null;
    }
    String key = description.getPublicId() + "\n" + description.getLiteralSystemId();
    Entry entry = byLiteral.get(key);
    if (entry != null && adopt(entry, entities.state())) {
      return entry.grammar;
    }
    awaited = key;
    return null;
  }

  private static boolean adopt(Entry entry, ParseState state) {
    List<Lookup> lookups = new ArrayList<>();
    for (ParseState.Request request : entry.requests) {
      Lookup lookup = state.finder.find(request.reference());
      Resource found = lookup.resource();
      if (!Objects.equals(request.location(), found == null ? null : found.location())) {
        return false;
      }
      lookups.add(lookup);
    }
    for (int i = 0; i < lookups.size(); i++) {
      state.accept(entry.requests.get(i).reference(), lookups.get(i));
    }
    state.dtd = entry.dtd;
    return true;
  }

  @Override
  public void cacheGrammars(String type, Grammar[] grammars) {
    if (awaited != null) {
      if (byLiteral.size() == MOST_DTDS) {
        byLiteral.clear();
      }
      ParseState state = entities.state();
      byLiteral.put(awaited, new Entry(grammars[0], state.dtd, List.copyOf(state.dtdRequests)));
    }
  }

  @Override
  public Grammar[] retrieveInitialGrammarSet(String type) {
    return new Grammar[0];
  }

  @Override
  public void lockPool() {}

  @Override
  public void unlockPool() {}

  @Override
  public void clear() {
    byLiteral.clear();
  }
}
