package org.oxql.storage.ingest.source;

import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import org.oxql.storage.ingest.parse.Charsets;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Encoding;
import org.oxql.storage.ingest.parse.MarkupScanner;
import org.oxql.storage.ingest.parse.MarkupScanner.Piece;
import org.oxql.storage.ingest.parse.StrictReader;
import org.oxql.storage.ingest.parse.XmlDeclaration;

/**
 * Cuts a file of several documents or top-level elements into its documents. Each keeps its bytes,
 * and one that relies on an earlier encoding declaration or DOCTYPE gets a copy of that in front,
 * so that it parses alone.
 */
public final class Splitter {
  private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";
  private static final String WIDE_MARK = "\uFEFF";

  /** How a piece ends. */
  public enum Ending {
    WHOLE,
    /** The first piece, or one with an XML declaration, stops before its root element is closed. */
    CUT_DOCUMENT,
    /** So does one of a series of top-level elements. */
    CUT_ELEMENT
  }

  private final MarkupScanner scanner;
  private final Charset charset;
  private String declaration = "";
  private String doctype = "";
  private int depth;
  private boolean started;

  private Splitter(InputStream in, Charset charset, boolean recover) {
    Reader text = StrictReader.in(charset, in);
    this.scanner = new MarkupScanner(recover ? withoutCutCharacter(text) : text);
    this.charset = charset;
  }

  private static Reader withoutCutCharacter(Reader text) {
    return new FilterReader(text) {
      private boolean ended;

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        try {
          return ended ? -1 : in.read(target, offset, length);
        } catch (DocumentFault fault) {
          if (!fault.isRepairable()) {
            throw fault;
          }
          ended = true;
          return -1;
        }
      }
    };
  }

  /** Passes on {@code name#1}, {@code name#2} and so on; a single document keeps its name. */
  public static void split(Input file, boolean recover, BiConsumer<Input, Ending> pieces) {
    try (InputStream in = file.content().openBufferedStream()) {
      byte[] head = in.readNBytes(4);
      InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), in);
      new Splitter(whole, Encoding.transparent(head, head.length), recover).run(file, pieces);
    } catch (IOException e) {
      throw DocumentFault.unreadable(e);
    }
  }

  private void run(Input file, BiConsumer<Input, Ending> pieces) throws IOException {
    boolean more = true;
    for (int number = 1; more; number++) {
      try (Spool spool = new Spool()) {
        Writer out = new OutputStreamWriter(spool.out(), charset);
        boolean isDocument = number == 1 || scanner.peek() == Piece.DECLARATION || comesMark();
        String inherited = inheritedProlog();
        int linesBefore =
            scanner.linesPassed() - (int) inherited.chars().filter(c -> c == '\n').count();
        out.write(inherited);
        more = copyDocument(out);
        out.flush();
        String name = number == 1 && !more ? file.name() : file.name() + "#" + number;
        boolean isCut = started ? depth > 0 : number > 1;
        pieces.accept(
            new Input(name, file.origin(), spool.content(), file.finder(), linesBefore),
            !isCut ? Ending.WHOLE : isDocument ? Ending.CUT_DOCUMENT : Ending.CUT_ELEMENT);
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
    depth = 0;
    started = false;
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
          piece == Piece.END_TAG && !scanner.wasUnclosed()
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
