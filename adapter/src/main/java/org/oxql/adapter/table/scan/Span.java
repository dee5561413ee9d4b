package org.oxql.adapter.table.scan;

/** The whole numbers, mostly positions, from one to another, both included. */
public record Span(long first, long last) {
  static final Span ALL = new Span(Long.MIN_VALUE, Long.MAX_VALUE);
  static final Span EMPTY = new Span(Long.MAX_VALUE, Long.MIN_VALUE);

  boolean isEmpty() {
    return first > last;
  }

  Span intersect(Span other) {
    Span both = new Span(Math.max(first, other.first), Math.min(last, other.last));
    return both.isEmpty() ? EMPTY : both;
  }

  /** The smallest span around both. */
  Span enclose(Span other) {
    return new Span(Math.min(first, other.first), Math.max(last, other.last));
  }
}
