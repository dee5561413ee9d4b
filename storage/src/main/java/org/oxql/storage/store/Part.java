package org.oxql.storage.store;

/** The sequences of numbered blocks that an extent may hold. Their order is part of the format. */
public enum Part {
  /** Original bytes of documents, or the content of a resource. */
  BYTES,
  COLUMN_BLOCKS,
  /** For each path id, where its column blocks are. */
  COLUMN_DIRECTORIES,
  TERM_BLOCKS,
  /** One block, which says where each term is. */
  TERM_DIRECTORY,
  /** What few queries need of the column block with the same number. */
  COLUMN_DETAILS,
  /** The symbols for the column block with the same number, and for later ones of its path. */
  SYMBOL_TABLES
}
