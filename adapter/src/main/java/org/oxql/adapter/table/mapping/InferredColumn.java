package org.oxql.adapter.table.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.shape.ColumnShape;
import org.oxql.adapter.table.shape.PlainPath;
import org.oxql.storage.index.NodePath;

/** A value that each row of an inferred table has at most once. */
public final class InferredColumn {
  private final String name;
  private final Reading reading;
  private final ListMultimap<NodePath, NodePath> sources;
  private final @Nullable Origin origin;
  private final @Nullable ColumnShape shape;

  /** Where inference found a column, and what it calls it without {@code names = 'short'}. */
  record Origin(Place place, String fullName) {}

  /** A column has an origin, a shape, or both if a statement has changed an inferred one. */
  InferredColumn(
      String name,
      Reading reading,
      ListMultimap<NodePath, NodePath> sources,
      @Nullable Origin origin,
      @Nullable ColumnShape shape) {
    this.name = name;
    this.reading = reading;
    this.sources = sources;
    this.origin = origin;
    this.shape = shape;
  }

  /** For each path of rows, the paths of a branch that lie {@code depth} steps below it. */
  static ListMultimap<NodePath, NodePath> sourcesOf(Branch branch, int depth) {
    ImmutableListMultimap.Builder<NodePath, NodePath> sources = ImmutableListMultimap.builder();
    for (NodePath source : branch.live()) {
      NodePath row = source;
      for (int step = 0; step < depth; step++) {
        row = requireNonNull(row.parent());
      }
      sources.put(row, source);
    }
    return sources.build();
  }

  InferredColumn renamed(String newName) {
    return new InferredColumn(newName, reading, sources, origin, shape);
  }

  public String name() {
    return name;
  }

  /** How the stored text is read; for a column with an {@link #expression}, as text. */
  public Reading reading() {
    return reading;
  }

  /** The type that queries see. */
  public ValueFormat format() {
    return shape != null && shape.format() != null ? shape.format() : reading.format();
  }

  /** The SQL that computes the value from the stored text, if it is not simply converted. */
  public @Nullable String expression() {
    return shape == null ? null : shape.using();
  }

  /**
   * For each path of rows, the paths that hold the value: several where prefixes vary, and none if
   * the column {@link #isEvaluated}.
   */
  public ListMultimap<NodePath, NodePath> sources() {
    return sources;
  }

  /** Whether only XPath can find the value. */
  public boolean isEvaluated() {
    return shape != null && PlainPath.ofColumn(shape.path()) == null;
  }

  /** The way from the row to the value, such as {@code /Music/@id}; empty for own text. */
  public String steps() {
    if (origin != null && !isEvaluated()) {
      return origin.place().steps();
    }
    return path().equals(".") ? "" : "/" + path();
  }

  /** The same as a statement gives it. */
  public String path() {
    return shape != null ? shape.path() : requireNonNull(origin).place().exactPath();
  }

  /** What statements have said of this column, if anything. */
  public @Nullable ColumnShape shape() {
    return shape;
  }

  /** A shape that keeps the column as it is, also through loads that lack it. */
  public ColumnShape pinned() {
    return shape != null ? shape : new ColumnShape(name, path(), inferredName(), null);
  }

  /** The full name that inference gives it; null if only a statement makes it a column. */
  public @Nullable String inferredName() {
    return origin == null ? null : origin.fullName();
  }

  @Nullable Origin origin() {
    return origin;
  }
}
