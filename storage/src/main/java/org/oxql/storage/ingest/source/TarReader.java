package org.oxql.storage.ingest.source;

import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tar file to its very end. The library stops without a word where the file does, or at the
 * first record of zeros, and so would lose the members that a cut or damaged file lacks.
 */
final class TarReader extends TarArchiveInputStream {
  private static final int RECORD_BYTES = TarConstants.DEFAULT_RCDSIZE;
  private static final int SIGNATURE_OFFSET = 257;

  /** The bytes that {@link #startsAt} needs. */
  static final int HEAD_BYTES = RECORD_BYTES;

  private final InputStream file;

  TarReader(InputStream file) {
    this(new BufferedInputStream(file));
  }

  private TarReader(BufferedInputStream file) {
    super(neverEnding(file), "UTF-8");
    this.file = file;
  }

  static boolean startsAt(byte[] head) {
    return Compression.holds(head, SIGNATURE_OFFSET, "ustar\0")
        || Compression.holds(head, SIGNATURE_OFFSET, "ustar  \0");
  }

  /** All that the library reads comes before the zeros that end an archive. */
  private static InputStream neverEnding(InputStream file) {
    return new BulkInputStream() {
      @Override
      int readSome(byte[] bytes, int offset, int length) throws IOException {
        int count = file.read(bytes, offset, length);
        if (count < 0) {
          throw new EOFException();
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }

  @Override
  public @Nullable TarArchiveEntry getNextEntry() throws IOException {
    TarArchiveEntry entry = super.getNextEntry();
    if (entry != null && !entry.isCheckSumOK()) {
      throw damagedHeader();
    }
    return entry;
  }

  /** Goes on after the zeros if another archive follows them, as {@code cat} joins two. */
  @Override
  protected byte @Nullable [] readRecord() throws IOException {
    if (isAtEOF()) {
      return null;
    }
    byte[] record = super.readRecord();
    int zeroRecords = 0;
    for (; record.length == RECORD_BYTES && isEOFRecord(record); zeroRecords++) {
      record = file.readNBytes(RECORD_BYTES);
    }
    boolean isWhole = record.length == RECORD_BYTES;
    if (zeroRecords == 0 || (zeroRecords > 1 && isWhole && isHeader(record))) {
      return record;
    }
    if (zeroRecords == 1 && isWhole) {
      throw damagedHeader();
    }
    // Anything may follow the end. Reading it lets a compression around it verify its checksum.
    ByteStreams.exhaust(file);
    return null;
  }

  private static boolean isHeader(byte[] record) {
    return startsAt(record) && TarUtils.verifyCheckSum(record);
  }

  private static IOException damagedHeader() {
    return new IOException("the header of one of its members is damaged");
  }
}
