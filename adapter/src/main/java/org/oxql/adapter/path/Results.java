package org.oxql.adapter.path;

/** A compiled expression that gives a sequence, as often as it is asked to. */
interface Results<T> {
  Cursor<T> open(Focus focus);
}
