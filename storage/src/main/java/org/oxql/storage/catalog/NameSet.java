package org.oxql.storage.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.util.Arrays;

/**
 * The names that a batch has touched, as 64-bit fingerprints, so that millions fit a small heap.
 * Among ten million names, two share a fingerprint about once in 400,000 batches.
 */
final class NameSet {
  private static final HashFunction FINGERPRINT = Hashing.farmHashFingerprint64();

  private long[] slots = new long[16];
  private int size;

  boolean contains(String name) {
    return slots[slotOf(fingerprint(name))] != 0;
  }

  void add(String name) {
    long fingerprint = fingerprint(name);
    slots[slotOf(fingerprint)] = fingerprint;
    if (++size > slots.length / 4 * 3) {
      long[] old = slots;
      slots = new long[old.length * 2];
      Arrays.stream(old).filter(kept -> kept != 0).forEach(kept -> slots[slotOf(kept)] = kept);
    }
  }

  private int slotOf(long fingerprint) {
    int mask = slots.length - 1;
    int slot = (int) fingerprint & mask;
    while (slots[slot] != 0 && slots[slot] != fingerprint) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static long fingerprint(String name) {
    long hash = FINGERPRINT.hashString(name, UTF_8).asLong();
    return hash == 0 ? 1 : hash;
  }
}
