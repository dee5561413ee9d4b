package org.oxql.adapter.plan.inferred;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.oxql.adapter.table.mapping.Doubt;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;

/**
 * The columns whose doubts, if they have any, may make a query's result wrong. A table's {@code
 * _path} stands for the table. Doubts come and go with the data, so each run asks for them.
 */
public record DoubtfulUses(List<ColumnRef> columns) {
  public static DoubtfulUses of(Lineage lineage) {
    return new DoubtfulUses(
        lineage.hasInferredTables()
            ? Stream.concat(ColumnUses.of(lineage).stream(), TableUses.of(lineage).stream())
                .distinct()
                .toList()
            : List.of());
  }

  /** Raises a warning for each doubt, and returns those about the values of columns. */
  public List<String> warn(Snapshot snapshot, Work work) {
    List<String> ofValues = new ArrayList<>();
    for (ColumnRef used : columns) {
      for (Doubt doubt : used.relation().doubts(used.column(), snapshot, work)) {
        work.warn(doubt.warning());
        if (!used.isPath()) {
          ofValues.add(doubt.warning());
        }
      }
    }
    return ofValues;
  }
}
