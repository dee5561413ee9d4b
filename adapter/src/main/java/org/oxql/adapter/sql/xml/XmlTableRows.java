package org.oxql.adapter.sql.xml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.xml.XMLConstants;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.text.Whitespace;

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
    return item.isNode() ? fromNode(index, text, item.node(), node) : fromText(index, text, node);
  }

  /** Whether a column of this type is NULL for {@code xsi:nil}. Text and XML give what is there. */
  public static boolean honoursNil(RelDataType type) {
    return !SqlTypeUtil.isCharacter(type) && !XmlType.is(type);
  }

  /**
   * The value of a column whose path found one node.
   *
   * @param text the string value of {@code found}
   * @param place the node that an error names
   */
  public @Nullable Object fromNode(int index, String text, XmlNode found, XmlNode place) {
    XmlTableColumn column = columns.get(index);
    if (!honoursNil(column.type()) || !Whitespace.trim(text).isEmpty() || !isNil(found)) {
      return fromText(index, text, place);
    }
    // The document says that there is no value, so a DEFAULT for missing ones does not apply.
    if (column.type().isNullable()) {
      return null;
    }
    throw fault(
        ErrorCode.NULL_NOT_ALLOWED,
        column,
        place,
        "It is NOT NULL, but its element has xsi:nil. To use a DEFAULT there, write %s."
            .formatted(pathWithoutEmpty(index)));
  }

  private static boolean isNil(XmlNode element) {
    return element.attributes(XmlTableRows::isNilName).stream()
        .map(nil -> Whitespace.trim(nil.rawText()))
        .anyMatch(value -> value.equals("true") || value.equals("1"));
  }

  private static boolean isNilName(Name name) {
    return name.local().equals("nil")
        && name.namespace().equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
  }

  private Object fromText(int index, String text, XmlNode node) {
    XmlTableColumn column = columns.get(index);
    try {
      Cast.warnOfLostDigits(text, column.type(), work);
      return Conversions.assign(text, column.type());
    } catch (OxqlException misfit) {
      throw fault(misfit.code(), column, node, misfit.getMessage() + " " + advice(index, text));
    }
  }

  private String advice(int index, String text) {
    if (!Whitespace.trim(text).isEmpty() || !honoursNil(columns.get(index).type())) {
      return "Read it as VARCHAR to see all values.";
    }
    ResultType result = requireNonNull(paths.get(index)).type();
    return result == ResultType.NODES
        ? "To treat an empty value as missing, write " + pathWithoutEmpty(index) + "."
        : "To treat an empty value as missing, read it as VARCHAR and cast NULLIF(TRIM(%s), '')."
            .formatted(columns.get(index).name());
  }

  /** The column's PATH clause, changed to pass over nodes without text. */
  private String pathWithoutEmpty(int index) {
    String path = String.valueOf(paths.get(index)).strip();
    boolean takesPredicate = !path.contains("|") && !path.endsWith(".") && !path.equals("/");
    String filtered = (takesPredicate ? path : "(" + path + ")") + "[normalize-space()]";
    return "PATH '" + filtered.replace("'", "''") + "'";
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
