package org.oxql.storage.ingest.parse;

import org.apache.xerces.util.SymbolTable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.document.FifthEdition;

/** The parser's table of names and namespaces, which it never empties, with a bound on its size. */
final class BoundedSymbols extends SymbolTable {
  private static final int BYTES_PER_ENTRY = 120;
  private static final int BYTES_PER_CHARACTER = 4;

  private long bytes;

  @Override
  public String addSymbol(String symbol) {
    int before = fCount;
    return counted(super.addSymbol(symbol), before);
  }

  @Override
  public String addSymbol(char[] buffer, int offset, int length) {
    if (length > Limits.NAME_CHARACTERS) {
      throw tooLong();
    }
    if (FifthEdition.hasLoneSurrogate(buffer, offset, length)) {
      throw new DocumentFault(ErrorCode.MALFORMED_XML, "A name holds half of a surrogate pair.");
    }
    int before = fCount;
    return counted(super.addSymbol(buffer, offset, length), before);
  }

  private String counted(String symbol, int before) {
    if (fCount != before) {
      bytes += BYTES_PER_ENTRY + (long) BYTES_PER_CHARACTER * symbol.length();
      if (bytes > Limits.NAME_BYTES) {
        throw Limits.exceeded(
            "The distinct names and namespaces exceed the limit of %,d bytes.", Limits.NAME_BYTES);
      }
    }
    if (symbol.length() > Limits.NAME_CHARACTERS) {
      throw tooLong();
    }
    return symbol;
  }

  private static DocumentFault tooLong() {
    return Limits.exceeded(
        "A name or namespace exceeds the length limit of %,d characters.", Limits.NAME_CHARACTERS);
  }

  long bytes() {
    return bytes;
  }
}
