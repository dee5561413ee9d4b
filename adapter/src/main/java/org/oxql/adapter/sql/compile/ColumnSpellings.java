package org.oxql.adapter.sql.compile;

import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.oxql.adapter.plan.inferred.ColumnRef;
import org.oxql.adapter.table.StoreTable;
import org.oxql.adapter.table.collection.InferredRelation;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;

/**
 * What the inferred columns spell that one plan has asked about. Their values can change while the
 * shape of the tables does not. Unlike an order, they decide the types of results and so are needed
 * before the plan runs; a cached plan serves only as long as these answers hold.
 */
final class ColumnSpellings {
  private final Map<ColumnRef, Spelling> answers = new HashMap<>();

  /** Called only while the plan is being made. */
  Spelling of(SqlValidatorTable table, int column, Snapshot snapshot) {
    StoreTable stored = table.unwrap(StoreTable.class);
    return stored != null && stored.relation() instanceof InferredRelation relation
        ? answers.computeIfAbsent(new ColumnRef(relation, column), asked -> find(asked, snapshot))
        : Spelling.UNKNOWN;
  }

  boolean holdIn(Snapshot snapshot) {
    return answers.entrySet().stream()
        .allMatch(answer -> find(answer.getKey(), snapshot) == answer.getValue());
  }

  private static Spelling find(ColumnRef column, Snapshot snapshot) {
    InferredRelation relation = column.relation();
    Work work = new Work();
    return switch (relation.order(column.column(), snapshot, work)) {
      case TEXT -> Spelling.UNKNOWN;
      case NUMBER ->
          relation.hasFractions(column.column(), snapshot, work)
              ? Spelling.NUMBER
              : Spelling.WHOLE_NUMBER;
      case DATE -> Spelling.DATE;
      case TIME -> Spelling.TIME;
      case TIMESTAMP -> Spelling.TIMESTAMP;
    };
  }
}
