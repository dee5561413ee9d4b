package org.oxql.adapter.table.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.select.PathPlanner;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.xml.XPathContext;
import org.oxql.adapter.sql.xml.XmlTableRows;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/** The rows of an XMLTABLE in one run, as selections of the paths that its row path reaches. */
final class XmlTableNodes implements NodeSet {
  private final NodeSet input;
  private final int width;
  private final Map<NodePath, Rows> byPath = new LinkedHashMap<>();

  /** The selected nodes of one path, the path of the nodes they are found from, and the columns. */
  private record Rows(Selection selection, NodePath context, List<XmlTableField> fields) {}

  private XmlTableNodes(NodeSet input, int width) {
    this.input = input;
    this.width = width;
  }

  /** Null if the row path needs the navigator, or finds one node from several rows of the input. */
  static @Nullable XmlTableNodes of(
      XmlTableJoin join, Execution execution, @Nullable Object[] operands) {
    XmlTableNodes nodes =
        new XmlTableNodes(join.input().bind(execution).get(0), join.input().columns().size());
    XPathContext context = join.table().context();
    PathQuery query = context.query(String.valueOf(operands[1]));
    Map<String, @Nullable Object> variables = context.variables(operands);
    XmlTableField.Call call =
        new XmlTableField.Call(
            join,
            nodes.reader(),
            operands,
            new XmlTableRows(execution, context, join.table().columns(operands), operands));
    for (NodePath start : nodes.input.paths()) {
      List<Selection> found = PathPlanner.selections(nodes.reader(), query, variables, start);
      if (found == null) {
        return null;
      }
      for (Selection selection : found) {
        List<XmlTableField> fields = new ArrayList<>();
        for (int column = 0; column < join.added().size(); column++) {
          fields.add(new XmlTableField(call, column, selection.path()));
        }
        if (nodes.byPath.put(selection.path(), new Rows(selection, start, fields)) != null) {
          return null;
        }
      }
    }
    return nodes;
  }

  /** Whether the statistics prove that every column of every row has a value of its type. */
  boolean cannotFail() {
    return byPath.values().stream()
        .flatMap(rows -> rows.fields().stream())
        .allMatch(XmlTableField::cannotFail);
  }

  @Override
  public CollectionReader reader() {
    return input.reader();
  }

  @Override
  public List<NodePath> paths() {
    return List.copyOf(byPath.keySet());
  }

  @Override
  public Selection rows(NodePath path) {
    return requireNonNull(byPath.get(path)).selection();
  }

  @Override
  public Field field(int column, NodePath path) {
    Rows rows = requireNonNull(byPath.get(path));
    return column < width
        ? input.field(column, rows.context())
        : rows.fields().get(column - width).create();
  }

  @Override
  public void review(int column, NodeCondition test, Execution execution) {
    input.review(column, test, execution);
  }
}
