package org.oxql.adapter.table.scan;

import java.util.List;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.sql.Execution;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/** The rows of a {@link NodeRelation} in one collection of one snapshot. */
public interface NodeSet {
  CollectionReader reader();

  /** The paths whose nodes are the rows. */
  List<NodePath> paths();

  /** A new field for a column of the rows of one path. */
  Field field(int column, NodePath path);

  /** The nodes of a path that are rows. */
  default Selection rows(NodePath path) {
    return new Selection.All(path);
  }

  /** Told of each test of an XML column, once for a run, so that it can warn of a useless one. */
  default void review(int column, NodeCondition test, Execution execution) {}
}
