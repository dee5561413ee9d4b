package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Spells the window functions and frames that Calcite gets wrong or lacks with those it has. */
final class Windows extends RexShuttle {
  private static final RelDataType DOUBLE = SqlTypes.of(SqlTypeName.DOUBLE);

  /** So large that no distance changes it. */
  private static final double FAR = 1e300;

  private static final BigDecimal ALL_ROWS = BigDecimal.valueOf(1_000_000_000);

  private final RexBuilder builder;

  private Windows(RexBuilder builder) {
    this.builder = builder;
  }

  static RelNode apply(RelNode plan) {
    Windows windows = new Windows(plan.getCluster().getRexBuilder());
    return Plans.transform(plan, node -> node.accept(windows));
  }

  /** Calcite cannot run a window function of a literal, so a call gives that value. */
  static RelNode withoutLiteralValues(RelNode plan) {
    Windows windows = new Windows(plan.getCluster().getRexBuilder());
    RexShuttle shuttle =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            return windows.withComputedValue(over);
          }
        };
    return Plans.transform(plan, node -> node.accept(shuttle));
  }

  private RexOver withComputedValue(RexOver over) {
    List<RexNode> operands = new ArrayList<>(over.getOperands());
    if (operands.isEmpty() || !(operands.get(0) instanceof RexLiteral value)) {
      return over;
    }
    operands.set(
        0, Routine.callOf(builder, "VALUE", value.getType(), List.of(value), a -> a.orNull(0)));
    RexWindow window = over.getWindow();
    return copy(over, operands, window.orderKeys, window.getLowerBound(), window.getUpperBound());
  }

  @Override
  public RexNode visitOver(RexOver written) {
    if (written.getWindow().getExclude() != RexWindowExclusion.EXCLUDE_NO_OTHER) {
      throw unsupported("EXCLUDE is not supported in a window's frame.");
    }
    if (written.isDistinct()) {
      throw unsupported("DISTINCT is not supported over a window. Use GROUP BY in a subquery.");
    }
    ListAggregates.check(written.getKind(), RexUtil.types(written.getOperands()));
    RexOver over = withPlainRange(written);
    return switch (over.getKind()) {
      case NTILE ->
          combined(
              over,
              a -> tile(a.whole(0), a.whole(1), a.whole(2)),
              ranking(SqlStdOperatorTable.ROW_NUMBER, over),
              size(over),
              over.getOperands().get(0));
      case PERCENT_RANK ->
          combined(
              over,
              a -> (a.whole(0) - 1.0) / Math.max(1, a.whole(1) - 1),
              ranking(SqlStdOperatorTable.RANK, over),
              size(over));
      case CUME_DIST ->
          combined(
              over,
              a -> (double) a.whole(0) / a.whole(1),
              ranking(SqlStdOperatorTable.COUNT, over),
              size(over));
      case FIRST_VALUE, LAST_VALUE -> bounded(over);
      case NTH_VALUE -> withinFrame(bounded(over));
      default -> over;
    };
  }

  private RexNode combined(RexOver over, Routine.Body body, RexNode... parts) {
    return Routine.callOf(
        builder, over.getKind().name(), over.getType(), List.of(parts), body.strict());
  }

  /** The first tiles take one row more than the others. */
  private static long tile(long row, long rows, long tiles) {
    if (tiles < 1) {
      throw new OxqlException(ErrorCode.BAD_OPTION, "NTILE needs at least one tile.");
    }
    long small = rows / tiles;
    long inLarge = rows % tiles * (small + 1);
    return row <= inLarge
        ? (row - 1) / (small + 1) + 1
        : rows % tiles + (row - inLarge - 1) / small + 1;
  }

  /** Calcite takes a frame with an unbounded end never to be empty. */
  private RexOver bounded(RexOver over) {
    RexWindow window = over.getWindow();
    RexWindowBound lower = window.getLowerBound();
    RexWindowBound upper = window.getUpperBound();
    if (lower.getOffset() == null && upper.getOffset() == null) {
      return over;
    }
    RexNode distance =
        window.isRows()
            ? builder.makeExactLiteral(ALL_ROWS)
            : builder.makeApproxLiteral(BigDecimal.valueOf(2 * FAR), DOUBLE);
    return framed(
        over,
        window.orderKeys,
        lower.isUnbounded() ? RexWindowBounds.preceding(distance) : lower,
        upper.isUnbounded() ? RexWindowBounds.following(distance) : upper);
  }

  private RexOver framed(
      RexOver over,
      ImmutableList<RexFieldCollation> order,
      RexWindowBound lower,
      RexWindowBound upper) {
    return copy(over, over.getOperands(), order, lower, upper);
  }

  private RexOver copy(
      RexOver over,
      List<RexNode> operands,
      ImmutableList<RexFieldCollation> order,
      RexWindowBound lower,
      RexWindowBound upper) {
    RexWindow window = over.getWindow();
    return (RexOver)
        builder.makeOver(
            over.getType(),
            over.getAggOperator(),
            operands,
            window.partitionKeys,
            order,
            lower,
            upper,
            window.isRows(),
            true,
            false,
            false,
            over.ignoreNulls());
  }

  /** Calcite's NTH_VALUE looks past the end of the frame. */
  private RexNode withinFrame(RexOver over) {
    RexWindow window = over.getWindow();
    RexNode rows =
        count(
            SqlStdOperatorTable.COUNT,
            window,
            window.orderKeys,
            window.getLowerBound(),
            window.getUpperBound(),
            window.isRows());
    return builder.makeCall(
        over.getType(),
        SqlStdOperatorTable.CASE,
        List.of(
            builder.makeCall(
                SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, rows, over.getOperands().get(1)),
            over,
            builder.makeNullLiteral(over.getType())));
  }

  private RexNode ranking(SqlAggFunction function, RexOver over) {
    return count(
        function,
        over.getWindow(),
        over.getWindow().orderKeys,
        RexWindowBounds.UNBOUNDED_PRECEDING,
        RexWindowBounds.CURRENT_ROW,
        function.getKind() == SqlKind.ROW_NUMBER);
  }

  private RexNode size(RexOver over) {
    return count(
        SqlStdOperatorTable.COUNT,
        over.getWindow(),
        ImmutableList.of(),
        RexWindowBounds.UNBOUNDED_PRECEDING,
        RexWindowBounds.UNBOUNDED_FOLLOWING,
        false);
  }

  private RexNode count(
      SqlAggFunction function,
      RexWindow window,
      ImmutableList<RexFieldCollation> order,
      RexWindowBound lower,
      RexWindowBound upper,
      boolean rows) {
    return builder.makeOver(
        SqlTypes.of(SqlTypeName.BIGINT),
        function,
        List.of(),
        window.partitionKeys,
        order,
        lower,
        upper,
        rows,
        true,
        false,
        false,
        false);
  }

  /**
   * Calcite measures a RANGE only along a key that is primitive, ascending and never NULL. So the
   * key becomes a whole number in a double, with NULL far out at one end.
   */
  private RexOver withPlainRange(RexOver over) {
    RexWindow window = over.getWindow();
    List<RexNode> offsets =
        Stream.of(window.getLowerBound(), window.getUpperBound())
            .map(RexWindowBound::getOffset)
            .filter(Objects::nonNull)
            .toList();
    if (window.isRows() || offsets.isEmpty()) {
      return over;
    }
    RexFieldCollation key = window.orderKeys.get(0);
    int scale =
        Stream.concat(offsets.stream(), Stream.of(key.left))
            .mapToInt(Windows::scale)
            .max()
            .orElseThrow();
    RexFieldCollation plain = new RexFieldCollation(place(key, scale), Set.of());
    return framed(
        over,
        ImmutableList.of(plain),
        scaled(window.getLowerBound(), scale),
        scaled(window.getUpperBound(), scale));
  }

  private static int scale(RexNode number) {
    RelDataType type = number.getType();
    return SqlTypeUtil.isDecimal(type) && !SqlTypes.isFreeDecimal(type) ? type.getScale() : 0;
  }

  private RexNode place(RexFieldCollation key, int scale) {
    long factor =
        (SqlTypeUtil.isDate(key.left.getType()) ? Values.MILLIS_PER_DAY : 1)
            * (key.getDirection().isDescending() ? -1 : 1);
    double ofNull = key.getNullDirection() == RelFieldCollation.NullDirection.FIRST ? -FAR : FAR;
    return Routine.callOf(
        builder,
        "PLACE " + List.of(scale, factor, ofNull),
        DOUBLE,
        List.of(key.left),
        // Adding zero turns -0.0, which would sort apart, into 0.0.
        a ->
            a.orNull(0) == null
                ? ofNull
                : Values.decimal(a.get(0)).movePointRight(scale).doubleValue() * factor + 0.0);
  }

  private RexWindowBound scaled(RexWindowBound bound, int scale) {
    RexNode offset = bound.getOffset();
    if (offset == null) {
      return bound;
    }
    if (!(offset instanceof RexLiteral literal)
        || SqlTypeName.YEAR_INTERVAL_TYPES.contains(literal.getType().getSqlTypeName())) {
      throw unsupported(
          "The distance in a RANGE must be a literal number, or an interval of days or less.");
    }
    RexNode distance =
        builder.makeApproxLiteral(
            Values.decimal(requireNonNull(Values.of(literal))).movePointRight(scale), DOUBLE);
    return bound.isPreceding()
        ? RexWindowBounds.preceding(distance)
        : RexWindowBounds.following(distance);
  }

  private static OxqlException unsupported(String message) {
    return new OxqlException(ErrorCode.UNSUPPORTED, message);
  }
}
