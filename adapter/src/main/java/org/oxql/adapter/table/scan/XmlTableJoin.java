package org.oxql.adapter.table.scan;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.select.PartialMatches;
import org.oxql.adapter.select.PathPlanner;
import org.oxql.adapter.select.PathUse;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.xml.Queries;
import org.oxql.adapter.sql.xml.XmlTable;
import org.oxql.adapter.sql.xml.XmlTableRows;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.NodePath;

/**
 * The rows of a table, each joined to the rows of an XMLTABLE over its node. Where the summary can
 * answer the row path, the nodes are read as path columns; otherwise each row's node is navigated.
 *
 * @param nodeColumn the input's column that is passed
 * @param operands those of the call, with anything in the place of the node
 * @param added the XMLTABLE's columns, which come after the input's
 */
public record XmlTableJoin(
    NodeRelation input,
    int nodeColumn,
    XmlTable table,
    List<Operand> operands,
    List<ColumnDescription> added)
    implements Relation {

  @Override
  public List<ColumnDescription> columns() {
    return Stream.concat(input.columns().stream(), added.stream()).toList();
  }

  @Override
  public boolean accepts(Condition condition) {
    return isOnInput(condition) ? input.accepts(condition) : condition.testsValuesOnly();
  }

  private boolean isOnInput(Condition condition) {
    int width = input.columns().size();
    return condition.columns().allMatch(column -> column < width);
  }

  @Override
  public Iterator<@Nullable Object[]> rows(
      Execution execution, Condition condition, List<Integer> columns) {
    @Nullable Object[] values = Operand.values(operands, execution);
    if (values[1] == null) {
      return Collections.emptyIterator();
    }
    warnOfPartialMatches(execution, String.valueOf(values[1]), part(condition, true));
    XmlTableNodes nodes = asColumns(execution, values, condition, columns);
    if (nodes != null && nodes.cannotFail()) {
      return scan(execution, nodes, condition, columns);
    }
    // A value that does not convert is an error, so every one is read before any row is dropped.
    Condition after = part(condition, false);
    int width = input.columns().size();
    IntStream ofInput =
        IntStream.concat(columns.stream().mapToInt(Integer::intValue), after.columns());
    List<Integer> read =
        IntStream.concat(
                ofInput.filter(column -> column < width).distinct(),
                IntStream.range(width, width + added.size()))
            .boxed()
            .toList();
    Iterator<@Nullable Object[]> wide =
        nodes != null
            ? scan(execution, nodes, part(condition, true), read)
            : navigate(
                execution,
                values,
                part(condition, true),
                read.subList(0, read.size() - added.size()));
    return narrow(wide, read, new Filter(execution, after, columns()), columns);
  }

  /**
   * Warns of names that miss a document which the input's condition keeps. The input is read for
   * this only while the summary shows that some name misses documents.
   */
  private void warnOfPartialMatches(Execution execution, String path, Condition onInput) {
    PathUse use = table.context().use(XmlTable.NAME, path, table.columns());
    PartialMatches partialMatches = Queries.partialMatches(execution);
    Iterator<@Nullable Object[]> rows = null;
    for (NodeSet set : input.bind(execution)) {
      for (NodePath rowPath : set.paths()) {
        NodePath context = set.field(nodeColumn, rowPath).path();
        while (partialMatches.mayWarn(set.reader(), use, context)) {
          rows = rows != null ? rows : input.rows(execution, onInput, List.of(nodeColumn));
          if (!rows.hasNext()) {
            return;
          }
          if (rows.next()[0] instanceof XmlValue value) {
            partialMatches.visit(use, value.node());
          }
        }
      }
    }
  }

  /** The conjuncts that test the input alone, or the others. */
  private Condition part(Condition condition, boolean onInput) {
    List<Condition> conjuncts =
        condition instanceof Condition.All all ? all.parts() : List.of(condition);
    return Condition.and(conjuncts.stream().filter(each -> isOnInput(each) == onInput).toList());
  }

  private @Nullable XmlTableNodes asColumns(
      Execution execution, @Nullable Object[] values, Condition condition, List<Integer> columns) {
    int width = input.columns().size();
    boolean counts =
        IntStream.concat(columns.stream().mapToInt(Integer::intValue), condition.columns())
            .anyMatch(
                column -> column >= width && table.columns().get(column - width).isOrdinality());
    boolean possible =
        execution.useIndexes() && input.collection().isPresent() && !(input instanceof ParentJoin);
    return possible && !counts ? XmlTableNodes.of(this, execution, values) : null;
  }

  private Iterator<@Nullable Object[]> scan(
      Execution execution, XmlTableNodes nodes, Condition condition, List<Integer> columns) {
    return new NodeScan(new Filter(execution, condition, columns()).scans(nodes, columns)).rows();
  }

  private Iterator<@Nullable Object[]> navigate(
      Execution execution, @Nullable Object[] values, Condition condition, List<Integer> kept) {
    XmlTableRows computed =
        new XmlTableRows(execution, table.context(), table.columns(values), values);
    PathQuery query = table.context().query(String.valueOf(values[1]));
    Map<String, @Nullable Object> variables = table.context().variables(values);
    Navigator navigator = new Navigator(execution.work(), variables, execution.useIndexes());
    Function<XmlNode, Iterator<Item>> items =
        node ->
            execution.useIndexes()
                ? PathPlanner.select(node, query, variables, navigator)
                : navigator.items(query, node);
    List<Integer> read = ImmutableList.<Integer>builder().addAll(kept).add(nodeColumn).build();
    return Iterators.concat(
        Iterators.transform(
            input.rows(execution, condition, read), row -> expand(row, items, computed)));
  }

  /** The rows for one row of the input, whose last value is the node. */
  private Iterator<@Nullable Object[]> expand(
      @Nullable Object[] row, Function<XmlNode, Iterator<Item>> items, XmlTableRows computed) {
    int kept = row.length - 1;
    if (!(row[kept] instanceof XmlValue context)) {
      return Collections.emptyIterator();
    }
    int[] ordinal = {0};
    return Iterators.transform(
        Iterators.filter(items.apply(context.node()), Item::isNode),
        item -> {
          @Nullable Object[] joined = Arrays.copyOf(row, kept + added.size());
          System.arraycopy(computed.row(item.node(), ++ordinal[0]), 0, joined, kept, added.size());
          return joined;
        });
  }

  private Iterator<@Nullable Object[]> narrow(
      Iterator<@Nullable Object[]> wide, List<Integer> read, Filter filter, List<Integer> columns) {
    int[] places = IntStream.range(0, columns().size()).map(read::indexOf).toArray();
    int[] kept = columns.stream().mapToInt(column -> places[column]).toArray();
    return Iterators.transform(
        Iterators.filter(wide, row -> filter.holds(column -> row[places[column]])),
        row -> {
          @Nullable Object[] narrow = new Object[kept.length];
          for (int i = 0; i < kept.length; i++) {
            narrow[i] = row[kept[i]];
          }
          return narrow;
        });
  }

  @Override
  public List<String> access(Execution execution, Condition condition, List<Integer> columns) {
    @Nullable Object[] values = Operand.values(operands, execution);
    XmlTableNodes nodes =
        values[1] == null ? null : asColumns(execution, values, condition, columns);
    if (nodes == null) {
      List<String> lines =
          new ArrayList<>(input.access(execution, part(condition, true), List.of()));
      lines.add(
          "then XMLTABLE from each row's node, by "
              + (execution.useIndexes() ? "its paths" : "navigation"));
      return lines;
    }
    Filter filter =
        new Filter(execution, nodes.cannotFail() ? condition : part(condition, true), columns());
    return filter.scans(nodes, List.of()).stream().map(PathScan::describe).toList();
  }

  @Override
  public String toString() {
    return "("
        + input
        + " with "
        + table.getName()
        + " of $"
        + nodeColumn
        + ", "
        + operands.subList(1, operands.size())
        + ")";
  }
}
