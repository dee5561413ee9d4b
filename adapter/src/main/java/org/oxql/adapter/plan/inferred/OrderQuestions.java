package org.oxql.adapter.plan.inferred;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.value.Moment;
import org.oxql.adapter.table.collection.InferredRelation;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.adapter.table.scan.ColumnOrder;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;
import org.oxql.storage.text.Whitespace;

/**
 * The columns on whose order a plan depends. One stored value can change an order, so each run asks
 * anew, and takes the plan that was made for its answers.
 */
public record OrderQuestions(List<Question> questions) {
  /**
   * A column whose order counts.
   *
   * @param parameter unless it is {@link #ALWAYS}, the order counts only if this parameter spells a
   *     date or time. So a look-up of any other text does not survey its column.
   */
  record Question(ColumnRef column, int parameter) {
    static final int ALWAYS = -1;
  }

  /** The orders of those columns that do not compare as text. */
  public Map<ColumnRef, ColumnOrder> answer(
      Snapshot snapshot, List<@Nullable Object> parameters, Work work) {
    Map<ColumnRef, ColumnOrder> orders = new HashMap<>();
    for (Question question : questions) {
      if (question.parameter() == Question.ALWAYS
          || spellsMoment(parameters.get(question.parameter()))) {
        InferredRelation relation = question.column().relation();
        int column = question.column().column();
        ValueOrder order = relation.order(column, snapshot, work);
        if (order != ValueOrder.TEXT) {
          boolean isIndexed = relation.isIndexedByValue(column, snapshot, work);
          orders.put(question.column(), new ColumnOrder(order, isIndexed));
        }
      }
    }
    return orders;
  }

  static boolean spellsMoment(@Nullable Object value) {
    return value instanceof String text && Moment.parse(Whitespace.trim(text)) != null;
  }
}
