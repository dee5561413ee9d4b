package org.oxql.storage.ingest.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.SequenceInputStream;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.ingest.parse.Charsets;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Encoding;
import org.oxql.storage.ingest.parse.MarkupScanner;
import org.oxql.storage.ingest.parse.MarkupScanner.Piece;
import org.oxql.storage.ingest.parse.XmlDeclaration;

/**
 * Cuts a file of several documents or top-level elements into its documents. Each keeps its bytes,
 * and one that relies on an earlier encoding declaration or DOCTYPE gets a copy of that in front,
 * so that it parses alone.
 */
public final class Splitter {
  private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";
  private static final String WIDE_MARK = "\uFEFF";

  private final MarkupScanner scanner;
  private final Charset charset;
  private String declaration = "";
  private String doctype = "";

  private Splitter(InputStream in, Charset charset) {
    this.scanner = new MarkupScanner(new InputStreamReader(in, charset.newDecoder()));
    this.charset = charset;
  }

  /** Passes on {@code name#1}, {@code name#2} and so on; a single document keeps its name. */
  public static void split(Input file, Consumer<Input> pieces) {
    try (InputStream in = file.content().openBufferedStream()) {
      byte[] head = in.readNBytes(4);
      InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), in);
      new Splitter(whole, Encoding.transparent(head, head.length)).run(file, pieces);
    } catch (CharacterCodingException e) {
      throw new DocumentFault(
          ErrorCode.BAD_ENCODING, "It is not valid in the encoding it starts in.");
    } catch (IOException e) {
      throw DocumentFault.unreadable(e);
    }
  }

  private void run(Input file, Consumer<Input> pieces) throws IOException {
    boolean more = true;
    for (int number = 1; more; number++) {
      try (Spool spool = new Spool()) {
        Writer out = new OutputStreamWriter(spool.out(), charset);
        String inherited = inheritedProlog();
        int linesBefore =
            scanner.linesPassed() - (int) inherited.chars().filter(c -> c == '\n').count();
        out.write(inherited);
        more = copyDocument(out);
        out.flush();
        String name = number == 1 && !more ? file.name() : file.name() + "#" + number;
        pieces.accept(new Input(name, file.origin(), spool.content(), file.finder(), linesBefore));
      }
    }
  }

  private String inheritedProlog() throws IOException {
    Piece first = scanner.peek();
    if (first == Piece.DECLARATION || comesMark()) {
      declaration = "";
      doctype = "";
    } else if (first == Piece.DOCTYPE) {
      doctype = "";
    }
    return declaration + doctype;
  }

  /** Copies up to the start of the next document, and says whether there is one. */
  private boolean copyDocument(Writer out) throws IOException {
    int depth = 0;
    boolean started = false;
    for (Piece piece = scanner.peek(); piece != Piece.END; piece = scanner.peek()) {
      boolean opensDocument = piece == Piece.START_TAG || piece == Piece.DOCTYPE || comesMark();
      // A declaration starts a document even inside another, which was then cut short.
      if (started && (piece == Piece.DECLARATION || (depth <= 0 && opensDocument))) {
        return true;
      }
      if (!started && (piece == Piece.DECLARATION || piece == Piece.DOCTYPE)) {
        out.write(remember(piece));
      } else {
        scanner.copy(out);
      }
      started |= piece == Piece.START_TAG;
      depth +=
          piece == Piece.END_TAG
              ? -1
              : piece == Piece.START_TAG && !scanner.wasSelfClosing() ? 1 : 0;
    }
    return false;
  }

  private boolean comesMark() throws IOException {
    return scanner.comes(UTF_8_MARK) || scanner.comes(WIDE_MARK);
  }

  private String remember(Piece piece) throws IOException {
    String text = scanner.take();
    if (piece == Piece.DOCTYPE) {
      doctype = text;
      return text;
    }
    XmlDeclaration found = XmlDeclaration.find(text);
    String label = found == null ? null : found.label();
    boolean isDefault = label == null || StandardCharsets.UTF_8.equals(Charsets.named(label));
    declaration = isDefault && !text.contains("1.1") ? "" : text;
    return text;
  }
}
