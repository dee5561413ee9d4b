package org.oxql.storage.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A cache with room for a hundred blocks, on a clock that ticks once a read. */
class BlockCacheTest {
  private static final long OWNER = 1;
  private static final int BLOCK_BYTES = 10_000;
  private static final int BUDGET = 106 * BLOCK_BYTES;

  /** Stands for every block, and keeps the soft references from being cleared. */
  private final Object block = new Object();

  private long time;
  private final BlockCache cache = new BlockCache(BUDGET, () -> time);

  @Test
  void aLongScanLeavesTheBlocksInUse() {
    assertThat(hits(0, 100)).isZero();
    assertThat(hits(1_000, 3_000)).isZero();
    assertThat(hits(0, 100)).isEqualTo(100);
  }

  @Test
  void aScanLargerThanTheCacheKeepsAPartOfItself() {
    hits(0, 150);
    for (int pass = 0; pass < 5; pass++) {
      assertThat(hits(0, 150)).isEqualTo(100);
    }
  }

  @Test
  void blocksThatAreWantedAgainReplaceIdleOnes() {
    hits(0, 100);
    time += 10_000;
    assertThat(hits(200, 250) + hits(200, 250)).isZero();
    assertThat(hits(200, 250)).isEqualTo(50);
    assertThat(hits(0, 100)).isEqualTo(50);
  }

  @Test
  void aHugeBlockIsNotKept() {
    cache.offer(key(1), block, BUDGET / 2);
    assertThat(cache.find(key(1))).isNull();
  }

  @Test
  void forgettingEmptiesPlacesAndFreesTheRoomOfOneOwner() {
    BlockCache.Key foreign = new BlockCache.Key(OWNER + 1, 1, Part.COLUMN_BLOCKS, 7);
    cache.offer(foreign, block, 1);
    hits(0, 100);
    Blocks.Cached place = cache.find(key(7));
    cache.forget(OWNER);
    assertThat(place.block()).isNull();
    assertThat(cache.find(foreign).block()).isSameAs(block);
    hits(200, 300);
    assertThat(hits(200, 300)).isEqualTo(100);
  }

  private long hits(int first, int end) {
    return IntStream.range(first, end).filter(this::read).count();
  }

  private boolean read(int number) {
    time++;
    Blocks.Cached place = cache.find(key(number));
    if (place != null && place.block() != null) {
      return true;
    }
    cache.offer(key(number), block, BLOCK_BYTES);
    return false;
  }

  private BlockCache.Key key(int number) {
    return new BlockCache.Key(OWNER, 1, Part.COLUMN_BLOCKS, number);
  }
}
