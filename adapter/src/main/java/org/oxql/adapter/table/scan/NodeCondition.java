package org.oxql.adapter.table.scan;

import java.util.List;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.sql.Execution;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/** A test of a row's node by a path query. */
public interface NodeCondition {
  /** Exactly the nodes of the path that pass. */
  Selection select(Execution execution, CollectionReader reader, NodePath path);

  /** Warns if the test is of a form that no node on these paths can ever pass. */
  default void warnIfHopeless(
      Execution execution, CollectionReader reader, String table, List<NodePath> paths) {}

  String describe(String column);
}
