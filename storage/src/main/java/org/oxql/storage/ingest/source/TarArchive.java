package org.oxql.storage.ingest.source;

import com.google.common.io.ByteSource;
import com.google.common.io.Closer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A tar file, streamed in the order of its members. A member that is read more than once is read by
 * a second pass that follows the first, so the cost stays linear. What documents refer to is
 * unpacked to a temporary file, in one more pass, when it is first asked for.
 */
final class TarArchive implements Archive {
  private final ByteSource content;
  private final List<Pass> passes = new ArrayList<>();
  private final Map<String, ByteSource> unpacked = new HashMap<>();
  private final Map<Boolean, Spool> spools = new HashMap<>();
  private int current = -1;

  /** One reading of the archive from its start. */
  private final class Pass {
    private final TarArchiveInputStream in =
        new TarArchiveInputStream(new BufferedInputStream(content.openStream()), "UTF-8");
    private @Nullable TarArchiveEntry entry;
    private int index = -1;
    private boolean entered;
    private boolean busy;

    Pass() throws IOException {}

    boolean canReach(int wanted) {
      return !busy && (index < wanted || (index == wanted && !entered));
    }

    @Nullable TarArchiveEntry moveTo(int wanted) throws IOException {
      while (index < wanted) {
        entry = in.getNextEntry();
        entered = false;
        index += entry == null || isFile(entry) ? 1 : 0;
      }
      return entry;
    }

    InputStream enter() {
      entered = true;
      busy = true;
      return new FilterInputStream(in) {
        @Override
        public void close() {
          busy = false;
        }
      };
    }
  }

  TarArchive(ByteSource content) {
    this.content = content;
  }

  private static boolean isFile(TarArchiveEntry entry) {
    return entry.isFile() && !entry.isSymbolicLink() && !entry.isLink() && !entry.isFIFO();
  }

  private Pass passAt(int index) throws IOException {
    Pass nearest =
        passes.stream()
            .filter(pass -> pass.canReach(index))
            .max(Comparator.comparingInt(pass -> pass.index))
            .orElse(null);
    if (nearest == null) {
      nearest = new Pass();
      passes.add(nearest);
    }
    nearest.moveTo(index);
    return nearest;
  }

  @Override
  public @Nullable Member next() throws IOException {
    int index = ++current;
    Pass pass = passAt(index);
    TarArchiveEntry entry = pass.entry;
    if (entry == null) {
      return null;
    }
    return new Member(
        Archive.memberName(entry.getName()),
        entry.getSize(),
        Contents.of(() -> passAt(index).enter()));
  }

  @Override
  public @Nullable ByteSource find(String name) throws IOException {
    // The XML files are the bulk of an archive, and are seldom referred to.
    boolean xml = FileKinds.isXml(name);
    if (!spools.containsKey(xml)) {
      Spool spool = new Spool();
      spools.put(xml, spool);
      unpack(xml, spool);
    }
    return unpacked.get(name);
  }

  private void unpack(boolean xml, Spool spool) throws IOException {
    Pass pass = new Pass();
    try (InputStream in = pass.in) {
      long offset = 0;
      for (int index = 0; ; index++) {
        TarArchiveEntry entry = pass.moveTo(index);
        if (entry == null) {
          return;
        }
        String name = Archive.memberName(entry.getName());
        if (FileKinds.isXml(name) == xml && !FileKinds.isPacked(name)) {
          long size = in.transferTo(spool.out());
          unpacked.putIfAbsent(name, Contents.of(spool.content().slice(offset, size)::openStream));
          offset += size;
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (Closer closer = Closer.create()) {
      passes.forEach(pass -> closer.register(pass.in));
      spools.values().forEach(spool -> closer.register(spool::close));
    }
  }
}
