package org.oxql.adapter.sql.function;

import com.google.common.collect.Sets;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import org.apache.calcite.adapter.enumerable.AggAddContext;
import org.apache.calcite.adapter.enumerable.AggContext;
import org.apache.calcite.adapter.enumerable.AggImplementor;
import org.apache.calcite.adapter.enumerable.AggResetContext;
import org.apache.calcite.adapter.enumerable.AggResultContext;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.StrictAggImplementor;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableAggFunction;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.util.Optionality;

/** A variance or its like in floating point, as an aggregate that keeps {@link Deviations}. */
public final class Spread extends StrictAggImplementor implements ImplementableAggFunction {
  private static final Set<SqlKind> KINDS =
      Sets.immutableEnumSet(
          SqlKind.STDDEV_POP,
          SqlKind.STDDEV_SAMP,
          SqlKind.VAR_POP,
          SqlKind.VAR_SAMP,
          SqlKind.COVAR_POP,
          SqlKind.COVAR_SAMP,
          SqlKind.REGR_SXX,
          SqlKind.REGR_SYY);

  private final SqlKind kind;
  private final RelDataType type;

  private Spread(SqlKind kind, RelDataType type) {
    this.kind = kind;
    this.type = type;
  }

  public static boolean isOne(SqlKind kind) {
    return KINDS.contains(kind);
  }

  /** Whether a call needs {@link #function}. Calcite's sums of squares are exact in decimals. */
  public static boolean replaces(SqlKind kind, RelDataType result) {
    return isOne(kind) && SqlTypeUtil.isApproximateNumeric(result);
  }

  public static SqlAggFunction function(SqlKind kind, RelDataType result) {
    return new SqlUserDefinedAggFunction(
        new SqlIdentifier("RUNNING " + kind, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.explicit(result),
        null,
        null,
        new Spread(kind, result),
        false,
        false,
        Optionality.FORBIDDEN);
  }

  @Override
  public List<FunctionParameter> getParameters() {
    return List.of();
  }

  @Override
  public RelDataType getReturnType(RelDataTypeFactory types) {
    return type;
  }

  /** A new one each time, since it remembers the call that it writes code for. */
  @Override
  public AggImplementor getImplementor(boolean overWindow) {
    return new Spread(kind, type);
  }

  @Override
  public List<Type> getNotNullState(AggContext call) {
    return List.of(Deviations.class);
  }

  @Override
  protected void implementNotNullReset(AggContext call, AggResetContext reset) {
    Expression state = reset.accumulator().get(0);
    reset
        .currentBlock()
        .add(Expressions.statement(Expressions.assign(state, Expressions.new_(Deviations.class))));
  }

  @Override
  protected void implementNotNullAdd(AggContext call, AggAddContext add) {
    // The regression functions take y first and x last.
    List<Expression> values = add.arguments();
    int last = values.size() - 1;
    Expression first = asDouble(values.get(kind == SqlKind.REGR_SXX ? last : 0));
    Expression second = asDouble(values.get(kind == SqlKind.REGR_SYY ? 0 : last));
    add.currentBlock()
        .add(
            Expressions.statement(
                Expressions.call(add.accumulator().get(0), "add", first, second)));
  }

  private static Expression asDouble(Expression number) {
    return EnumUtils.convert(number, double.class);
  }

  @Override
  protected Expression implementNotNullResult(AggContext call, AggResultContext result) {
    return Expressions.call(result.accumulator().get(0), "result", Expressions.constant(kind));
  }
}
