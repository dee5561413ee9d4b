package org.oxql.remote;

/** The first byte of a value in a message. The order is part of the protocol. */
enum Tag {
  NULL,
  TEXT,
  BOOLEAN,
  INTEGER,
  LONG,
  DOUBLE,
  DECIMAL,
  DATE,
  TIME,
  TIMESTAMP,
  BYTES,
  LIST,
  XML,
  DEFERRED,
  /** Pieces, each after its length, and then an empty one. */
  BYTE_STREAM,
  /** The same, of UTF-8. */
  TEXT_STREAM
}
