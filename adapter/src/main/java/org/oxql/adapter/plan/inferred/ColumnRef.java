package org.oxql.adapter.plan.inferred;

import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.collection.InferredRelation;

/** A column of an inferred table. Equal for all plans that are made for one shape of the schema. */
public record ColumnRef(InferredRelation relation, int column) {
  ColumnDescription description() {
    return relation.columns().get(column);
  }

  boolean isPath() {
    return column == relation.pathColumn();
  }

  boolean isNode() {
    return column == relation.nodeColumn();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ColumnRef that
        && column == that.column
        && relation.toString().equals(that.relation.toString());
  }

  @Override
  public int hashCode() {
    return 31 * relation.toString().hashCode() + column;
  }
}
