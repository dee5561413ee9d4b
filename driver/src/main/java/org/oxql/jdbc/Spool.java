package org.oxql.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteSource;
import com.google.common.io.CharSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are written once and then read any number of times. Beyond a few megabytes they move
 * to a private temporary file, which goes when the spool is closed or unreachable.
 */
final class Spool extends ByteSource implements Closeable {
  private static final int MOST_IN_MEMORY = 4 << 20;

  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long size;

  static Spool of(InputStream in) throws IOException {
    Spool spool = new Spool();
    in.transferTo(spool.output());
    return spool;
  }

  OutputStream output() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        append(bytes, offset, length);
      }
    };
  }

  /** Writes UTF-8, and fails at half a surrogate pair instead of replacing it. */
  Writer writer() {
    return new OutputStreamWriter(output(), UTF_8.newEncoder());
  }

  CharSource text() {
    return asCharSource(UTF_8);
  }

  boolean isInMemory() {
    return file == null;
  }

  private void append(byte[] bytes, int offset, int length) throws IOException {
    size += length;
    if (size <= MOST_IN_MEMORY) {
      memory.write(bytes, offset, length);
      return;
    }
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("oxql-", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      memory.writeTo(Channels.newOutputStream(file));
    }
    for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
      file.write(rest);
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public InputStream openStream() {
    return file == null ? new ByteArrayInputStream(memory.toByteArray()) : new FileInput(file);
  }

  /** A stream whose closing closes the spool. */
  InputStream openOnce() {
    return new FilterInputStream(openStream()) {
      @Override
      public void close() throws IOException {
        Spool.this.close();
      }
    };
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  /** Reads at its own position, so that several may be open. */
  private static final class FileInput extends InputStream {
    private final FileChannel file;
    private long position;

    FileInput(FileChannel file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = file.read(ByteBuffer.wrap(bytes, offset, length), position);
      position += Math.max(count, 0);
      return count;
    }
  }
}
