package org.oxql.storage.term;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.oxql.storage.store.ByteWriter;

/**
 * Terms as big-endian longs, padded with zeros, to be hashed and compared eight bytes at a time. No
 * term is the start of another, so the padding changes neither order nor equality.
 */
final class TermLongs {
  static final int MOST = count(Terms.LONGEST);

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private TermLongs() {}

  /** How many longs a term of this many bytes takes. */
  static int count(int length) {
    return (length + Long.BYTES - 1) / Long.BYTES;
  }

  /** The source must have seven bytes to spare after the term. */
  static void pack(byte[] source, int start, int length, long[] target, int at) {
    int last = count(length) - 1;
    for (int i = 0; i < last; i++) {
      target[at + i] = (long) LONGS.get(source, start + i * Long.BYTES);
    }
    // A shift takes its distance modulo 64, so this keeps a full last long whole.
    long kept = -1L << (-length * Byte.SIZE);
    target[at + last] = (long) LONGS.get(source, start + last * Long.BYTES) & kept;
  }

  static void unpack(long[] source, int at, int length, ByteWriter out) {
    byte[] target = out.reserve(MOST * Long.BYTES);
    for (int i = 0; i < count(length); i++) {
      LONGS.set(target, out.length() + i * Long.BYTES, source[at + i]);
    }
    out.setLength(out.length() + length);
  }
}
