package org.oxql.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A position among rows that are fetched on demand. Only a scrollable cursor remembers them. */
final class RowCursor {
  /** Where rows come from. */
  interface Source {
    /** The following row, or null after the last. */
    @Nullable Object @Nullable [] fetch() throws SQLException;
  }

  private final Source source;
  private final @Nullable List<@Nullable Object[]> remembered;
  private @Nullable Object @Nullable [] newest;
  private @Nullable Object @Nullable [] current;
  private long fetched;
  private long position;
  private boolean exhausted;

  RowCursor(Source source, boolean scrollable) {
    this.source = source;
    this.remembered = scrollable ? new ArrayList<>() : null;
  }

  boolean isScrollable() {
    return remembered != null;
  }

  /** Counted from 1; 0 before the first row. */
  long position() {
    return position;
  }

  @Nullable Object @Nullable [] current() {
    return current;
  }

  /** Whether there is a row of this number. Looks ahead as far as that takes. */
  boolean has(long number) throws SQLException {
    while (fetched < number && !exhausted) {
      @Nullable Object[] row = source.fetch();
      if (row == null) {
        exhausted = true;
      } else {
        fetched++;
        newest = row;
        if (remembered != null) {
          remembered.add(row);
        }
      }
    }
    return number >= 1 && number <= fetched;
  }

  long count() throws SQLException {
    has(Long.MAX_VALUE);
    return fetched;
  }

  /** Unless the cursor is scrollable, only the following row may be asked for. */
  boolean moveTo(long number) throws SQLException {
    current = null;
    if (!has(number)) {
      position = number < 1 ? 0 : fetched + 1;
      return false;
    }
    position = number;
    current = remembered == null ? newest : remembered.get((int) number - 1);
    return true;
  }
}
