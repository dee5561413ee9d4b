package org.oxql.storage.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Reads, writes and drops the extents of one database. Safe for many threads. */
public final class Blocks {
  private static final byte[] SPACES = {Keys.SMALL, Keys.BULK};

  /** More extents than a crash leaves behind, for when damage hides their numbers. */
  private static final long MAX_HIDDEN_EXTENTS = 1 << 24;

  private static final AtomicLong OPENED = new AtomicLong();

  private final KeyValueStore store;
  private final long numberInCache = OPENED.incrementAndGet();
  private final AtomicLong lastExtent = new AtomicLong();
  private final AtomicLong lastScratchFile = new AtomicLong();
  private final AtomicLong deletedSmallBytes = new AtomicLong();

  /** Turns a block into its form for reading. */
  public record Decoder<T>(Class<T> type, Function<byte[], T> decode, ToIntFunction<T> weight) {
    public static final Decoder<byte[]> RAW =
        new Decoder<>(byte[].class, bytes -> bytes, bytes -> bytes.length);
  }

  /** A place in the cache. Whoever keeps it is spared the search, and does not keep the block. */
  public interface Cached {
    /** The decoded block, or null once the cache has let go of it. */
    @Nullable Object block();

    static <T> @Nullable T blockIn(@Nullable Cached place, Class<T> type) {
      return place == null ? null : type.cast(place.block());
    }
  }

  public Blocks(KeyValueStore store) {
    this.store = store;
  }

  KeyValueStore store() {
    return store;
  }

  public Path folder() {
    return store.folder();
  }

  /** A block that must exist, through the cache. */
  public <T> T read(Extent extent, Part part, int block, Decoder<T> decoder) {
    T known = Cached.blockIn(cached(extent, part, block), decoder.type());
    return known == null ? readIntoCache(extent, part, block, decoder) : known;
  }

  /** A block's place in the cache, if it has one. */
  public @Nullable Cached cached(Extent extent, Part part, int block) {
    return BlockCache.SHARED.find(cacheKey(extent, part, block));
  }

  /** A block that must exist, and that {@link #cached} has not found. */
  public <T> T readIntoCache(Extent extent, Part part, int block, Decoder<T> decoder) {
    T decoded = decoder.decode().apply(read(extent, part, block));
    BlockCache.SHARED.offer(
        cacheKey(extent, part, block), decoded, decoder.weight().applyAsInt(decoded));
    return decoded;
  }

  private BlockCache.Key cacheKey(Extent extent, Part part, int block) {
    return new BlockCache.Key(numberInCache, extent.number(), part, block);
  }

  /** A block that must exist, from the disk. */
  public byte[] read(Extent extent, Part part, int block) {
    byte[] key = extent.key(part, block);
    byte[] bytes = store.get(key);
    if (bytes == null) {
      throw new OxqlException(
          ErrorCode.SNAPSHOT_GONE,
          ("Block %d of %s in extent %d is no longer stored. If an XML value was read after its"
                  + " result was closed, read it earlier; otherwise run CHECK DATABASE.")
              .formatted(block, part, extent.number()));
    }
    return bytes;
  }

  /** Empties the cache of this database's blocks. */
  public void forgetCached() {
    BlockCache.SHARED.forget(numberInCache);
  }

  /** Fails if a file is damaged, even where a cache still has its blocks from before. */
  public void verifyFiles() {
    store.verifyFiles();
  }

  public ExtentWriter newExtent() {
    return new ExtentWriter(this, lastExtent.incrementAndGet());
  }

  /** Copies an extent, under the same number, into another database. */
  public void copy(Extent extent, Blocks target) {
    try (ExtentWriter writer = new ExtentWriter(target, extent.number())) {
      for (byte space : SPACES) {
        scan(
            space,
            extent.number(),
            (key, value) -> {
              writer.add(Keys.part(key), Keys.blockNumber(key), value);
              return true;
            });
      }
      if (!writer.finish().equals(extent)) {
        throw Failures.damaged(folder(), "extent " + extent.number() + " is incomplete", null);
      }
    }
  }

