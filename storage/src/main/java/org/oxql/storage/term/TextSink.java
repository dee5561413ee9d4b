package org.oxql.storage.term;

/** Receives the texts that the indexes are made from. */
public interface TextSink {
  /** What to make of a text. */
  enum Use {
    VALUE,
    WORDS,
    /** The text is empty, and stands for an element that is not a leaf. */
    NON_LEAF
  }

  void add(Use use, int path, long position, byte[] utf8, int start, int end);
}
