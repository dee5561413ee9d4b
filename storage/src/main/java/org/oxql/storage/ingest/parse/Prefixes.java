package org.oxql.storage.ingest.parse;

import java.util.Map;
import javax.xml.XMLConstants;
import org.apache.xerces.util.NamespaceSupport;
import org.apache.xerces.util.SymbolTable;
import org.jspecify.annotations.Nullable;

/** The parser's namespace bindings, which can assume one for a prefix that is not declared. */
final class Prefixes extends NamespaceSupport {
  private static final String UNDECLARED = "urn:undeclared:";

  /** Prefixes that mean the same wherever they are used, and whose meaning queries depend on. */
  private static final Map<String, String> CUSTOMARY =
      Map.of(
          "xsi",
          XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
          "xlink",
          "http://www.w3.org/1999/xlink");

  private final SymbolTable symbols;
  private boolean assuming;

  Prefixes(SymbolTable symbols) {
    this.symbols = symbols;
  }

  void setAssuming(boolean assuming) {
    this.assuming = assuming;
  }

  /** Xerces also asks before it has read a tag's declarations, so this must bind nothing. */
  @Override
  public @Nullable String getURI(@Nullable String prefix) {
    String declared = super.getURI(prefix);
    return declared == null && assuming && prefix != null && !prefix.isEmpty()
        ? symbols.addSymbol(CUSTOMARY.getOrDefault(prefix, UNDECLARED + prefix))
        : declared;
  }

  boolean isUndeclared(@Nullable String prefix) {
    return prefix != null && !prefix.isEmpty() && super.getURI(prefix) == null;
  }
}
