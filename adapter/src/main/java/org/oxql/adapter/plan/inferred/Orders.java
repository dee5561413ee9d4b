package org.oxql.adapter.plan.inferred;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.oxql.adapter.plan.inferred.OrderQuestions.Question;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.scan.ColumnOrder;

/** The orders that one plan is made for. Notes which columns the planner asks about. */
public final class Orders {
  private final Map<ColumnRef, ColumnOrder> answers;
  private final Set<Question> asked = new LinkedHashSet<>();

  /** A column without an answer compares as text. */
  public Orders(Map<ColumnRef, ColumnOrder> answers) {
    this.answers = answers;
  }

  public OrderQuestions questions() {
    return new OrderQuestions(List.copyOf(asked));
  }

  ColumnOrder of(Origin origin) {
    return of(origin, Question.ALWAYS);
  }

  /** The order of the texts of an origin, if they are all copies from columns of like order. */
  ColumnOrder of(Origin origin, int parameter) {
    List<ColumnRef> columns = origin.copied().stream().map(Origin.Source::column).toList();
    if (origin.isMixed() || !columns.stream().allMatch(Orders::holdsStoredText)) {
      return ColumnOrder.TEXT;
    }
    columns.forEach(column -> asked.add(new Question(column, parameter)));
    return columns.stream()
        .map(column -> answers.getOrDefault(column, ColumnOrder.TEXT))
        .reduce(ColumnOrder::and)
        .orElse(ColumnOrder.TEXT);
  }

  private static boolean holdsStoredText(ColumnRef column) {
    return !column.isPath() && column.description().type() == ColumnType.VARCHAR;
  }
}
