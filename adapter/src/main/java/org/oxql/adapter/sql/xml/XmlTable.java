package org.oxql.adapter.sql.xml;

import com.google.common.collect.Iterators;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Arguments;
import org.oxql.adapter.sql.function.TableRoutine;

/**
 * One XMLTABLE. After the operands that {@link XPathContext} names come the columns' DEFAULT values
 * and those of their paths that are no literals.
 */
public final class XmlTable extends TableRoutine {
  public static final String NAME = "XMLTABLE";

  private final XPathContext context;
  private final List<XmlTableColumn> columns;

  public XmlTable(XPathContext context, List<XmlTableColumn> columns) {
    super(
        context.name(NAME) + " " + describe(columns),
        XPathContext.SIGNATURE,
        SqlTypes.SHARED.createStructType(
            columns.stream().map(XmlTableColumn::type).toList(),
            columns.stream().map(XmlTableColumn::name).toList()),
        (arguments, wanted) -> rows(context, columns, arguments));
    this.context = context;
    this.columns = List.copyOf(columns);
  }

  public XPathContext context() {
    return context;
  }

  public List<XmlTableColumn> columns() {
    return columns;
  }

  /** The columns, each with its path, given the values of the call's operands. */
  public List<XmlTableColumn> columns(@Nullable Object[] operands) {
    return bind(columns, operands);
  }

  private static List<XmlTableColumn> bind(
      List<XmlTableColumn> columns, @Nullable Object[] operands) {
    return columns.stream().map(column -> column.bind(operands)).toList();
  }

  @Override
  public RexNode convert(RexBuilder builder, RelDataType type, List<RexNode> operands) {
    return super.convert(builder, type, context.withPlainVariables(builder, operands));
  }

  @Override
  public void checkConstants(Execution execution, @Nullable Object[] arguments) {
    List<XmlTableColumn> known =
        columns.stream()
            .filter(column -> column.pathOperand() < 0 || arguments[column.pathOperand()] != null)
            .map(column -> column.bind(arguments))
            .toList();
    context.check(NAME, execution, arguments, known);
    known.stream().map(XmlTableColumn::path).filter(Objects::nonNull).forEach(context::query);
  }

  private static String describe(List<XmlTableColumn> columns) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (XmlTableColumn column : columns) {
      text.add(
          column.name()
              + " "
              + SqlTypes.spell(column.type())
              + (column.isOrdinality() ? " FOR ORDINALITY" : " PATH " + describePath(column))
              + (column.defaultOperand() < 0 ? "" : " DEFAULT"));
    }
    return text.toString();
  }

  private static String describePath(XmlTableColumn column) {
    return column.path() == null ? "?" : "'" + column.path() + "'";
  }

  private static Iterator<@Nullable Object[]> rows(
      XPathContext context, List<XmlTableColumn> declared, Arguments arguments) {
    if (XPathContext.lacksInput(arguments)) {
      return Collections.emptyIterator();
    }
    List<XmlTableColumn> columns = bind(declared, arguments.all());
    XmlTableRows rows = new XmlTableRows(arguments.execution(), context, columns, arguments.all());
    Iterator<Item> nodes =
        Iterators.filter(context.items(NAME, arguments, columns).iterator(), Item::isNode);
    int[] ordinal = {0};
    return Iterators.transform(nodes, item -> rows.row(item.node(), ++ordinal[0]));
  }
}
