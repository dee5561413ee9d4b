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
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/** {@code CONTAINS} or its negation, as a test of a row's node. */
public record Contains(Operand query, boolean negated) implements NodeCondition {
  @Override
  public Selection select(Execution execution, CollectionReader reader, NodePath path) {
    PathQuery pattern = pattern(execution);
    if (pattern == null) {
      return new Selection.None(path);
    }
    NodeCondition.reviewKind(execution, reader, PathUse.of(PathUse.CONTAINS, pattern), path);
    Navigator navigator =
        execution.memo(
            this,
            Navigator.class,
            () -> new Navigator(execution.work(), Map.of(), execution.useIndexes()));
    Selection matching =
        execution.useIndexes()
            ? PathPlanner.contains(reader, pattern, path, navigator)
            : new Selection.Test(
                path,
                row -> navigator.contains(pattern, row.node()),
                Hint.NONE,
                pattern.toString());
    return negated ? Selections.not(matching) : matching;
  }

  private @Nullable PathQuery pattern(Execution execution) {
    String text = (String) query.value(execution);
    return text == null ? null : PathQuery.pattern(text);
  }

  @Override
  public void warnIfHopeless(
      Execution execution, CollectionReader reader, String table, List<NodePath> paths) {
    PathQuery pattern = pattern(execution);
    if (pattern == null || paths.isEmpty()) {
      return;
    }
    Queries.partialMatches(execution).review(reader, PathUse.of(PathUse.CONTAINS, pattern), paths);
    if (!new Reach(paths).misses(pattern.in(reader.collection()).rowPattern())) {
      return;
    }
    String written = pattern.toString().strip();
    String example = written.startsWith("//") ? written.substring(2) : "title = \"x\"";
    execution
        .work()
        .warn(
            ("An absolute path in CONTAINS(%s) can never select a row of %s, and is true only for the nodes that it selects. "
                    + "To look inside each row, use a relative path such as %s.")
                .formatted(Operand.quote(written), table, Operand.quote(example)));
  }

  @Override
  public String describe(String column) {
    return (negated ? "NOT " : "") + column + " CONTAINS(" + query + ")";
  }
}
