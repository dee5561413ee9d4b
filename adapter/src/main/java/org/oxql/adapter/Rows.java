package org.oxql.adapter;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a query, computed as they are read. They hold their snapshot until they are closed,
 * also across a commit; lazy values can be read until then. Used by one thread at a time.
 */
public non-sealed interface Rows extends Result, AutoCloseable {
  /** The columns of this run, whose types may follow those of the parameters given. */
  List<Column> columns();

  /** Moves to the following row, or to the first, and says whether there is one. */
  boolean next();

  /** A value of the current row, counted from 0, of the class that {@link DataType} names. */
  @Nullable Object get(int column);

  /** A further hold on the snapshot, which keeps lazy values readable until it is closed. */
  Hold retain();

  /** Closed once. */
  interface Hold {
    void close();
  }

  @Override
  void close();
}
