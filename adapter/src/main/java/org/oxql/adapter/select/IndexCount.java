package org.oxql.adapter.select;

import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ValueRange;

/** Counts the nodes that pass a test from the totals in the value index, and reads none of them. */
public final class IndexCount {
  private final CollectionReader reader;
  private final Selection.Test test;
  private final ValueRange range;

  IndexCount(CollectionReader reader, Selection.Test test, ValueRange range) {
    this.reader = reader;
    this.test = test;
    this.range = range;
  }

  public long count() {
    return reader.countValues(test.path(), range);
  }

  public String describe() {
    return "count in value index " + test.path() + " where " + test.description();
  }
}
