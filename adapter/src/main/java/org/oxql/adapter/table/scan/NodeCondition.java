package org.oxql.adapter.table.scan;

import java.util.List;
import org.oxql.adapter.select.PartialMatches;
import org.oxql.adapter.select.PathUse;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.xml.Queries;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/** A test of a row's node by a path query. */
public interface NodeCondition {
  /** Exactly the nodes of the path that pass. */
  Selection select(Execution execution, CollectionReader reader, NodePath path);

  /** Warns if the test can never pass on a table's paths, or misses some documents by its names. */
  void warnIfHopeless(
      Execution execution, CollectionReader reader, String table, List<NodePath> paths);

  /**
   * Warns of partial matches in a table that has not named its paths to {@link #warnIfHopeless}.
   * Such a table holds all the nodes of one kind.
   */
  static void reviewKind(Execution execution, CollectionReader reader, PathUse use, NodePath path) {
    PartialMatches partialMatches = Queries.partialMatches(execution);
    if (!partialMatches.isReviewed(use, path)) {
      List<NodePath> all = reader.collection().summary().paths();
      partialMatches.review(
          reader, use, all.stream().filter(each -> each.kind() == path.kind()).toList());
    }
  }

  String describe(String column);
}
