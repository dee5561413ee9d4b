package org.oxql.storage.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.oxql.storage.column.DocumentRecord;
import org.oxql.storage.column.Row;
import org.oxql.storage.column.RowSink;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;

/**
 * Decides what is indexed: values of elements and attributes, words, and document names and ids.
 */
public final class IndexedRows implements RowSink {
  private final TextSink sink;
  private final boolean words;

  public IndexedRows(TextSink sink, boolean words) {
    this.sink = sink;
    this.words = words;
  }

  /** The value under which the path of documents indexes a name; it never reads as an id. */
  public static String nameValue(String documentName) {
    return "/" + documentName;
  }

  @Override
  public void row(Row row) {
    NodePath path = row.path();
    ByteWriter text = row.text();
    if (path.kind() == NodeKind.DOCUMENT) {
      DocumentVersion version = DocumentRecord.read(new ByteReader(text.bytes())).version();
      addValue(row, nameValue(version.name()));
      addValue(row, Long.toString(version.id()));
    } else if (path.kind() == NodeKind.ELEMENT && !row.isLeaf()) {
      sink.add(TextSink.Use.NON_LEAF, path.id(), row.position(), text.bytes(), 0, 0);
    } else if (path.kind() == NodeKind.ELEMENT || path.kind() == NodeKind.ATTRIBUTE) {
      sink.add(TextSink.Use.VALUE, path.id(), row.position(), text.bytes(), 0, text.length());
      if (path.kind() == NodeKind.ATTRIBUTE) {
        text(path, row.position(), text);
      }
    }
  }

  @Override
  public void text(NodePath owner, long position, ByteWriter utf8) {
    if (words) {
      sink.add(TextSink.Use.WORDS, owner.id(), position, utf8.bytes(), 0, utf8.length());
    }
  }

  private void addValue(Row row, String value) {
    byte[] utf8 = value.getBytes(UTF_8);
    sink.add(TextSink.Use.VALUE, row.path().id(), row.position(), utf8, 0, utf8.length);
  }
}
