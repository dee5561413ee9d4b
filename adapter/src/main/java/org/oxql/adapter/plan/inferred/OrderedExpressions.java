package org.oxql.adapter.plan.inferred;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.table.scan.ColumnOrder;
import org.oxql.adapter.table.scan.Comparisons.Operator;

/** Makes the comparisons and windows in the expressions of one operator go by value. */
final class OrderedExpressions extends RexShuttle {
  private static final Set<SqlKind> EQUALITIES = Set.of(SqlKind.EQUALS, SqlKind.NOT_EQUALS);

  private final RelNode owner;
  private final Lineage lineage;
  private final Orders orders;
  private final UnaryOperator<RelNode> subqueries;
  private final RexBuilder builder;
  private final Set<RexSubQuery> equalities = Sets.newIdentityHashSet();

  OrderedExpressions(
      RelNode owner, Lineage lineage, Orders orders, UnaryOperator<RelNode> subqueries) {
    this.owner = owner;
    this.lineage = lineage;
    this.orders = orders;
    this.subqueries = subqueries;
    this.builder = owner.getCluster().getRexBuilder();
  }

  @Override
  public RexNode visitCall(RexCall call) {
    RexNode byValue = null;
    if (Operator.of(call.getKind()) != null) {
      byValue = comparison(call);
    } else if (call.isA(SqlKind.CAST)) {
      byValue = conversion(call);
    } else if (call.getOperator() instanceof Extreme function) {
      byValue = extreme(call, function);
    } else if (call.isA(SqlKind.AND) || call.isA(SqlKind.OR)) {
      equalities.addAll(QuantifiedEqualities.among(call));
      RexNode junction = super.visitCall(call);
      return junction instanceof RexCall parts && !parts.equals(call)
          ? ValueList.gather(builder, parts)
          : junction;
    }
    return byValue != null ? byValue : super.visitCall(call);
  }

  private @Nullable RexNode comparison(RexCall call) {
    RexNode left = call.getOperands().get(0);
    RexNode right = call.getOperands().get(1);
    if (left.getType().isStruct()) {
      return call.isA(EQUALITIES) ? null : rowComparison(call);
    }
    if (!Lineage.isText(left) || !Lineage.isText(right)) {
      return typedComparison(call, left, right);
    }
    ColumnOrder order =
        call.isA(EQUALITIES)
            ? orderOfEquality(left, right)
            : orderOfRange(lineage.of(left, owner), lineage.of(right, owner));
    return order.isByValue()
        ? ValueComparison.of(builder, call, order, left.accept(this), right.accept(this))
        : null;
  }

