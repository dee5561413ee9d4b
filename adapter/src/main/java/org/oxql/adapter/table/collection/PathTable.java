package org.oxql.adapter.table.collection;

import static org.oxql.adapter.table.ColumnType.BIGINT;
import static org.oxql.adapter.table.ColumnType.INTEGER;
import static org.oxql.adapter.table.ColumnType.VARCHAR;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.oxql.adapter.Column;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/** The element and attribute paths that have nodes, each before those below it. */
public final class PathTable extends ComputedRelation<PathTable.Entry> {
  private static final List<Column<Entry>> COLUMNS =
      List.of(
          required("node_id", VARCHAR, "The path written as type codes.", Entry::nodeId),
          required("path", VARCHAR, "The path as written.", entry -> entry.path().toString()),
          required("kind", VARCHAR, "element or attribute.", Entry::kind),
          required("depth", INTEGER, "The number of steps.", entry -> entry.path().depth()),
          required("node_count", BIGINT, "The nodes in current documents.", Entry::count));

  private final String collection;

  /** A path with the summary that describes it. */
  public record Entry(PathSummary summary, NodePath path) {
    String nodeId() {
      return summary.nodeId(path);
    }

    String kind() {
      return path.kind() == NodeKind.ELEMENT ? "element" : "attribute";
    }

    long count() {
      return summary.statistics(path).count();
    }
  }

  public PathTable(String name, String collection) {
    super(name, COLUMNS);
    this.collection = collection;
  }

  /** The rows that a summary gives. */
  public static Stream<Entry> entries(PathSummary summary) {
    return summary.descendants(summary.root()).stream()
        .filter(path -> path.kind() == NodeKind.ELEMENT || path.kind() == NodeKind.ATTRIBUTE)
        .map(path -> new Entry(summary, path))
        .filter(entry -> entry.count() > 0);
  }

  @Override
  protected Iterator<Entry> items(Execution execution, Condition condition) {
    return entries(execution.reader(collection).collection().summary()).iterator();
  }

  @Override
  public List<String> access(Execution execution, Condition condition, List<Integer> wanted) {
    return List.of("path summary");
  }
}
