package org.oxql.adapter.xmlql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One tag of a pattern, with all inside it.
 *
 * @param name the variable that stands in the place of a path
 */
record Tag(
    int offset,
    RegularPath path,
    String writtenPath,
    Value.@Nullable Variable name,
    Value.@Nullable Variable position,
    List<Value.Attribute> attributes,
    List<Tag.Content> content,
    List<Tag.Capture> captures) {
  /** What stands between the start tag and the end tag. */
  sealed interface Content permits Value, Child {}

  record Child(Tag tag) implements Content {}

  /** ELEMENT_AS if {@code withTags}, or else CONTENT_AS. */
  record Capture(Value.Variable variable, boolean withTags) {}
}
