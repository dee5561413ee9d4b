package org.oxql.storage.ingest.source;

import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The ways in which a single file may be compressed. */
public enum Compression {
  GZIP("gz", "\u001F\u008B"),
  BZIP2("bz2", "BZh"),
  XZ("xz", "\u00FD7zXZ"),
  ZSTD("zst", "(\u00B5/\u00FD");

  /** Enough to tell each kind. */
  static final int SIGNATURE_BYTES = 5;

  /** Enough for the strongest preset of the xz command. */
  private static final int XZ_MEMORY_KILOBYTES = 80 * 1024;

  private static final int XZ_PRESET = 3;
  private static final int BUFFER_BYTES = 32 * 1024;

  private final String extension;
  private final String signature;

  Compression(String extension, String signature) {
    this.extension = extension;
    this.signature = signature;
  }

  /** The compression that a file's name promises, if any. */
  public static @Nullable Compression byName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(kind -> lower.endsWith("." + kind.extension))
        .findFirst()
        .orElse(null);
  }

  static @Nullable Compression byContent(byte[] head) {
    for (Compression kind : values()) {
      if (holds(head, 0, kind.signature)) {
        return kind;
      }
    }
    return ZstdFrame.startsAt(head) ? ZSTD : null;
  }

  static boolean holds(byte[] head, int offset, String signature) {
    for (int i = 0; i < signature.length(); i++) {
      if (offset + i >= head.length || (head[offset + i] & 0xFF) != signature.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  InputStream decompress(InputStream compressed) throws IOException {
    return new ConcatenatedStreams(this, compressed);
  }

  /** Reads one stream, and leaves {@code in}, which must support marks, just after it. */
  InputStream decompressOne(InputStream in) throws IOException {
    return switch (this) {
      case GZIP -> GzipCompressorInputStream.builder().setInputStream(in).get();
      case BZIP2 -> new BZip2CompressorInputStream(in, false);
      case XZ -> new SingleXZInputStream(in, XZ_MEMORY_KILOBYTES);
      case ZSTD -> ZstdFrame.open(in);
    };
  }

  public OutputStream compress(OutputStream out) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPOutputStream(out, BUFFER_BYTES);
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(XZ_PRESET));
      case ZSTD -> new ZstdOutputStream(out);
    };
  }
}
