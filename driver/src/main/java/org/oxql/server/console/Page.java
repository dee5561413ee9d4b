package org.oxql.server.console;

import java.util.List;

/** The first items of a list, and whether others follow. */
record Page<T>(List<T> items, boolean more) {
  /** Cuts a list that was read with one item to spare. */
  static <T> Page<T> of(List<T> read, int size) {
    return new Page<>(read.subList(0, Math.min(size, read.size())), read.size() > size);
  }

  /** The end of a query that reads a page and one item to spare. */
  static String clause(int size, long offset) {
    return " LIMIT " + (size + 1) + " OFFSET " + offset;
  }
}
