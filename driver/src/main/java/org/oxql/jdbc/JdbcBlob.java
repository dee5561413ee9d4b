package org.oxql.jdbc;

import com.google.common.io.ByteSource;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Blob;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/** A BLOB. Stored bytes are streamed; a change is made to a copy in memory, never to the store. */
final class JdbcBlob implements Blob {
  private final @Nullable LazyBytes stored;
  private @Nullable ByteSource bytes;

  JdbcBlob(byte[] bytes) {
    this.stored = null;
    this.bytes = ByteSource.wrap(bytes);
  }

  JdbcBlob(LazyBytes stored) {
    this.stored = stored;
    this.bytes = stored.source();
  }

  /** A stream whose closing frees the BLOB. */
  static InputStream openOnce(Blob blob) throws SQLException {
    return new FilterInputStream(blob.getBinaryStream()) {
      @Override
      public void close() throws IOException {
        try {
          super.close();
          blob.free();
        } catch (SQLException e) {
          throw new IOException(e.getMessage(), e);
        }
      }
    };
  }

  private ByteSource bytes() throws SQLException {
    if (bytes == null) {
      throw Errors.of(ErrorCode.OBJECT_CLOSED, "The BLOB has been freed.");
    }
    return bytes;
  }

  private ByteSource slice(long position, long length) throws SQLException {
    Errors.checkArgument(position >= 1 && position <= length() + 1, "position", position);
    Errors.checkArgument(length >= 0, "length", length);
    return bytes().slice(position - 1, length);
  }

  @Override
  public long length() throws SQLException {
    return Errors.call(bytes()::size);
  }

  @Override
  public byte[] getBytes(long position, int length) throws SQLException {
    return Errors.call(slice(position, length)::read);
  }

  @Override
  public InputStream getBinaryStream() throws SQLException {
    return Errors.call(bytes()::openStream);
  }

  @Override
  public InputStream getBinaryStream(long position, long length) throws SQLException {
    return Errors.call(slice(position, length)::openStream);
  }

  @Override
  public long position(byte[] pattern, long start) throws SQLException {
    byte[] rest = getBytes(start, Integer.MAX_VALUE);
    int index = Bytes.indexOf(rest, pattern);
    return index < 0 ? -1 : start + index;
  }

  @Override
  public long position(Blob pattern, long start) throws SQLException {
    return position(pattern.getBytes(1, (int) pattern.length()), start);
  }

  @Override
  public int setBytes(long position, byte[] added) throws SQLException {
    return setBytes(position, added, 0, added.length);
  }

  @Override
  public int setBytes(long position, byte[] added, int offset, int length) throws SQLException {
    Errors.checkArgument(position >= 1 && position <= length() + 1, "position", position);
    Errors.checkArgument(offset >= 0 && offset <= added.length, "offset", offset);
    Errors.checkArgument(length >= 0 && length <= added.length - offset, "length", length);
    Growing copy = bytes() instanceof Growing own ? own : new Growing(Errors.call(bytes()::read));
    copy.write((int) position - 1, added, offset, length);
    bytes = copy;
    return length;
  }

  @Override
  public OutputStream setBinaryStream(long start) throws SQLException {
    setBytes(start, new byte[0]);
    return new OutputStream() {
      private long position = start;

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] added, int offset, int length) throws IOException {
        try {
          position += setBytes(position, added, offset, length);
        } catch (SQLException e) {
          throw new IOException(e.getMessage(), e);
        }
      }
    };
  }

  @Override
  public void truncate(long length) throws SQLException {
    bytes = slice(1, length);
  }

  @Override
  public void free() throws SQLException {
    bytes = null;
    if (stored != null) {
      stored.free();
    }
  }

  /** Bytes in memory that can be overwritten and appended to. */
  private static final class Growing extends ByteSource {
    private byte[] buffer;
    private int size;

    Growing(byte[] initial) {
      buffer = initial;
      size = initial.length;
    }

    void write(int position, byte[] added, int offset, int length) {
      size = Math.max(size, position + length);
      buffer = Bytes.ensureCapacity(buffer, size, size / 2);
      System.arraycopy(added, offset, buffer, position, length);
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public InputStream openStream() {
      return new ByteArrayInputStream(buffer, 0, size);
    }
  }
}
