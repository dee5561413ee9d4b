package org.oxql.storage.ingest.parse;

import java.util.Locale;
import org.apache.xerces.impl.Constants;
import org.apache.xerces.parsers.XML11Configuration;
import org.oxql.storage.document.FifthEdition;

/** Xerces' standard pipeline, without XInclude or validation, around our entity manager. */
final class XercesConfiguration extends XML11Configuration {
  private static final int BUFFER_CHARACTERS = 16 * 1024;

  final BoundedSymbols symbols;
  final EntityManager entities;
  final DtdCache dtds;
  final Prefixes prefixes;

  static {
    FifthEdition.install();
  }

  XercesConfiguration() {
    this(new BoundedSymbols(), new EntityManager());
  }

  private XercesConfiguration(BoundedSymbols symbols, EntityManager entities) {
    super(symbols, new DtdCache(entities));
    this.symbols = symbols;
    this.entities = entities;
    this.dtds = (DtdCache) fGrammarPool;
    this.prefixes = new Prefixes(symbols);
    setProperty(Constants.XERCES_PROPERTY_PREFIX + Constants.NAMESPACE_CONTEXT_PROPERTY, prefixes);
    fCommonComponents.remove(fEntityManager);
    fEntityManager = entities;
    addCommonComponent(entities);
    setProperty(ENTITY_MANAGER, entities);
    setProperty(
        Constants.XERCES_PROPERTY_PREFIX + Constants.BUFFER_SIZE_PROPERTY, BUFFER_CHARACTERS);
    // XercesErrors throws at every fault but one.
    setFeature(CONTINUE_AFTER_FATAL_ERROR, true);
    setLocale(Locale.ROOT);
  }
}
