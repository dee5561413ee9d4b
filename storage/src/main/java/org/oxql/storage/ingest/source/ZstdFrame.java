package org.oxql.storage.ingest.source;

import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * Decompresses one frame of Zstandard (RFC 8878), and reads no byte after it. The library knows
 * neither skippable frames nor where a frame ends, so this class walks the layout:
 *
 * <pre>
 *   magic (4) | descriptor (1) | window (0-1) | dictionary (0-4) | content size (0-8)
 *   { block header (3) | block }...  | checksum (0 or 4)
 * </pre>
 */
final class ZstdFrame extends BulkInputStream {
  private static final int MAGIC = 0xFD2FB528;
  private static final int SKIPPABLE_MAGIC = 0x184D2A50;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int HAS_CHECKSUM = 0x04;
  private static final int HAS_DICTIONARY = 0x03;
  private static final int RUN_BLOCK = 1;

  /** The library's limit, and what all levels up to 19 keep to. */
  private static final long MAX_WINDOW_BYTES = 1 << 23;

  private static final int MAX_WINDOW_DESCRIPTOR = 13 << 3;

  private final InputStream packed;
  private final InputStream unpacked = new ZstdInputStream(new Parts());
  private final boolean hasChecksum;
  private boolean isWindowNarrowed;

  /** The header or block that the library is reading. */
  private byte[] part;

  private int position;
  private boolean isLastPart;

  private ZstdFrame(InputStream packed, byte[] magic) throws IOException {
    this.packed = packed;
    int descriptor = (int) number(take(packed, 1));
    if ((descriptor & HAS_DICTIONARY) != 0) {
      throw new IOException("it is compressed with a dictionary, so unpack it first");
    }
    this.hasChecksum = (descriptor & HAS_CHECKSUM) != 0;
    this.part = header(magic, descriptor);
  }

  /** Whether a frame of either kind starts here. */
  static boolean startsAt(byte[] head) {
    return head.length >= Integer.BYTES && (magicOf(head) == MAGIC || isSkippable(head));
  }

  static InputStream open(InputStream packed) throws IOException {
    byte[] magic = take(packed, Integer.BYTES);
    if (!isSkippable(magic)) {
      return new ZstdFrame(packed, magic);
    }
    ByteStreams.skipFully(packed, number(take(packed, Integer.BYTES)));
    return InputStream.nullInputStream();
  }

  /**
   * Reads the header, and narrows a window that the library would refuse. Such a window is often
   * asked for and not used; a block that does reach further back fails.
   */
  private byte[] header(byte[] magic, int descriptor) throws IOException {
    boolean isSingle = (descriptor & SINGLE_SEGMENT) != 0;
    byte[] window = take(packed, isSingle ? 0 : 1);
    int sizeFlag = descriptor >>> 6;
    byte[] size = take(packed, sizeFlag > 0 || isSingle ? 1 << sizeFlag : 0);
    isWindowNarrowed =
        isSingle ? number(size) > MAX_WINDOW_BYTES : number(window) > MAX_WINDOW_DESCRIPTOR;
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    header.writeBytes(magic);
    header.write(isWindowNarrowed ? descriptor & ~SINGLE_SEGMENT : descriptor);
    header.writeBytes(isWindowNarrowed ? new byte[] {MAX_WINDOW_DESCRIPTOR} : window);
    header.writeBytes(size);
    return header.toByteArray();
  }

  private void nextBlock() throws IOException {
    byte[] header = take(packed, 3);
    int fields = (int) number(header);
    isLastPart = (fields & 1) != 0;
    int size = (fields >>> 1 & 3) == RUN_BLOCK ? 1 : fields >>> 3;
    part = Bytes.concat(header, take(packed, size + (isLastPart && hasChecksum ? 4 : 0)));
    position = 0;
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws IOException {
    try {
      return unpacked.read(bytes, offset, length);
    } catch (MalformedInputException
        | IllegalArgumentException
        | IllegalStateException
        | IndexOutOfBoundsException
        | ArithmeticException e) {
      throw new IOException(
          isWindowNarrowed
              ? "it needs a window of more than 8 MB, as --long and --ultra make, so unpack it first"
              : "its compressed data is damaged",
          e);
    }
  }

  private static boolean isSkippable(byte[] head) {
    return (magicOf(head) & ~0xF) == SKIPPABLE_MAGIC;
  }

  private static int magicOf(byte[] head) {
    return Ints.fromBytes(head[3], head[2], head[1], head[0]);
  }

  private static long number(byte[] littleEndian) {
    long value = 0;
    for (int i = littleEndian.length - 1; i >= 0; i--) {
      value = value << 8 | (littleEndian[i] & 0xFF);
    }
    return value;
  }

  private static byte[] take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }

  /** The frame as the library gets it. */
  private final class Parts extends BulkInputStream {
    @Override
    int readSome(byte[] bytes, int offset, int length) throws IOException {
      if (position == part.length) {
        if (isLastPart) {
          return -1;
        }
        nextBlock();
      }
      int count = Math.min(length, part.length - position);
      System.arraycopy(part, position, bytes, offset, count);
      position += count;
      return count;
    }
  }
}
