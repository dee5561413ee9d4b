package org.oxql.adapter.sql.parse;

import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** A place in SQL text, counted from 1. */
public record Place(int line, int column) {
  public static Place of(SqlParserPos position) {
    return new Place(position.getLineNum(), position.getColumnNum());
  }

  public static Place of(String sql, int offset) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < offset; i++) {
      if (sql.charAt(i) == '\n' || (sql.charAt(i) == '\r' && !sql.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    return new Place(line, offset - lineStart + 1);
  }

  /** An error whose message starts with this place, if it is a real one. */
  public OxqlException error(ErrorCode code, String problem) {
    return error(code, problem, null);
  }

  public OxqlException error(ErrorCode code, String problem, @Nullable Throwable cause) {
    String where = line < 1 ? "" : "At line " + line + ", column " + column + " of the SQL: ";
    return new OxqlException(code, where + problem, cause);
  }
}
