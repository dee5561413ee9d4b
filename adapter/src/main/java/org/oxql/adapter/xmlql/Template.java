package org.oxql.adapter.xmlql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of the result, with the places where the columns of a row go in. */
sealed interface Template {
  /** Writes text: a constant, or else the value of a column. */
  record Cell(@Nullable String constant, int column) implements Template {
    @Nullable String read(@Nullable Object[] row) {
      if (constant != null) {
        return constant;
      }
      Object value = row[column];
      return value == null ? null : ValueFunctions.spell(value);
    }
  }

  /** Copies the element in a column, or without {@code withTags} its content. */
  record Copy(int column, boolean withTags) implements Template {}

  record Sequence(List<Template> parts) implements Template {}

  /** Is filled once for each row of a block. */
  record Loop(int block, Template body) implements Template {}

  /**
   * Builds an element.
   *
   * @param offset where its name stands in the query
   * @param id the name of its Skolem function and the arguments; empty without one
   */
  record Element(
      Cell name, int offset, List<Cell> id, List<Attribute> attributes, List<Child> content)
      implements Template {}

  record Attribute(String name, int offset, Cell value) {}

  /** An item of an element; one that is written {@code once} is left out when elements merge. */
  record Child(Template template, boolean once) {}
}
