package org.oxql.storage.segment;

import java.util.BitSet;
import org.oxql.storage.Work;
import org.oxql.storage.column.ColumnSink;
import org.oxql.storage.column.DocumentRecord;
import org.oxql.storage.column.NodeEncoder;
import org.oxql.storage.column.Row;
import org.oxql.storage.column.RowSink;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.ChunkOutput;
import org.oxql.storage.store.ExtentWriter;
import org.oxql.storage.summary.SummaryBuilder;
import org.oxql.storage.term.IndexBuilder;
import org.oxql.storage.term.IndexedRows;

/** Writes documents into a new segment. Closing it without {@link #finish} leaves nothing. */
public final class SegmentWriter implements AutoCloseable {
  private final Blocks blocks;
  private final ExtentWriter extent;
  private final ChunkOutput originals;
  private final ColumnSink columns;
  private final IndexBuilder indexes;
  private final NodeEncoder encoder;
  private long start = -1;
  private long gaps;
  private long originalStart;

  /** {@code observer} sees every row as well. */
  public SegmentWriter(Blocks blocks, SummaryBuilder summary, boolean words, RowSink observer) {
    this.blocks = blocks;
    this.extent = blocks.newExtent();
    this.originals = new ChunkOutput(extent);
    this.columns = new ColumnSink(extent);
    this.indexes = new IndexBuilder(blocks);
    this.encoder =
        new NodeEncoder(summary, new Sinks(columns, new IndexedRows(indexes, words), observer));
  }

  private record Sinks(ColumnSink columns, IndexedRows indexed, RowSink observer)
      implements RowSink {
    @Override
    public void row(Row row) {
      columns.row(row);
      indexed.row(row);
      observer.row(row);
    }

    @Override
    public void text(NodePath owner, long position, ByteWriter utf8) {
      indexed.text(owner, position, utf8);
    }
  }

  /** Starts a document at a position above all so far, and returns where its nodes go. */
  public NodeEncoder startDocument(long position) {
    if (start < 0) {
      start = position;
    } else {
      gaps += position - encoder.nextPosition();
    }
    originalStart = originals.offset();
    encoder.startDocument(position);
    return encoder;
  }

  /** Where the bytes of the current document go. */
  public ChunkOutput original() {
    return originals;
  }

  public void endDocument(DocumentVersion version) {
    encoder.endDocument(new DocumentRecord(version, originalStart));
  }

  /** Notes that path ids from this one on may come back for nodes of another kind. */
  public void forgetPathsFrom(int firstPath) {
    // The rows of one block must all have details, or none.
    columns.flushFrom(firstPath);
  }

  public long bytesInMemory() {
    return extent.bytesInMemory() + columns.pendingBytes() + indexes.bytesInMemory();
  }

  /** Moves what it can from memory to disk. */
  public void shrink() {
    columns.flush();
    indexes.shrink();
  }

  public Segment finish(Work work) {
    originals.finish();
    BitSet paths = columns.finish();
    indexes.finish(extent, work);
    long end = encoder.nextPosition();
    return new Segment(blocks, extent.finish(), start, end, end - start - gaps, paths);
  }

  @Override
  public void close() {
    try {
      columns.close();
      indexes.close();
    } finally {
      extent.close();
    }
  }
}
