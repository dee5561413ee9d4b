package org.oxql.server.console;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.oxql.storage.text.Whitespace;

/** Writes the query that a filled-in search form stands for. */
final class SearchQuery {
  private static final String NAME_PART = "[\\p{L}\\p{Nl}_][\\p{L}\\p{N}\\p{M}_.\\u00B7-]*+";
  private static final Pattern NAME = Pattern.compile(NAME_PART + "(:" + NAME_PART + ")?");
  private static final Pattern POSITION = Pattern.compile("[1-9][0-9]{0,8}");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

  /** What to return for an element that matches. */
  enum Relation {
    SELF,
    PARENT,
    ANCESTOR,
    CHILDREN,
    SIBLINGS
  }

  /** What must hold for the attribute. */
  enum Test {
    EQUALS,
    DIFFERS,
    LESS,
    GREATER,
    CONTAINS,
    EXISTS
  }

  private final String collection;
  private final Terms terms;
  private final Relation relation;
  private final String xql;

  SearchQuery(Form form) {
    this.collection = form.text("collection");
    this.terms = Terms.of(form);
    this.relation = form.choice("relation", Relation.SELF);
    this.xql = matches(form) + stepUp(form);
  }

  Terms terms() {
    return terms;
  }

  /** Whether each hit comes with other elements, in the column {@code related}. */
  boolean hasRelated() {
    return relation == Relation.CHILDREN || relation == Relation.SIBLINGS;
  }

  String sql() {
    List<String> columns = new ArrayList<>(List.of("doc_id, document, location, this"));
    if (hasRelated()) {
      String path =
          relation == Relation.CHILDREN ? "*" : "preceding-sibling::* | following-sibling::*";
      columns.add("XMLQUERY('" + path + "' PASSING this) AS related");
    }
    if (!terms.isEmpty()) {
      columns.add("XQL_SCORE(this, " + Sql.literal(terms.pattern()) + ") AS score");
      columns.add("XQL_SNIPPET(this, " + Sql.literal(terms.pattern()) + ") AS snippet");
    }
    String order = terms.isEmpty() ? "" : "\nORDER BY score DESC, doc_id, location";
    return "SELECT " + String.join(",\n       ", columns) + "\n" + from() + order;
  }

  String countSql() {
    return "SELECT COUNT(*) " + from();
  }

  private String from() {
    return "FROM TABLE(XQL(" + Sql.literal(collection) + ", " + Sql.literal(xql) + "))";
  }

  private String matches(Form form) {
    String element = name(form, "element");
    String position = position(form.text("position", "").strip());
    String attribute = attribute(form);
    boolean anywhere = element.isEmpty() && position.isEmpty() && attribute.isEmpty();
    if (anywhere && terms.isEmpty()) {
      throw Form.invalid("Give words, an element or an attribute to search for.");
    }
    String related = " $related$ \"" + terms.pattern() + "\"]";
    return "//"
        + (element.isEmpty() ? "*" : element)
        + position
        + attribute
        + (terms.isEmpty() ? "" : "[." + related)
        // The ancestors of an element hold its words too, and are of no interest.
        + (anywhere ? "[$not$ *" + related : "");
  }

  private String stepUp(Form form) {
    return switch (relation) {
      case SELF, CHILDREN, SIBLINGS -> "";
      case PARENT -> "/ancestor(*)";
      case ANCESTOR -> {
        String ancestor = name(form, "ancestor");
        yield "/ancestor(" + (ancestor.isEmpty() ? "/*" : ancestor) + ")";
      }
    };
  }

  private static String name(Form form, String field) {
    String name = form.text(field, "").strip();
    if (!name.isEmpty() && !NAME.matcher(name).matches()) {
      throw Form.invalid(
          "The %s must be one XML name, such as title, and %s is none."
              .formatted(field, Token.shorten(name, 60)));
    }
    return name;
  }

  /** People count from 1, and XQL from 0. */
  private static String position(String position) {
    if (position.isEmpty()) {
      return "";
    }
    if (Ascii.equalsIgnoreCase(position, "last")) {
      return "[-1]";
    }
    if (!POSITION.matcher(position).matches()) {
      throw Form.invalid("The position must be a number from 1, or the word last.");
    }
    return "[" + (Integer.parseInt(position) - 1) + "]";
  }

  private static String attribute(Form form) {
    String name = name(form, "attribute");
    String value = Whitespace.collapse(form.text("value", ""));
    if (name.isEmpty()) {
      if (!value.isEmpty()) {
        throw Form.invalid("Name the attribute that the value belongs to.");
      }
      return "";
    }
    String attribute = "@" + name;
    String condition =
        switch (form.choice("test", Test.EQUALS)) {
          case EQUALS -> equality(attribute, value);
          case DIFFERS -> attribute + " $and$ $not$ (" + equality(attribute, value) + ")";
          case LESS -> attribute + " < " + ordered(value);
          case GREATER -> attribute + " > " + ordered(value);
          case CONTAINS ->
              attribute
                  + " $related$ "
                  + string(new Terms(form.text("value"), Terms.Match.ALL).pattern());
          case EXISTS -> attribute;
        };
    return "[" + condition + "]";
  }

  /**
   * No XQL string holds both kinds of quotation mark. Two patterns, each of which leaves one kind
   * open, fix every character between them.
   */
  private static String equality(String attribute, String value) {
    if (!hasBothQuotes(value) || CharMatcher.anyOf("%_").matchesAnyOf(value)) {
      return attribute + " = " + string(value);
    }
    return "%1$s $like$ %2$s $and$ %1$s $like$ %3$s"
        .formatted(attribute, string(value.replace('"', '_')), string(value.replace('\'', '_')));
  }

  private static String ordered(String value) {
    return NUMBER.matcher(value).matches() ? value : string(value);
  }

  private static String string(String value) {
    if (hasBothQuotes(value)) {
      throw Form.invalid(
          "This value cannot be compared, since it holds both ' and \". Search for its words.");
    }
    String quote = value.contains("\"") ? "'" : "\"";
    return quote + value + quote;
  }

  private static boolean hasBothQuotes(String value) {
    return value.contains("'") && value.contains("\"");
  }
}
