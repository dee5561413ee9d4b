package org.oxql.storage.column;

import org.oxql.storage.index.NodePath;
import org.oxql.storage.store.ByteWriter;

/** Receives what a {@link NodeEncoder} makes. The rows of each path come in document order. */
public interface RowSink {
  /** A complete row, valid only during the call. */
  void row(Row row);

  /** A text node that is not blank, directly inside an element of {@code owner}. */
  default void text(NodePath owner, long position, ByteWriter utf8) {}

  static RowSink both(RowSink first, RowSink second) {
    return new RowSink() {
      @Override
      public void row(Row row) {
        first.row(row);
        second.row(row);
      }

      @Override
      public void text(NodePath owner, long position, ByteWriter utf8) {
        first.text(owner, position, utf8);
        second.text(owner, position, utf8);
      }
    };
  }
}
