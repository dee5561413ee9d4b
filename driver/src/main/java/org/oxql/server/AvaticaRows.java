package org.oxql.server;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** A JDBC result, cut into Avatica's frames. */
final class AvaticaRows {
  private static final int USUAL_ROWS = 100;
  private static final int MOST_ROWS = 10_000;
  private static final int FRAME_BYTES = 4 << 20;

  private final ResultSet result;
  private final Meta.Signature signature;
  private long sent;

  AvaticaRows(ResultSet result) throws SQLException {
    this.result = result;
    this.signature = AvaticaTypes.signature("", result.getMetaData(), null);
  }

  Meta.Signature signature() {
    return signature;
  }

  Meta.Frame all() throws SQLException {
    return read(Integer.MAX_VALUE, Long.MAX_VALUE);
  }

  Meta.Frame fetch(long offset, int count) throws SQLException {
    if (offset != sent) {
      throw new OxqlException(
          ErrorCode.BAD_CURSOR_STATE,
          "Rows can be fetched only once and in order; the next is "
              + sent
              + ", not "
              + offset
              + ".");
    }
    return read(count <= 0 ? USUAL_ROWS : Math.min(count, MOST_ROWS), FRAME_BYTES);
  }

  private Meta.Frame read(int count, long budget) throws SQLException {
    long offset = sent;
    List<Object> rows = new ArrayList<>();
    for (long size = 0; rows.size() < count && size < budget; sent++) {
      if (result.isClosed() || !result.next()) {
        result.close();
        return new Meta.Frame(offset, true, rows);
      }
      List<@Nullable Object> row = new ArrayList<>();
      for (int i = 0; i < signature.columns.size(); i++) {
        Object value = AvaticaTypes.cell(result, i + 1, signature.columns.get(i).type.id);
        size +=
            value instanceof String text
                ? text.length()
                : value instanceof byte[] bytes ? bytes.length : Long.BYTES;
        row.add(value);
      }
      rows.add(row);
    }
    return new Meta.Frame(offset, false, rows);
  }
}
