package org.oxql.adapter.select;

import java.util.List;
import java.util.function.Predicate;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;

/**
 * Some of the nodes of one path, described so that columns and indexes can find them. A path fixes
 * the names of all ancestors, so structure is tested by comparing positions alone.
 */
public sealed interface Selection {
  NodePath path();

  /** Every node of the path. */
  record All(NodePath path) implements Selection {}

  /** No node. */
  record None(NodePath path) implements Selection {}

  /**
   * The nodes that pass a test.
   *
   * @param test decides, given a cursor that stands on the node; it must not move the cursor
   * @param hint what an index can be asked for to find at least all that pass
   * @param description the test as a plan shows it
   */
  record Test(NodePath path, Predicate<ColumnCursor> test, Hint hint, String description)
      implements Selection {}

  /** The nodes that have one of {@code below}, whose path lies below {@code path}, inside them. */
  record Having(NodePath path, Selection below) implements Selection {}

  /** The nodes that lie inside one of {@code above}, whose path lies above {@code path}. */
  record Under(NodePath path, Selection above) implements Selection {}

  /** The nodes in all the parts, which are on the same path. */
  record And(NodePath path, List<Selection> parts) implements Selection {}

  /** The nodes in any of the parts, which are on the same path. */
  record Or(NodePath path, List<Selection> parts) implements Selection {}

  /** The nodes of the same path that are not in {@code excluded}. */
  record Not(NodePath path, Selection excluded) implements Selection {}
}
