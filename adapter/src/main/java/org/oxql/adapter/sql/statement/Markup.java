package org.oxql.adapter.sql.statement;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.oxql.adapter.sql.Failures;
import org.oxql.storage.Work;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.MarkupScanner;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.parse.StrictReader;

/** What the original of a document has that its nodes, and so the text of {@code this}, lack. */
final class Markup {
  /** Leaves out characters and the five built-in entities, which any parser reads the same. */
  private static final Pattern ENTITY_REFERENCE =
      Pattern.compile("&(?!#|(?:amp|lt|gt|quot|apos);)[^\\s&;]++;");

  private Charset charset = UTF_8;
  private boolean hasDeclaration;
  private boolean hasDoctype;
  private long cdataSections;
  private long entityReferences;

  private Markup() {}

  /** Names what one version of a document has and the next has not. */
  static List<String> lostBetween(StoredNode before, StoredNode after, Work work) {
    Markup old = of(before, work);
    return old.notIn(new Markup()).isEmpty() ? List.of() : old.notIn(of(after, work));
  }

  private static Markup of(StoredNode document, Work work) {
    Markup markup = new Markup();
    Charset given = ParseSettings.of(document.document()).encoding();
    try (StrictReader text = new StrictReader(document.reader().original(document), given)) {
      markup.charset = text.encoding().labelled();
      markup.count(new MarkupScanner(text), work);
    } catch (DocumentFault damaged) {
      // An original that was loaded with repairs is judged by as much as can be read.
    } catch (IOException failure) {
      throw Failures.translate(failure);
    }
    return markup;
  }

  private void count(MarkupScanner scanner, Work work) throws IOException {
    Writer nowhere = Writer.nullWriter();
    for (var piece = scanner.peek(); piece != MarkupScanner.Piece.END; piece = scanner.peek()) {
      work.step();
      hasDeclaration |= piece == MarkupScanner.Piece.DECLARATION;
      hasDoctype |= piece == MarkupScanner.Piece.DOCTYPE;
      cdataSections += piece == MarkupScanner.Piece.CDATA ? 1 : 0;
      if (piece == MarkupScanner.Piece.REFERENCE || piece == MarkupScanner.Piece.START_TAG) {
        countReferences(scanner.take());
      } else {
        scanner.copy(nowhere);
      }
    }
  }

  private void countReferences(String text) {
    if (text.indexOf('&') >= 0) {
      entityReferences += ENTITY_REFERENCE.matcher(text).results().count();
    }
  }

  private List<String> notIn(Markup other) {
    List<String> lost = new ArrayList<>();
    if (hasDeclaration && !other.hasDeclaration) {
      lost.add("the XML declaration");
    }
    if (!charset.equals(UTF_8) && !charset.equals(other.charset)) {
      lost.add("the encoding " + charset.name());
    }
    if (hasDoctype && !other.hasDoctype) {
      lost.add("the DOCTYPE");
    }
    if (cdataSections > other.cdataSections) {
      lost.add("CDATA sections");
    }
    if (entityReferences > other.entityReferences) {
      lost.add("entity references");
    }
    return lost;
  }
}
