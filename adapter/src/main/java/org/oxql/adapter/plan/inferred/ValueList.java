package org.oxql.adapter.plan.inferred;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.ReturnTypes;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.plan.Operands;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.adapter.table.scan.Operand;
import org.oxql.adapter.table.scan.ValueKeys;

/**
 * A long IN list that goes by value, as one look-up in a set. Spelt out as {@link
 * ValueComparison}s, it might not fit in a Java method.
 */
public final class ValueList extends Routine {
  private static final int MAX_SPELLED_OUT = 8;

  /** All equalities, or all inequalities, of one text with constants. */
  private final List<RexCall> comparisons;

  /** What the comparisons of one list have in common. */
  private record Subject(RexNode text, ValueOrder order, boolean isTyped) {}

  /** The keys of the constants in one run; null stands for NULL. */
  private record Keys(Set<@Nullable String> all) {}

  private ValueList(Subject subject, List<RexCall> comparisons) {
    super(
        (isNegated(comparisons) ? "NOT IN AS " : "IN AS ")
            + subject.order()
            + " "
            + constants(comparisons),
        Signature.ANY,
        ReturnTypes.BOOLEAN_FORCE_NULLABLE,
        body(subject, constants(comparisons), isNegated(comparisons)).strict());
    this.comparisons = comparisons;
  }

  /** An OR or AND in which each long list is one call. */
  static RexNode gather(RexBuilder builder, RexCall junction) {
    SqlKind listed = junction.isA(SqlKind.OR) ? SqlKind.EQUALS : SqlKind.NOT_EQUALS;
    Map<Subject, List<RexCall>> lists = new LinkedHashMap<>();
    for (RexNode part : junction.getOperands()) {
      if (part instanceof RexCall call
          && call.getOperator() instanceof ValueComparison comparison
          && ValueComparison.kindOf(call) == listed
          && Operands.of(call.getOperands().get(1)) != null) {
        boolean isTyped = !Lineage.isText(call.getOperands().get(1));
        Subject subject =
            new Subject(call.getOperands().get(0), comparison.order().order(), isTyped);
        lists.computeIfAbsent(subject, absent -> new ArrayList<>()).add(call);
      }
    }
    lists.values().removeIf(list -> list.size() <= MAX_SPELLED_OUT);
    if (lists.isEmpty()) {
      return junction;
    }
    List<RexNode> parts = new ArrayList<>(junction.getOperands());
    lists.forEach(
        (subject, list) -> {
          ValueList function = new ValueList(subject, list);
          RexNode call = builder.makeCall(junction.getType(), function, List.of(subject.text()));
          parts.set(parts.indexOf(list.get(0)), call);
          parts.removeAll(new HashSet<>(list));
        });
    return parts.size() == 1 ? parts.get(0) : junction.clone(junction.getType(), parts);
  }

  /** The list as the comparisons that it stands for. */
  public RexNode spelledOut(RexBuilder builder, RexNode text) {
    return builder.makeCall(
        isNegated(comparisons) ? SqlStdOperatorTable.AND : SqlStdOperatorTable.OR,
        comparisons.stream()
            .map(each -> each.clone(each.getType(), List.of(text, each.getOperands().get(1))))
            .toList());
  }

  private static boolean isNegated(List<RexCall> comparisons) {
    return ValueComparison.kindOf(comparisons.get(0)) == SqlKind.NOT_EQUALS;
  }

  private static List<Operand> constants(List<RexCall> comparisons) {
    return comparisons.stream()
        .map(each -> each.getOperands().get(1))
        .<Operand>map(
            each -> new Operand.Spelled(requireNonNull(Operands.of(each)), each.getType()))
        .toList();
  }

  private static Body body(Subject subject, List<Operand> constants, boolean negated) {
    Object memoKey = new Object();
    return arguments -> {
      Execution execution = arguments.execution();
      Keys keys = execution.memo(memoKey, Keys.class, () -> keys(subject, constants, execution));
      String text = arguments.text(0);
      if (keys.all().contains(ValueKeys.ofAnyText(subject.order(), text))) {
        return !negated;
      }
      boolean isUnknown = keys.all().contains(null) || (subject.isTyped() && text.isEmpty());
      return isUnknown ? null : negated;
    };
  }

  private static Keys keys(Subject subject, List<Operand> constants, Execution execution) {
    Set<@Nullable String> keys = new HashSet<>();
    for (Object text : Operand.values(constants, execution)) {
      keys.add(text == null ? null : ValueKeys.ofAnyText(subject.order(), (String) text));
    }
    return new Keys(keys);
  }
}
