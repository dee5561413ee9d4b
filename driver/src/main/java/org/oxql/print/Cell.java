package org.oxql.print;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A column of the current row. XML and bytes, which may be huge, are passed on in pieces. */
public record Cell(ResultSet rows, int column, Kind kind) {
  /** What a format needs to know of a column's type. */
  public enum Kind {
    TEXT,
    NUMBER,
    BOOLEAN,
    XML,
    BYTES;

    static Kind of(int sqlType) {
      return switch (sqlType) {
        case Types.TINYINT,
            Types.SMALLINT,
            Types.INTEGER,
            Types.BIGINT,
            Types.DECIMAL,
            Types.NUMERIC,
            Types.REAL,
            Types.FLOAT,
            Types.DOUBLE ->
            NUMBER;
        case Types.BOOLEAN -> BOOLEAN;
        case Types.SQLXML -> XML;
        case Types.BLOB, Types.BINARY, Types.VARBINARY -> BYTES;
        default -> TEXT;
      };
    }
  }

  /** Takes a value's text in pieces. */
  public interface Sink {
    void accept(String piece) throws IOException;
  }

  /** A multiple of three, so that pieces of Base64 join without padding. */
  private static final int PIECE = 3 * 1024;

  public boolean isStreamed() {
    return kind == Kind.XML || kind == Kind.BYTES;
  }

  /** The value of a column that is not streamed. */
  public @Nullable String text() throws SQLException {
    return rows.getString(column);
  }

  /** Sends a streamed value, bytes as Base64: one piece at least, and none for NULL. */
  public boolean stream(Sink sink) throws SQLException, IOException {
    return kind == Kind.XML ? streamXml(sink) : streamBytes(sink);
  }

  private boolean streamXml(Sink sink) throws SQLException, IOException {
    try (Reader in = rows.getCharacterStream(column)) {
      if (in == null) {
        return false;
      }
      char[] buffer = new char[PIECE];
      int count = in.read(buffer);
      do {
        sink.accept(new String(buffer, 0, Math.max(count, 0)));
        count = in.read(buffer);
      } while (count >= 0);
      return true;
    }
  }

  private boolean streamBytes(Sink sink) throws SQLException, IOException {
    try (InputStream in = rows.getBinaryStream(column)) {
      if (in == null) {
        return false;
      }
      byte[] piece;
      do {
        piece = in.readNBytes(PIECE);
        sink.accept(Base64.getEncoder().encodeToString(piece));
      } while (piece.length == PIECE);
      return true;
    }
  }

  /** Streams a value between two delimiters, and says whether there was one. */
  public boolean stream(Writer out, String before, Sink sink, String after)
      throws SQLException, IOException {
    AtomicBoolean started = new AtomicBoolean();
    boolean present =
        stream(
            piece -> {
              if (!started.getAndSet(true)) {
                out.write(before);
              }
              sink.accept(piece);
            });
    out.write(present ? after : "");
    return present;
  }
}
