package org.oxql.adapter.xmlql;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.value.Values;

/** Splits a query into one SQL statement, which computes every value, and a template. */
final class Translator {
  private final Surroundings surroundings;
  private final SelectList columns = new SelectList();
  private final List<Block> blocks = new ArrayList<>();

  private Translator(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  /** The statement suits the documents and paths that the execution sees. */
  static Translation translate(String query, Execution execution) {
    QueryText text = new QueryText(query);
    return new Translator(new Surroundings(text, execution)).translate(XmlqlParser.parse(text));
  }

  private Translation translate(Item.Element query) {
    Block root = Block.root(surroundings.text());
    Template template = element(query, root);
    if (blocks.isEmpty() || columns.reads(root)) {
      blocks.add(0, root);
      template = new Template.Loop(root.number(), template);
    }
    Block first = blocks.get(0);
    int blockColumn = columns.size();
    boolean single = blocks.size() == 1;
    return new Translation(
        surroundings.text(),
        single
            ? columns.single(first, surroundings.subqueries())
            : columns.union(root, blocks, surroundings.subqueries()),
        template,
        row -> single ? first.number() : Values.number(requireNonNull(row[blockColumn])).intValue(),
        surroundings.prefixes());
  }

  private Template item(Item item, Block block) {
    if (item instanceof Item.Element element) {
      return element(element, block);
    }
    if (item instanceof Item.Group group) {
      return sequence(group.items(), block);
    }
    if (item instanceof Item.Select select) {
      Block inner = block.nest(select, blocks.size() + 1, surroundings);
      blocks.add(inner);
      return new Template.Loop(inner.number(), sequence(select.template(), inner));
    }
    if (item instanceof Value.Variable variable) {
      Binding.Nodes nodes = block.scalars().variables().get(variable).nodes();
      if (nodes != null) {
        int column = columns.column(block, nodes.element().get(), variable.name());
        return new Template.Copy(column, nodes.withTags());
      }
    }
    return cell((Value) item, block);
  }

  private Template sequence(List<Item> items, Block block) {
    return new Template.Sequence(items.stream().map(each -> item(each, block)).toList());
  }

  private Template element(Item.Element element, Block block) {
    Template.Cell name = cell(element.name(), block);
    List<Template.Cell> id = new ArrayList<>();
    Set<String> arguments = new HashSet<>();
    Item.Skolem skolem = element.id();
    if (skolem != null) {
      id.add(constant(skolem.function()));
      for (Value.Variable argument : skolem.arguments()) {
        id.add(cell(argument, block));
        arguments.add(argument.name());
      }
    }
    List<Template.Attribute> attributes =
        element.attributes().stream()
            .map(
                each ->
                    new Template.Attribute(each.name(), each.offset(), cell(each.value(), block)))
            .toList();
    Variables variables = block.scalars().variables();
    List<Template.Child> content = new ArrayList<>();
    for (Item item : element.content()) {
      int mark = variables.mark();
      Template child = item(item, block);
      boolean once = skolem != null && arguments.containsAll(variables.mentionedSince(mark));
      content.add(new Template.Child(child, once));
    }
    return new Template.Element(name, element.name().offset(), id, attributes, content);
  }

  private Template.Cell cell(Value value, Block block) {
    if (value instanceof Value.Text literal) {
      return constant(literal.text());
    }
    if (value instanceof Value.Numeral numeral) {
      return constant(ValueFunctions.spell(new BigDecimal(numeral.digits())));
    }
    return new Template.Cell(
        null, columns.column(block, block.scalars().value(value), label(value)));
  }

  private static Template.Cell constant(String text) {
    return new Template.Cell(text, -1);
  }

  private static String label(Value value) {
    if (value instanceof Value.Call call) {
      return Ascii.toLowerCase(call.operation().name()) + "_" + label(call.argument());
    }
    return value instanceof Value.Variable variable ? variable.name() : "constant";
  }
}
