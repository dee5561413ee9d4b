package org.oxql.adapter.sql.xml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;

/** Computes the columns of an XMLTABLE for the nodes that its row path found. */
public final class XmlTableRows {
  private final Work work;
  private final List<XmlTableColumn> columns;
  private final @Nullable Object[] operands;
  private final List<@Nullable PathQuery> paths = new ArrayList<>();
  private final Navigator navigator;

  /** Of the values of the call's {@code operands}, only variables and defaults are read. */
  public XmlTableRows(
      Execution execution,
      XPathContext context,
      List<XmlTableColumn> columns,
      @Nullable Object[] operands) {
    this.work = execution.work();
    this.columns = columns;
    this.operands = operands;
    this.navigator = context.navigator(execution, context.variables(operands));
    for (XmlTableColumn column : columns) {
      paths.add(column.path() == null ? null : context.query(column.path()));
    }
  }

  /** All columns for the row with this number, from 1. */
  public @Nullable Object[] row(XmlNode node, int ordinal) {
    @Nullable Object[] row = new Object[columns.size()];
    for (int i = 0; i < row.length; i++) {
      row[i] = columns.get(i).isOrdinality() ? Integer.valueOf(ordinal) : value(i, node);
    }
    return row;
  }

  /** One column, other than that FOR ORDINALITY, in the class that plans use. */
  public @Nullable Object value(int index, XmlNode node) {
    XmlTableColumn column = columns.get(index);
    PathQuery path = requireNonNull(paths.get(index));
    if (XmlType.is(column.type())) {
      XmlValue value = Queries.sequence(() -> navigator.items(path, node), Item::stringValue);
      return value == null ? absent(index, node) : value;
    }
    Iterator<Item> items = navigator.items(path, node);
    if (!items.hasNext()) {
      return absent(index, node);
    }
    Item item = items.next();
    if (items.hasNext()) {
      throw fault(
          ErrorCode.TOO_MANY_VALUES,
          column,
          node,
          "Its path '%s' finds more than one value. Pick one with (%s)[1], or make the column XML."
              .formatted(path, path));
    }
    boolean digit = item.value() instanceof Boolean && SqlTypeUtil.isNumeric(column.type());
    String text = digit ? (item.stringValue().equals("true") ? "1" : "0") : item.stringValue();
    return fromText(index, text, node);
  }

  /** The value of a column whose path found one node with this string value. */
  public Object fromText(int index, String text, XmlNode node) {
    XmlTableColumn column = columns.get(index);
    try {
      Cast.warnOfLostDigits(text, column.type(), work);
      return Conversions.assign(text, column.type());
    } catch (OxqlException misfit) {
      throw fault(
          misfit.code(),
          column,
          node,
          misfit.getMessage() + " Read it as VARCHAR to see all values.");
    }
  }

  /** The value of a column whose path found nothing. */
  public @Nullable Object absent(int index, XmlNode node) {
    XmlTableColumn column = columns.get(index);
    Object value = column.defaultOperand() < 0 ? null : operands[column.defaultOperand()];
    if (value == null && !column.type().isNullable()) {
      throw fault(
          ErrorCode.NULL_NOT_ALLOWED,
          column,
          node,
          "It is NOT NULL, but its path '" + column.path() + "' finds nothing. Give it a DEFAULT.");
    }
    return value instanceof String text ? fromText(index, text, node) : value;
  }

  private OxqlException fault(ErrorCode code, XmlTableColumn column, XmlNode node, String problem) {
    String document =
        node instanceof StoredNode stored ? stored.document().name() : "the XML value";
    return new OxqlException(
        code,
        "The XMLTABLE column %s cannot be read at %s in %s. %s"
            .formatted(column.name(), navigator.location(node), document, problem));
  }
}
