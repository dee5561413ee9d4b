package org.oxql.storage.term;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.Failures;
import org.oxql.storage.store.Folders;

/** Sorts any number of postings in bounded memory: full runs wait in a file for one last merge. */
final class TermSorter implements PostingSink, AutoCloseable {
  private static final int MERGE_BUFFER_BYTES = 8 << 20;
  private static final int LARGEST_BUFFER = 64 << 10;

  private final Blocks blocks;
  private final List<Long> runEnds = new ArrayList<>();
  private RunBuilder builder = new RunBuilder();
  private ByteWriter run = new ByteWriter();
  private @Nullable Path path;

  // Not a channel, which an interrupt of the loading thread would close.
  private @Nullable RandomAccessFile file;

  TermSorter(Blocks blocks) {
    this.blocks = blocks;
  }

  @Override
  public void add(ByteWriter term, long position, int offset) {
    if (!builder.hasRoomFor(position)) {
      spill();
    }
    builder.add(term, position, offset);
  }

  long bytesInMemory() {
    return builder.bytesInMemory() + run.bytes().length;
  }

  /** Moves what is in memory to the file, and lets go of the memory. */
  void shrink() {
    spill();
    builder = new RunBuilder();
    run = new ByteWriter();
  }

  private void spill() {
    builder.drainTo(run);
    try {
      if (file == null) {
        path = blocks.scratchFile();
        file = new RandomAccessFile(path.toFile(), "rw");
      }
      file.write(run.bytes(), 0, run.length());
      runEnds.add(file.getFilePointer());
      run.setLength(0);
    } catch (IOException e) {
      throw Failures.inputOutput(blocks.folder(), e);
    }
  }

  void mergeInto(TermBlockWriter out, Work work) {
    PriorityQueue<RunReader> runs = new PriorityQueue<>();
    openRuns().stream().filter(RunReader::nextTerm).forEach(runs::add);
    List<RunReader> withTerm = new ArrayList<>();
    while (!runs.isEmpty()) {
      work.step();
      RunReader first = runs.element();
      long total = 0;
      do {
        total += runs.element().count();
        withTerm.add(runs.remove());
      } while (!runs.isEmpty() && runs.element().compareTerms(first) == 0);
      first.startTerm(out, total);
      for (RunReader reader : withTerm) {
        reader.copyPostings(out);
        if (reader.nextTerm()) {
          runs.add(reader);
        }
      }
      withTerm.clear();
    }
  }

  private List<RunReader> openRuns() {
    int bufferBytes = Math.min(LARGEST_BUFFER, MERGE_BUFFER_BYTES / (runEnds.size() + 1));
    List<RunReader> readers = new ArrayList<>();
    long start = 0;
    for (long end : runEnds) {
      readers.add(new RunReader(readers.size(), new SpilledRun(start, end), bufferBytes));
      start = end;
    }
    builder.drainTo(run);
    builder = new RunBuilder();
    ByteArrayInputStream last = new ByteArrayInputStream(run.bytes(), 0, run.length());
    readers.add(
        new RunReader(readers.size(), last::readNBytes, Math.min(bufferBytes, run.length())));
    return readers;
  }

  private final class SpilledRun implements RunReader.Source {
    private final long end;
    private long at;

    SpilledRun(long start, long end) {
      this.at = start;
      this.end = end;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
      int count = (int) Math.min(length, end - at);
      try {
        requireNonNull(file).seek(at);
        file.readFully(target, offset, count);
      } catch (IOException e) {
        throw Failures.inputOutput(blocks.folder(), e);
      }
      at += count;
      return count;
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw Failures.inputOutput(blocks.folder(), e);
    } finally {
      if (path != null) {
        Folders.deleteQuietly(path);
      }
    }
  }
}
