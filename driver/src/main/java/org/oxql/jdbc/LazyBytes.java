package org.oxql.jdbc;

import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;

/** Stored bytes, streamed through the connection's gate. */
final class LazyBytes extends LazyValue {
  private final ByteSource stored;

  LazyBytes(ByteSource stored, Gate.Lease lease) {
    super(lease);
    this.stored = stored;
  }

  ByteSource source() {
    return new ByteSource() {
      @Override
      public InputStream openStream() throws IOException {
        return new GuardedInput(guarded(stored::openStream));
      }

      @Override
      public long size() throws IOException {
        return guarded(stored::size);
      }
    };
  }

  private <T> T guarded(Errors.Call<T> call) throws IOException {
    try {
      return read(call);
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private final class GuardedInput extends InputStream {
    private final InputStream in;

    GuardedInput(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return guarded(in::read);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return guarded(() -> in.read(bytes, offset, length));
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
