package org.oxql.storage.ingest.edit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.MarkupScanner;
import org.oxql.storage.ingest.parse.MarkupScanner.Piece;
import org.oxql.storage.ingest.parse.Reference;

/**
 * Copies a document's text, changing the elements whose numbers are given. An entity reference
 * stays as it is unless a change lies inside it; then this one use is written out in full.
 */
final class Splicer {
  /** Opens the text of an entity that is a file. */
  interface EntityOpener {
    Reader open(Reference file) throws IOException;
  }

  private final NavigableMap<Long, ElementChange> changes;
  private final Dtd dtd;
  private final EntityOpener opener;
  private final Repertoire repertoire;
  private final Writer out;
  private final Work work;
  private final Writer nowhere = Writer.nullWriter();
  private final Map<String, Long> elementsByEntity = new HashMap<>();

  /** The number of the last element whose start tag was passed. */
  private long number;

  /** How many elements are open in the part that is being left out. */
  private int dropping;

  /** Inside an element whose text is set: the new text until it is written, and then nothing. */
  private @Nullable String newText;

  Splicer(
      NavigableMap<Long, ElementChange> changes,
      Dtd dtd,
      EntityOpener opener,
      Repertoire repertoire,
      Writer out,
      Work work) {
    this.changes = changes;
    this.dtd = dtd;
    this.opener = opener;
    this.repertoire = repertoire;
    this.out = out;
    this.work = work;
  }

  void splice(Reader document) throws IOException {
    splice(new MarkupScanner(document), null);
  }

  private void splice(MarkupScanner in, Dtd.@Nullable Entity entity) throws IOException {
    for (Piece piece = in.peek(); piece != Piece.END; piece = in.peek()) {
      work.step();
      number += piece == Piece.START_TAG ? 1 : 0;
      ElementChange change = piece == Piece.START_TAG ? changes.get(number) : null;
      if (piece == Piece.REFERENCE) {
        reference(in.take());
      } else if (dropping > 0) {
        in.copy(nowhere);
        dropping +=
            piece == Piece.END_TAG ? -1 : piece == Piece.START_TAG && !in.wasSelfClosing() ? 1 : 0;
      } else if (change != null) {
        String tag = in.take();
        change(entity == null ? tag : repertoire.piece(piece, tag), in.wasSelfClosing(), change);
      } else if (newText != null && (piece == Piece.TEXT || piece == Piece.CDATA)) {
        writeNewText();
        in.copy(nowhere);
      } else {
        keep(in, piece, entity);
      }
    }
  }

  private void keep(MarkupScanner in, Piece piece, Dtd.@Nullable Entity entity) throws IOException {
    if (piece == Piece.END_TAG) {
      writeNewText();
      newText = null;
    }
    if (entity == null) {
      in.copy(out);
      return;
    }
    String text = in.take();
    if (piece == Piece.TEXT && entity.text() != null) {
      // Here a carriage return is data, but in the document it would be read as a line end.
      text = text.replace("\r", "&#13;");
    }
    out.write(piece == Piece.DECLARATION ? "" : repertoire.piece(piece, text));
  }

  private void change(String tag, boolean selfClosing, ElementChange change) throws IOException {
    if (change.replacement != null) {
      out.write(repertoire.content(change.replacement));
      dropping = selfClosing ? 0 : 1;
      return;
    }
    String changed = change.applyTo(tag, repertoire);
    String text =
        change.text == null ? null : repertoire.text(XmlSerializer.escapeText(change.text));
    if (selfClosing && text != null && !text.isEmpty()) {
      String name = tag.substring(1).split("[ \t\r\n/]", 2)[0];
      out.write(
          changed.substring(0, changed.length() - "/>".length()) + ">" + text + "</" + name + ">");
    } else {
      out.write(changed);
      newText = selfClosing ? null : text;
    }
  }

  private void writeNewText() throws IOException {
    if (newText != null) {
      out.write(newText);
      newText = "";
    }
  }

  private void reference(String reference) throws IOException {
    long elements = elementsIn(reference);
    Long nextChange = changes.higherKey(number);
    if (dropping == 0 && nextChange != null && nextChange <= number + elements) {
      Dtd.Entity entity = requireNonNull(entityOf(reference));
      try (Reader text = open(entity)) {
        splice(new MarkupScanner(text), entity);
      }
      return;
    }
    number += elements;
    if (newText != null) {
      writeNewText();
    } else if (dropping == 0) {
      out.write(reference);
    }
  }

  private long elementsIn(String reference) throws IOException {
    Dtd.Entity entity = entityOf(reference);
    Long known = elementsByEntity.get(reference);
    if (entity == null || known != null) {
      return known == null ? 0 : known;
    }
    long elements = 0;
    try (Reader text = open(entity)) {
      MarkupScanner in = new MarkupScanner(text);
      for (Piece piece = in.peek(); piece != Piece.END; piece = in.peek()) {
        if (piece == Piece.REFERENCE) {
          elements += elementsIn(in.take());
        } else {
          elements += piece == Piece.START_TAG ? 1 : 0;
          in.copy(nowhere);
        }
      }
    }
    elementsByEntity.put(reference, elements);
    return elements;
  }

  /** Null for a character reference, and for the five entities that a DTD cannot redefine. */
  private Dtd.@Nullable Entity entityOf(String reference) {
    return switch (reference) {
      case "&lt;", "&gt;", "&amp;", "&quot;", "&apos;" -> null;
      default -> dtd.entity(reference.substring(1, reference.length() - 1));
    };
  }

  private Reader open(Dtd.Entity entity) throws IOException {
    Reference file = entity.file();
    return file == null ? new StringReader(requireNonNull(entity.text())) : opener.open(file);
  }
}
