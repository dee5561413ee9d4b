package org.oxql.adapter.table.scan;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.select.Selection;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;

/**
 * How one column gets its value for the rows of one path. A field belongs to the nodes of {@link
 * #path}: the rows themselves, or nodes around them. It may keep cursors of its own, so it serves
 * one reader, which goes forward.
 */
public abstract class Field {
  private final NodePath path;

  protected Field(NodePath path) {
    this.path = path;
  }

  /** A field that is computed from a cursor on the node. */
  public static Field of(NodePath path, Function<ColumnCursor, @Nullable Object> value) {
    return new Field(path) {
      @Override
      public @Nullable Object read(ColumnCursor node) {
        return value.apply(node);
      }
    };
  }

  /** The node itself, of which nothing is read yet. */
  public static Field node(NodePath path) {
    return of(path, node -> XmlValue.of(node.node()));
  }

  /** A value that the path alone decides, so that a condition takes or drops the whole path. */
  public static Field constant(NodePath path, @Nullable Object value) {
    return new Field(path) {
      @Override
      public @Nullable Object read(ColumnCursor node) {
        return value;
      }

      @Override
      public Selection select(ValueTest test) {
        return test.accepts(value) ? new Selection.All(path) : new Selection.None(path);
      }
    };
  }

  /** The node's position, which a condition turns into a seek. */
  public static Field position(NodePath path) {
    return new Field(path) {
      @Override
      public Object read(ColumnCursor node) {
        return node.position();
      }

      @Override
      public Span positions(ValueTest test) {
        return test.span();
      }

      @Override
      boolean isKey() {
        return true;
      }
    };
  }

  public final NodePath path() {
    return path;
  }

  /** The value for the node that the cursor stands on. The cursor is not moved. */
  public abstract @Nullable Object read(ColumnCursor node);

  /** The nodes of {@link #path} whose value passes. */
  public Selection select(ValueTest test) {
    return new Selection.Test(path, node -> test.accepts(read(node)), Hint.NONE, test.toString());
  }

  /** A span around the positions of the nodes whose value passes. */
  public Span positions(ValueTest test) {
    return Span.ALL;
  }

  /** Whether the value identifies the field's node. */
  boolean isKey() {
    return false;
  }

  /** This field as one of rows that lie inside its nodes. Each node's value is read once. */
  final Field seenFrom(NodePath rows, CollectionReader reader) {
    if (rows.equals(path)) {
      return this;
    }
    Field outer = this;
    ColumnCursor around = reader.column(path);
    return new Field(rows) {
      private long end = -1;
      private @Nullable Object value;

      @Override
      public @Nullable Object read(ColumnCursor row) {
        if (row.position() > end) {
          around.seekAround(row.position());
          end = around.end();
          value = outer.read(around);
        }
        return value;
      }
    };
  }
}
