package org.oxql.jdbc;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/** A CLOB: a copy of the text in memory. Changing it changes nothing in the store. */
final class JdbcClob implements NClob {
  private @Nullable StringBuilder text;

  JdbcClob(String text) {
    this.text = new StringBuilder(text);
  }

  private StringBuilder text() throws SQLException {
    if (text == null) {
      throw Errors.of(ErrorCode.OBJECT_CLOSED, "The CLOB has been freed.");
    }
    return text;
  }

  private int index(long position) throws SQLException {
    Errors.checkArgument(position >= 1 && position <= length() + 1, "position", position);
    return (int) position - 1;
  }

  @Override
  public long length() throws SQLException {
    return text().length();
  }

  @Override
  public String getSubString(long position, int length) throws SQLException {
    Errors.checkArgument(length >= 0, "length", length);
    int start = index(position);
    return text().substring(start, (int) Math.min(length(), (long) start + length));
  }

  @Override
  public Reader getCharacterStream() throws SQLException {
    return new StringReader(text().toString());
  }

  @Override
  public Reader getCharacterStream(long position, long length) throws SQLException {
    Errors.checkArgument(length >= 0, "length", length);
    return new StringReader(getSubString(position, (int) Math.min(length, Integer.MAX_VALUE)));
  }

  @Override
  public InputStream getAsciiStream() throws SQLException {
    String all = text().toString();
    return Errors.call(() -> Values.asciiStream(all));
  }

  @Override
  public long position(String pattern, long start) throws SQLException {
    int found = text().indexOf(pattern, index(start));
    return found < 0 ? -1 : found + 1;
  }

  @Override
  public long position(Clob pattern, long start) throws SQLException {
    return position(pattern.getSubString(1, (int) pattern.length()), start);
  }

  @Override
  public int setString(long position, String added) throws SQLException {
    int start = index(position);
    text().replace(start, start + added.length(), added);
    return added.length();
  }

  @Override
  public int setString(long position, String added, int offset, int length) throws SQLException {
    Errors.checkArgument(offset >= 0 && offset <= added.length(), "offset", offset);
    Errors.checkArgument(length >= 0 && length <= added.length() - offset, "length", length);
    return setString(position, added.substring(offset, offset + length));
  }

  @Override
  public OutputStream setAsciiStream(long position) throws SQLException {
    throw Errors.unsupported("Clob.setAsciiStream");
  }

  @Override
  public Writer setCharacterStream(long start) throws SQLException {
    int first = index(start);
    return new Writer() {
      private long position = first + 1L;

      @Override
      public void write(char[] added, int offset, int length) throws IOException {
        try {
          position += setString(position, new String(added, offset, length));
        } catch (SQLException e) {
          throw new IOException(e.getMessage(), e);
        }
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  @Override
  public void truncate(long length) throws SQLException {
    Errors.checkArgument(length >= 0 && length <= length(), "length", length);
    text().setLength((int) length);
  }

  @Override
  public void free() {
    text = null;
  }

  @Override
  public String toString() {
    return text == null ? "" : text.toString();
  }
}