  /** Rows compare as ORDER BY sorts them, so that {@code (a, b) > (?, ?)} gives the next page. */
  private @Nullable RexNode rowComparison(RexCall call) {
    List<RexNode> left = Lineage.fieldsOf(call.getOperands().get(0));
    List<RexNode> right = Lineage.fieldsOf(call.getOperands().get(1));
    if (left == null || right == null) {
      return null;
    }
    List<ColumnOrder> fields = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      fields.add(orderOfRange(left.get(i), right.get(i)));
    }
    return fields.stream().anyMatch(ColumnOrder::isByValue)
        ? call.clone(
            call.getType(),
            call.getOperands().stream().map(row -> withSortKeys((RexCall) row, fields)).toList())
        : null;
  }

  private RexNode withSortKeys(RexCall row, List<ColumnOrder> fields) {
    if (!row.isA(SqlKind.ROW)) {
      return row.clone(
          row.getType(), List.of(withSortKeys((RexCall) row.getOperands().get(0), fields)));
    }
    List<RexNode> keys = new ArrayList<>();
    for (RexNode field : row.getOperands()) {
      keys.add(sortKey(fields.get(keys.size()), field.accept(this)));
    }
    return row.clone(row.getType(), keys);
  }

  private @Nullable RexNode extreme(RexCall call, Extreme function) {
    List<ColumnOrder> byValue =
        call.getOperands().stream().map(this::orderOf).filter(ColumnOrder::isByValue).toList();
    ColumnOrder order = byValue.stream().reduce(ColumnOrder::and).orElse(ColumnOrder.TEXT);
    return order.isByValue()
        ? builder.makeCall(
            call.getType(), function.in(order.order()), visitList(call.getOperands()))
        : null;
  }

  ColumnOrder orderOfRange(RexNode left, RexNode right) {
    return Lineage.isText(left) && Lineage.isText(right)
        ? orderOfRange(lineage.of(left, owner), lineage.of(right, owner))
        : ColumnOrder.TEXT;
  }

  /** One side that goes by value is enough, since each text of the other may spell one too. */
  private ColumnOrder orderOfRange(Origin left, Origin right) {
    ColumnOrder first = orders.of(left);
    ColumnOrder second = orders.of(right);
    if (first.isByValue() && second.isByValue()) {
      return first.and(second);
    }
    ColumnOrder order = first.isByValue() ? first : second;
    boolean otherIsConstant = (first.isByValue() ? right : left).equals(Origin.CONSTANT);
    return otherIsConstant ? order : new ColumnOrder(order.order(), false);
  }

  /** Equality is textual, but a date or time equals a constant of the same value. */
  private ColumnOrder orderOfEquality(RexNode left, RexNode right) {
    boolean isRightConstant = Lineage.isConstant(right);
    RexNode subject = isRightConstant ? left : right;
    RexNode constant = Lineage.withoutCasts(isRightConstant ? right : left);
    ColumnOrder order = ColumnOrder.TEXT;
    if (constant instanceof RexDynamicParam parameter) {
      order = orders.of(lineage.of(subject, owner), parameter.getIndex());
    } else if (constant instanceof RexLiteral literal
        && Lineage.isText(literal)
        && OrderQuestions.spellsMoment(literal.getValueAs(String.class))) {
      order = orderOf(subject);
    }
    return order.isTemporal() ? order : ColumnOrder.TEXT;
  }

  /**
   * Compares a text with a number, date or time without the cast that Calcite put around it. That
   * cast would fail for INF, and keep the comparison from the index.
   */
  private @Nullable RexNode typedComparison(RexCall call, RexNode left, RexNode right) {
    RexNode leftText = convertedText(left);
    RexNode text = leftText != null ? leftText : convertedText(right);
    RexNode typed = leftText != null ? right : left;
    ColumnOrder order = text == null ? ColumnOrder.TEXT : orderOf(text);
    // An equality of two columns stays a join key, and a computed double has fewer digits.
    boolean needsCast =
        !Lineage.isConstant(typed)
            && (call.isA(EQUALITIES) || SqlTypeUtil.isApproximateNumeric(typed.getType()));
    if (text == null || needsCast || !spells(order, typed.getType())) {
      return null;
    }
    return leftText != null
        ? ValueComparison.of(builder, call, order, text.accept(this), typed.accept(this))
        : ValueComparison.of(builder, call, order, typed.accept(this), text.accept(this));
  }

  private static boolean spells(ColumnOrder order, RelDataType type) {
    return switch (order.order()) {
      case TEXT -> false;
      case NUMBER -> SqlTypeUtil.isNumeric(type);
      case TIME -> type.getSqlTypeName() == SqlTypeName.TIME;
      case DATE -> SqlTypeUtil.isDate(type) || SqlTypeUtil.isTimestamp(type);
      // Beside a DATE the cast stays, so that the date stands for its whole day, as with any text.
      case TIMESTAMP -> SqlTypeUtil.isTimestamp(type);
    };
  }

  /** Where such a text is taken for a number or date, an empty one is NULL. */
  private @Nullable RexNode conversion(RexCall cast) {
    RexNode text = convertedText(cast);
    if (text == null || !text.getType().isNullable() || !orderOf(text).isByValue()) {
      return null;
    }
    Routine.Body body = a -> a.text(0).isEmpty() ? null : a.text(0);
    RexNode filled =
        Routine.callOf(
            builder, "NULL IF EMPTY", text.getType(), List.of(text.accept(this)), body.strict());
    return cast.clone(cast.getType(), List.of(filled));
  }

  /** The text inside an implicit cast to another type. A cast that is written is a routine. */
  private static @Nullable RexNode convertedText(RexNode expression) {
    return expression instanceof RexCall cast
            && cast.isA(SqlKind.CAST)
            && !Lineage.isText(cast)
            && Lineage.isText(cast.getOperands().get(0))
        ? cast.getOperands().get(0)
        : null;
  }

  @Override
  public RexNode visitOver(RexOver written) {
    RexOver over = (RexOver) super.visitOver(written);
    RexWindow window = over.getWindow();
    List<RexFieldCollation> keys = new ArrayList<>();
    for (RexFieldCollation key : window.orderKeys) {
      RexNode original = written.getWindow().orderKeys.get(keys.size()).left;
      RexNode sorted = sortKey(orderOf(original), key.left);
      keys.add(
          new RexFieldCollation(
              measuresDistance(window) ? sorted : FloatKey.of(builder, sorted), key.right));
    }
    List<RexNode> operands = new ArrayList<>(over.getOperands());
    if (over.isA(ValueOrdering.EXTREMES) || over.isA(ValueOrdering.BY_SECOND_ARGUMENT)) {
      int last = operands.size() - 1;
      operands.set(
          last,
          FloatKey.of(
              builder, sortKey(orderOf(written.getOperands().get(last)), operands.get(last))));
    }
    boolean keepsOperands = operands.equals(over.getOperands());
    if (keepsOperands && keys.equals(window.orderKeys)) {
      return over;
    }
    if (keepsOperands || !over.isA(ValueOrdering.EXTREMES)) {
      return with(over, over.getType(), operands, keys);
    }
    return SortKey.original(
        builder, with(over, FloatKey.typeFor(over.getType()), operands, keys), over.getType());
  }

  private static boolean measuresDistance(RexWindow window) {
    return !window.isRows()
        && (window.getLowerBound().getOffset() != null
            || window.getUpperBound().getOffset() != null);
  }

  private RexNode with(
      RexOver over, RelDataType type, List<RexNode> operands, List<RexFieldCollation> keys) {
    RexWindow window = over.getWindow();
    return builder.makeOver(
        type,
        over.getAggOperator(),
        operands,
        window.partitionKeys,
        ImmutableList.copyOf(keys),
        window.getLowerBound(),
        window.getUpperBound(),
        window.getExclude(),
        window.isRows(),
        /* allowPartial= */ true,
        /* nullWhenCountZero= */ false,
        over.isDistinct(),
        over.ignoreNulls());
  }

  private RexNode sortKey(ColumnOrder order, RexNode text) {
    return order.isByValue() ? SortKey.of(builder, order.order(), text) : text;
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery written) {
    RexSubQuery subquery = (RexSubQuery) super.visitSubQuery(written);
    RelNode rows = subqueries.apply(written.rel);
    ColumnOrder order = orderOfQuantified(written);
    if (!order.isByValue()) {
      return rows.equals(written.rel) ? subquery : subquery.clone(rows);
    }
    // Calcite compares with the least or greatest of the rows, so both sides become keys.
    List<RexNode> key =
        List.of(SortKey.ofValue(builder, order.order(), builder.makeInputRef(rows, 0)));
    return subquery
        .clone(LogicalProject.create(rows, List.of(), key, rows.getRowType(), Set.of()))
        .clone(
            subquery.getType(),
            List.of(SortKey.ofValue(builder, order.order(), subquery.getOperands().get(0))));
  }

  /** The order of a comparison such as {@code a < ALL (SELECT ...)}. */
  private ColumnOrder orderOfQuantified(RexSubQuery subquery) {
    return subquery.getOperator() instanceof SqlQuantifyOperator quantifier
            && !EQUALITIES.contains(quantifier.comparisonKind)
            && !equalities.contains(subquery)
            && subquery.operandCount() == 1
            && Lineage.isText(subquery.getOperands().get(0))
        ? orderOfRange(
            lineage.of(subquery.getOperands().get(0), owner), lineage.of(subquery.rel, 0))
        : ColumnOrder.TEXT;
  }

  private ColumnOrder orderOf(RexNode expression) {
    return Lineage.isText(expression) ? orders.of(lineage.of(expression, owner)) : ColumnOrder.TEXT;
  }
}
