package org.oxql.adapter.xmlql;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oxql.storage.ErrorCode;

/** Reads a query: its clauses and its templates. */
final class XmlqlParser {
  private static final String CALLS = "(?:" + ValueParser.CALL_START + "){1,99}+";

  /** In a template, words are bare text unless they go on as a call or a select would. */
  private static final Pattern CALL =
      Pattern.compile(CALLS + "(?:[$\"]|" + ValueParser.NUMBER + "\\s*+\\))");

  private static final Pattern SELECT =
      Pattern.compile(
          "(?i)WHERE\\s*+(?:(?:NOT\\b|\\()\\s*+){0,99}+(?:<(?!/)|\"|%s|(?:%s|%s)\\s*+%s)"
              .formatted(
                  ValueParser.CALL_START,
                  ValueParser.VARIABLE,
                  ValueParser.NUMBER,
                  "(?:[=!>]|<(?!/)|IN\\s*+\\{)"));

  private static final Pattern CONSTRUCT = Pattern.compile("(?i)CONSTRUCT");

  /** {@code ID=text($x)} is an attribute, as is any other call of the seven functions. */
  private static final Pattern SKOLEM =
      Pattern.compile(
          "(?i)ID\\s*+=\\s*+(?!%s(?!\\)|%s\\s*+,))(?=[^\\s\"$(<>=]++\\s*+\\()"
              .formatted(ValueParser.CALL_START, ValueParser.VARIABLE));

  private final QueryText text;
  private final ValueParser values;
  private final PatternParser patterns;

  private XmlqlParser(QueryText text) {
    this.text = text;
    this.values = new ValueParser(text);
    this.patterns = new PatternParser(text, values);
  }

  /** The query as one element, which is the root of its result. */
  static Item.Element parse(QueryText text) {
    Item query = new XmlqlParser(text).query();
    if (!text.atEnd()) {
      throw text.expected("the end of the query");
    }
    if (query instanceof Item.Group group
        && group.items().size() == 1
        && group.items().get(0) instanceof Item.Element root) {
      return root;
    }
    return new Item.Element(new Value.Text("Result", 0), null, List.of(), List.of(query));
  }

  private Item query() {
    if (text.seesKeyword("WHERE")) {
      return select();
    }
    if (!text.acceptKeyword("CONSTRUCT")) {
      throw text.expected("WHERE or CONSTRUCT");
    }
    return new Item.Group(template());
  }

  private Item select() {
    int start = text.offset();
    text.acceptKeyword("WHERE");
    List<Condition> conditions = text.chain(this::condition, () -> text.accept(",") && !atClause());
    List<Value.Variable> groupKeys = listAfter("GROUP-BY", values::variable);
    List<Item.SortKey> sortKeys = listAfter("ORDER-BY", this::sortKey);
    if (!text.acceptKeyword("CONSTRUCT")) {
      throw text.expected(
          groupKeys.isEmpty() && sortKeys.isEmpty()
              ? "a comma, GROUP-BY, ORDER-BY or CONSTRUCT"
              : "a comma or CONSTRUCT");
    }
    return new Item.Select(start, conditions, groupKeys, sortKeys, template());
  }

  private <T> List<T> listAfter(String keyword, Supplier<T> reader) {
    return text.acceptKeyword(keyword) ? text.chain(reader, () -> text.accept(",")) : List.of();
  }

  private boolean atClause() {
    return Stream.of("GROUP-BY", "ORDER-BY", "CONSTRUCT").anyMatch(text::seesKeyword);
  }

  private Condition condition() {
    if (!text.sees("<")) {
      return values.predicate();
    }
    Tag pattern = patterns.pattern();
    if (!text.acceptKeyword("IN")) {
      throw text.expected("IN and a document's name or a variable");
    }
    return new Condition.Match(pattern, values.variableOrString());
  }

  private Item.SortKey sortKey() {
    Value value = values.value();
    return new Item.SortKey(
        value, !text.acceptKeyword("ASCENDING") && text.acceptKeyword("DESCENDING"));
  }

  private List<Item> template() {
    List<Item> items = new ArrayList<>();
    while (!atEndOfContent() && !atSelect()) {
      items.add(item());
    }
    if (items.isEmpty()) {
      throw text.expected("something to construct");
    }
    return items;
  }

  private boolean atEndOfContent() {
    return text.atEnd() || text.sees("</") || text.sees("}");
  }

  private boolean atSelect() {
    return text.seesKeyword("WHERE") && text.sees(SELECT) && text.seesLater(CONSTRUCT);
  }

  private Item item() {
    if (text.accept("<")) {
      return text.nested(this::element);
    }
    if (text.accept("{")) {
      Item query = text.nested(this::query);
      text.expect("}");
      return query;
    }
    return text.sees(CALL) ? values.value() : requireNonNull(values.acceptContent());
  }

  private Item element() {
    int start = text.offset();
    Value variable = values.acceptVariable();
    Value name = variable != null ? variable : new Value.Text(text.name("a tag name"), start);
    Item.Skolem id = text.accept(SKOLEM) == null ? null : skolem();
    List<Value.Attribute> attributes = values.attributes(values::value);
    requireDistinct(attributes);
    List<Item> content = new ArrayList<>();
    if (!text.accept("/>")) {
      text.expect(">");
      while (!atEndOfContent()) {
        content.add(atSelect() ? select() : item());
      }
      text.endTag(name instanceof Value.Text plain ? plain.text() : null);
    }
    return new Item.Element(name, id, attributes, content);
  }

  private Item.Skolem skolem() {
    String function = text.name("the name of a Skolem function");
    text.expect("(");
    List<Value.Variable> arguments =
        text.sees(")") ? List.of() : text.chain(values::variable, () -> text.accept(","));
    text.expect(")");
    return new Item.Skolem(function, arguments);
  }

  private void requireDistinct(List<Value.Attribute> attributes) {
    Set<String> names = new HashSet<>();
    for (Value.Attribute attribute : attributes) {
      if (!names.add(attribute.name())) {
        throw text.error(
            ErrorCode.SYNTAX,
            attribute.offset(),
            "the attribute " + attribute.name() + " is given twice. Remove one.");
      }
    }
  }
}
