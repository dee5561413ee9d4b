package org.oxql.adapter.table.collection;

import com.google.common.collect.AbstractIterator;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;

/** The nodes of one path as an iterator. */
final class Nodes extends AbstractIterator<StoredNode> {
  private final ColumnCursor cursor;
  private final Work work;

  private Nodes(ColumnCursor cursor, Work work) {
    this.cursor = cursor;
    this.work = work;
  }

  static Iterator<StoredNode> of(CollectionReader reader, NodePath path) {
    return new Nodes(reader.column(path), reader.work());
  }

  @Override
  protected @Nullable StoredNode computeNext() {
    work.step();
    return cursor.next() == PostingCursor.END ? endOfData() : cursor.node();
  }
}
