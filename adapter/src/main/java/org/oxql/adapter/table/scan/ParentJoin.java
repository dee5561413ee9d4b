package org.oxql.adapter.table.scan;

import com.google.common.collect.ImmutableList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/**
 * Child rows with the columns of their parent rows after their own. A child's path fixes the path
 * of its parent, so the join is one scan of the children beside cursors that follow the parents.
 *
 * @param link the child's column that holds the parent's position
 * @param keepsOrphans whether children whose parent is in another table stay, with NULLs
 */
public record ParentJoin(NodeRelation child, int link, NodeRelation parent, boolean keepsOrphans)
    implements NodeRelation {

  @Override
  public List<ColumnDescription> columns() {
    return ImmutableList.<ColumnDescription>builder()
        .addAll(child.columns())
        .addAll(parent.columns())
        .build();
  }

  @Override
  public Optional<String> collection() {
    return child.collection();
  }

  @Override
  public Optional<Key> identifies(int column) {
    return column < child.columns().size() ? child.identifies(column) : Optional.empty();
  }

  @Override
  public Optional<Key> refersTo(int column) {
    int width = child.columns().size();
    if (column < width) {
      return child.refersTo(column);
    }
    return parent.refersTo(column - width).or(() -> parent.identifies(column - width));
  }

  /** A test of a node that may be missing cannot be told from a test of the row's own. */
  @Override
  public boolean accepts(Condition condition) {
    int width = child.columns().size();
    boolean onChildOnly = condition.columns().allMatch(column -> column < width);
    boolean onValuesOnly = condition.testsValuesOnly();
    return onValuesOnly || (onChildOnly ? child.accepts(condition) : !mayLackNodes(this));
  }

  private static boolean mayLackNodes(NodeRelation relation) {
    return relation instanceof ParentJoin join
        && (join.keepsOrphans || mayLackNodes(join.child) || mayLackNodes(join.parent));
  }

  @Override
  public List<NodeSet> bind(Execution execution) {
    return List.of(new Joined(child.bind(execution).get(0), parent.bind(execution).get(0)));
  }

  @Override
  public String toString() {
    return "("
        + child
        + (keepsOrphans ? " left" : "")
        + " merge join parent "
        + parent
        + " on $"
        + link
        + ")";
  }

  /** The path of the rows that a link refers to, or null where the link is NULL. */
  static @Nullable NodePath linkedPath(NodeSet children, int link, NodePath path) {
    Field field = children.field(link, path);
    return field.isKey() ? field.path() : null;
  }

  private final class Joined implements NodeSet {
    private final NodeSet children;
    private final NodeSet parents;
    private final int width = child.columns().size();
    private final Map<NodePath, NodePath> parentPaths = new LinkedHashMap<>();

    Joined(NodeSet children, NodeSet parents) {
      this.children = children;
      this.parents = parents;
      Set<NodePath> candidates = new HashSet<>(parents.paths());
      for (NodePath path : children.paths()) {
        NodePath linked = linkedPath(children, link, path);
        if (linked != null && candidates.contains(linked)) {
          parentPaths.put(path, linked);
        }
      }
    }

    @Override
    public CollectionReader reader() {
      return children.reader();
    }

    @Override
    public List<NodePath> paths() {
      return keepsOrphans ? children.paths() : List.copyOf(parentPaths.keySet());
    }

    @Override
    public Field field(int column, NodePath path) {
      if (column < width) {
        return children.field(column, path);
      }
      NodePath parentPath = parentPaths.get(path);
      return parentPath == null
          ? Field.constant(path, null)
          : parents.field(column - width, parentPath);
    }

    @Override
    public void review(int column, NodeCondition test, Execution execution) {
      if (column < width) {
        children.review(column, test, execution);
      } else {
        parents.review(column - width, test, execution);
      }
    }
  }
}
