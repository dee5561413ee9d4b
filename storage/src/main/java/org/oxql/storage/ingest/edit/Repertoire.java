package org.oxql.storage.ingest.edit;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Encoding;
import org.oxql.storage.ingest.parse.MarkupScanner;
import org.oxql.storage.ingest.parse.MarkupScanner.Piece;

/** Fits new XML text to a document's encoding, by character references where XML allows them. */
final class Repertoire {
  private static final int LINE_SEPARATOR = 0x2028;

  private final Encoding encoding;
  private final CharsetEncoder encoder;

  Repertoire(Encoding encoding) {
    this.encoding = encoding;
    this.encoder = encoding.labelled().newEncoder();
  }

  /** Character data or an attribute value, already escaped. */
  String text(String escaped) {
    StringBuilder fitted = new StringBuilder(escaped.length());
    escaped.codePoints().forEach(point -> append(point, true, fitted));
    return fitted.toString();
  }

  /** Any well-formed content. */
  String content(String xml) throws IOException {
    StringBuilder fitted = new StringBuilder(xml.length());
    MarkupScanner scanner = new MarkupScanner(new StringReader(xml));
    for (Piece piece = scanner.peek(); piece != Piece.END; piece = scanner.peek()) {
      fitted.append(piece(piece, scanner.take()));
    }
    return fitted.toString();
  }

  String piece(Piece kind, String piece) {
    StringBuilder fitted = new StringBuilder(piece.length());
    int quote = 0;
    for (int point : piece.codePoints().toArray()) {
      if (kind == Piece.START_TAG && (point == '"' || point == '\'')) {
        quote = quote == 0 ? point : quote == point ? 0 : quote;
      }
      append(point, kind == Piece.TEXT || quote != 0, fitted);
    }
    return fitted.toString();
  }

  private void append(int point, boolean mayRefer, StringBuilder fitted) {
    // XML 1.1 takes some of these for line ends, and allows the others only as references.
    boolean isDelicate = (point >= 0x7F && point <= 0x9F) || point == LINE_SEPARATOR;
    if (point < 0x7F || (holds(Character.toString(point)) && !(isDelicate && mayRefer))) {
      fitted.appendCodePoint(point);
    } else if (mayRefer) {
      fitted.append("&#").append(point).append(';');
    } else {
      throw new DocumentFault(
          ErrorCode.BAD_ENCODING,
          ("Its encoding %s cannot hold \"%s\" in a name, comment, CDATA section or"
                  + " processing instruction. Replace the whole document instead.")
              .formatted(encoding.labelled().name(), Character.toString(point)));
    }
  }

  private boolean holds(String character) {
    Charset charset = encoding.charset();
    return encoder.canEncode(character)
        && new String(character.getBytes(charset), charset).equals(character);
  }
}
