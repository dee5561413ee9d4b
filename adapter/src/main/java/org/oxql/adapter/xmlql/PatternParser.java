package org.oxql.adapter.xmlql;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads patterns and their paths. */
final class PatternParser {
  private static final Pattern ANY_DEPTH_PREFIX = Pattern.compile("\\*\\s*+\\.");
  private static final Pattern CAPTURE = Pattern.compile("(?i)(ELEMENT|CONTENT)_AS\\s*+\\$");
  private static final Pattern VARIABLE = Pattern.compile(ValueParser.VARIABLE);

  private final QueryText text;
  private final ValueParser values;

  PatternParser(QueryText text, ValueParser values) {
    this.text = text;
    this.values = values;
  }

  /** Reads a path that stands alone. */
  static RegularPath parsePath(String written) {
    QueryText text = new QueryText(written);
    RegularPath path = new PatternParser(text, new ValueParser(text)).path();
    if (!text.atEnd()) {
      throw text.expected("the end of the path");
    }
    return path;
  }

  Tag pattern() {
    int start = text.offset();
    text.expect("<");
    Value.Variable name = values.acceptVariable();
    boolean mayBePlain = !text.sees("\"") && !text.sees("(");
    int pathStart = text.offset();
    RegularPath path = name != null ? RegularPath.ANY : path();
    String written = name != null ? "$" : text.since(pathStart);
    Value.Variable position = null;
    if (text.accept("[")) {
      position = values.variable();
      text.expect("]");
    }
    List<Value.Attribute> attributes = values.attributes(values::variableOrString);
    List<Tag.Content> content = List.of();
    if (!text.accept("/>")) {
      text.expect(">");
      content = text.nested(this::content);
      text.endTag(mayBePlain && path instanceof RegularPath.Step step ? step.name() : null);
    }
    return new Tag(start, path, written, name, position, attributes, content, captures());
  }

  private List<Tag.Content> content() {
    List<Tag.Content> content = new ArrayList<>();
    while (true) {
      Tag.Content next =
          text.sees("<") && !text.sees("</") ? new Tag.Child(pattern()) : values.acceptContent();
      if (next == null) {
        return content;
      }
      content.add(next);
    }
  }

  private List<Tag.Capture> captures() {
    List<Tag.Capture> captures = new ArrayList<>();
    while (text.sees(CAPTURE)) {
      boolean withTags = Ascii.equalsIgnoreCase(text.name("a keyword"), "ELEMENT_AS");
      captures.add(new Tag.Capture(values.variable(), withTags));
    }
    return captures;
  }

  private RegularPath path() {
    return text.accept(ANY_DEPTH_PREFIX) == null
        ? choice()
        : new RegularPath.Sequence(List.of(RegularPath.ANY_DEPTH, choice()));
  }

  private RegularPath choice() {
    List<RegularPath> parts = text.chain(this::sequence, () -> text.accept("|"));
    return parts.size() == 1 ? parts.get(0) : new RegularPath.Choice(parts);
  }

  private RegularPath sequence() {
    List<RegularPath> parts = text.chain(this::step, () -> text.accept("."));
    return parts.size() == 1 ? parts.get(0) : new RegularPath.Sequence(parts);
  }

  private RegularPath step() {
    if (text.accept("*")) {
      return RegularPath.ANY_DEPTH;
    }
    RegularPath atom = atom();
    if (text.accept("*")) {
      return new RegularPath.Repeat(atom, true, true);
    }
    if (text.accept("+")) {
      return new RegularPath.Repeat(atom, false, true);
    }
    return text.accept("?") ? new RegularPath.Repeat(atom, true, false) : atom;
  }

  private RegularPath atom() {
    if (text.sees(VARIABLE)) {
      throw text.expected("a step. A variable cannot be part of a path, so give it its own tag");
    }
    if (text.accept("$")) {
      return RegularPath.ANY;
    }
    if (text.accept("(")) {
      RegularPath inner = text.nested(this::choice);
      text.expect(")");
      return inner;
    }
    String quoted = text.acceptString();
    return new RegularPath.Step(quoted != null ? quoted : text.name("a name, '$', '*' or '('"));
  }
}
