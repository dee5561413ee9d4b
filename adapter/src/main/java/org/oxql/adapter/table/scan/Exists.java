package org.oxql.adapter.table.scan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.select.PathPlanner;
import org.oxql.adapter.select.PathUse;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.select.Selections;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.xml.Queries;
import org.oxql.adapter.sql.xml.XPathContext;
import org.oxql.adapter.sql.xml.XmlExists;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/**
 * {@code XMLEXISTS} or its negation, as a test of a row's node.
 *
 * @param operands those of the call, with anything in the place of the node
 */
public record Exists(XPathContext context, List<Operand> operands, boolean negated)
    implements NodeCondition {
  @Override
  public Selection select(Execution execution, CollectionReader reader, NodePath path) {
    @Nullable Object[] values = Operand.values(operands, execution);
    if (!(values[1] instanceof String text)) {
      return new Selection.None(path);
    }
    PathQuery query = context.query(text);
    NodeCondition.reviewKind(execution, reader, PathUse.of(XmlExists.NAME, query), path);
    Map<String, @Nullable Object> variables = context.variables(values);
    Navigator navigator =
        execution.memo(
            this,
            Navigator.class,
            () -> new Navigator(execution.work(), variables, execution.useIndexes()));
    Selection matching =
        execution.useIndexes()
            ? PathPlanner.exists(reader, query, variables, path, navigator)
            : new Selection.Test(
                path, row -> navigator.first(query, row.node()) != null, Hint.NONE, text);
    return negated ? Selections.not(matching) : matching;
  }

  @Override
  public void warnIfHopeless(
      Execution execution, CollectionReader reader, String table, List<NodePath> paths) {
    if (operands.get(1).value(execution) instanceof String text) {
      Queries.partialMatches(execution)
          .review(reader, PathUse.of(XmlExists.NAME, context.query(text)), paths);
    }
  }

  @Override
  public String describe(String column) {
    List<Operand> variables = operands.subList(XPathContext.FIRST_VARIABLE, operands.size());
    return (negated ? "NOT " : "")
        + "XMLEXISTS("
        + operands.get(1)
        + " PASSING "
        + column
        + (variables.isEmpty() ? "" : ", " + variables)
        + ")";
  }
}
