package org.oxql.storage.ingest.source;

import com.google.common.io.ByteSource;
import com.google.common.io.Closer;
import com.google.common.io.CountingOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.jspecify.annotations.Nullable;

/**
 * A tar file, streamed in the order of its members. A member that is read more than once is read by
 * a second pass that follows the first, so the cost stays linear. What documents and hard links
 * refer to is unpacked to a temporary file, in one more pass, when it is first asked for.
 */
final class TarArchive implements Archive {
  private interface Action {
    void accept(TarArchiveEntry entry, InputStream bytes) throws IOException;
  }

  private final ByteSource content;
  private final Meter meter;
  private final List<Pass> passes = new ArrayList<>();
  private final List<Spool> spools = new ArrayList<>();

  /** The members that are XML, and those that are not, once one of the kind is asked for. */
  private final Map<Boolean, Map<String, ByteSource>> referable = new HashMap<>();

  private @Nullable Map<String, ByteSource> linkTargets;
  private int current = -1;

  /** One reading of the archive from its start. */
  private final class Pass {
    private final TarReader in = new TarReader(content.openStream());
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

  TarArchive(ByteSource content, Meter meter) {
    this.meter = meter;
    this.content = content;
  }

  private static boolean isFile(TarArchiveEntry entry) {
    // A file that was given to tar twice is stored the second time as a link to itself.
    return entry.isLink()
        ? !Archive.memberName(entry.getName()).equals(Archive.memberName(entry.getLinkName()))
        : entry.isFile() && !entry.isSymbolicLink() && !entry.isFIFO();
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
    String name = Archive.memberName(entry.getName());
    return entry.isLink()
        ? linked(name, Archive.memberName(entry.getLinkName()))
        : new Member(name, entry.getSize(), Contents.of(() -> passAt(index).enter()));
  }

  /** A hard link holds only the name of an earlier member, whose bytes it shares. */
  private Member linked(String name, String target) throws IOException {
    if (linkTargets == null) {
      Set<String> targets = new HashSet<>();
      forEachFile((entry, in) -> targets.add(Archive.memberName(entry.getLinkName())));
      linkTargets = unpack(targets::contains);
    }
    ByteSource bytes = linkTargets.get(target);
    return new Member(
        name,
        UNKNOWN_SIZE,
        Contents.of(
            () -> {
              if (bytes == null) {
                throw new IOException("it is a link to " + target + ", which the archive lacks");
              }
              return meter.unpacked(bytes.openStream());
            }));
  }

  @Override
  public @Nullable ByteSource find(String name) throws IOException {
    // The XML files are the bulk of an archive, and are seldom referred to.
    boolean xml = FileKinds.isXml(name);
    Map<String, ByteSource> files = referable.get(xml);
    if (files == null) {
      files = unpack(other -> FileKinds.isXml(other) == xml && !FileKinds.isPacked(other));
      referable.put(xml, files);
    }
    return files.get(name);
  }

  /** Copies the wanted members to a temporary file, and gives each by its name. */
  private Map<String, ByteSource> unpack(Predicate<String> wanted) throws IOException {
    Spool spool = new Spool();
    spools.add(spool);
    CountingOutputStream out = new CountingOutputStream(spool.out());
    Map<String, ByteSource> files = new HashMap<>();
    forEachFile(
        (entry, in) -> {
          String name = Archive.memberName(entry.getName());
          if (entry.isLink() && wanted.test(name)) {
            String target = Archive.memberName(entry.getLinkName());
            ByteSource shared = files.get(target);
            if (shared != null) {
              files.putIfAbsent(name, shared);
            }
          } else if (wanted.test(name)) {
            long start = out.getCount();
            long size = in.transferTo(out);
            files.putIfAbsent(name, Contents.of(spool.content().slice(start, size)::openStream));
          }
        });
    return files;
  }

  private void forEachFile(Action action) throws IOException {
    try (TarReader in = new TarReader(content.openStream())) {
      for (TarArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (isFile(entry)) {
          action.accept(entry, in);
        }
      }
    } catch (EOFException cut) {
      // What lies before the cut is of use, and next() reports the cut when it gets there.
    }
  }

  @Override
  public void close() throws IOException {
    try (Closer closer = Closer.create()) {
      passes.forEach(pass -> closer.register(pass.in));
      spools.forEach(spool -> closer.register(spool::close));
    }
  }
}
