package org.oxql.storage.ingest.parse;

import org.oxql.storage.Work;

/**
 * Measures a document while it is read, so that a limit is met before the parser has buffered what
 * exceeds it.
 */
final class Allowance {
  private final Work work;
  private long read;
  private long expanded;
  private long markup;
  private long largestMarkup;
  private int namesInTag;
  private int prologItems;

  Allowance(Work work) {
    this.work = work;
  }

  /** Counts characters of the document, or of a file that it includes for the first time. */
  void read(int characters) {
    work.check();
    read += characters;
    buffer(characters);
  }

  /** Counts characters that an entity reference or an attribute default repeats. */
  void expand(int characters) {
    work.step();
    expanded += characters;
    if (expanded > Limits.ENTITY_FREE_CHARACTERS + Limits.ENTITY_RATIO * read) {
      throw Limits.exceeded(
          "Entity expansion makes the document more than %,d times as long, which is the limit on"
              + " growth through entities and attribute defaults.",
          Limits.ENTITY_RATIO);
    }
    buffer(characters);
  }

  private void buffer(int characters) {
    markup += characters;
    largestMarkup = Math.max(largestMarkup, markup);
    if (markup > Limits.MARKUP_CHARACTERS) {
      throw Limits.exceeded(
          "A start tag with its attribute values, a comment, a processing instruction or the prolog"
              + " with its DTD exceeds the size limit of %,d characters, entities expanded.",
          Limits.MARKUP_CHARACTERS);
    }
  }

  /** The parser has handed over what it held. */
  void delivered() {
    markup = 0;
    namesInTag = 0;
  }

  void nameInTag() {
    if (namesInTag++ > Limits.ATTRIBUTES) {
      throw Limits.exceeded("An element exceeds the limit of %,d attributes.", Limits.ATTRIBUTES);
    }
  }

  void prologItem() {
    if (++prologItems > Limits.PROLOG_ITEMS) {
      throw Limits.exceeded(
          "The prolog with its DTD exceeds the limit of %,d declarations, names and comments.",
          Limits.PROLOG_ITEMS);
    }
  }

  long largestMarkup() {
    return largestMarkup;
  }
}