  /** A path for a file that is needed only while a statement runs. */
  public Path scratchFile() throws IOException {
    // Not a private temporary file, since table files move from here into the database.
    return Files.createDirectories(scratchFolder())
        .resolve(lastScratchFile.incrementAndGet() + ".tmp");
  }

  private Path scratchFolder() {
    return folder().resolve("scratch");
  }

  public long storedBytes(Extent extent) {
    long number = extent.number();
    return extent.bulkParts() == 0
        ? extent.bytes()
        : store.approximateSize(Keys.start(Keys.BULK, number), Keys.start(Keys.BULK, number + 1));
  }

  /** Deletes what a crash left behind: scratch files, and extents that the catalogue lacks. */
  public void sweep(NavigableSet<Long> published) {
    Folders.deleteQuietly(scratchFolder());
    published.forEach(number -> lastExtent.accumulateAndGet(number, Math::max));
    for (byte space : SPACES) {
      for (long from = 1; from > 0; ) {
        from = sweepNext(space, from, published);
      }
    }
  }

  /** Looks at the first extent from a number on, and says where to go on, or 0 at the end. */
  private long sweepNext(byte space, long from, NavigableSet<Long> published) {
    if (published.contains(from)) {
      return from + 1;
    }
    try {
      long number = firstExtent(space, from);
      lastExtent.accumulateAndGet(number, Math::max);
      if (number > 0 && !published.contains(number)) {
        drop(space, List.of(number));
      }
      return number > 0 ? number + 1 : 0;
    } catch (OxqlException e) {
      if (e.code() != ErrorCode.DAMAGED && e.code() != ErrorCode.DISK_FULL) {
        throw e;
      }
      // Neither is a reason to keep the rest of the database from its user.
      lastExtent.accumulateAndGet(from + MAX_HIDDEN_EXTENTS, Math::max);
      return requireNonNullElse(published.higher(from), 0L);
    }
  }

  private long firstExtent(byte space, long from) {
    long[] found = {0};
    store.scan(
        Keys.start(space, from),
        new byte[] {(byte) (space + 1)},
        (key, value) -> {
          found[0] = Keys.extent(key);
          return false;
        });
    return found[0];
  }

  /** Whole files go first, since that makes room on a full disk and the rest needs some. */
  public void drop(Collection<Extent> extents) {
    drop(
        Keys.BULK,
        extents.stream().filter(extent -> extent.bulkParts() != 0).map(Extent::number).toList());
    drop(Keys.SMALL, extents.stream().map(Extent::number).toList());
  }

  private void drop(byte space, List<Long> numbers) {
    if (space == Keys.BULK && !numbers.isEmpty()) {
      store.deleteFiles(
          numbers.stream()
              .flatMap(
                  number -> Stream.of(Keys.start(space, number), Keys.start(space, number + 1)))
              .toList());
    }
    numbers.forEach(number -> deleteKeys(space, number));
  }

  // Keys are deleted one by one, because thousands of range deletions slow down every read.
  private void deleteKeys(byte space, long number) {
    Changes deletions = new Changes();
    scan(
        space,
        number,
        (key, value) -> {
          deletions.delete(key);
          deletedSmallBytes.addAndGet(value.length);
          return true;
        });
    if (!deletions.isEmpty()) {
      store.write(deletions, false);
    }
  }

  /** Gives back the space of dropped small extents, if they came to more than {@code bytes}. */
  public void reclaimAbove(long bytes) {
    if (deletedSmallBytes.get() > bytes) {
      deletedSmallBytes.set(0);
      store.compactSmallEntries();
    }
  }

  private void scan(byte space, long number, KeyValueStore.Visitor visitor) {
    store.scan(Keys.start(space, number), Keys.start(space, number + 1), visitor);
  }
}
