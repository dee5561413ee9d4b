package org.oxql.adapter.plan.inferred;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.Floats;
import org.oxql.adapter.sql.value.Values;

/**
 * Sorts floating-point numbers by {@link Floats#key}. Calcite's own code fails on an infinity, and
 * its MIN and MAX forget all values before a NaN.
 */
public final class FloatKey {
  private FloatKey() {}

  /** The key of a REAL or DOUBLE; any other value as it is. */
  public static RexNode of(RexBuilder builder, RexNode value) {
    if (!SqlTypeUtil.isApproximateNumeric(value.getType())) {
      return value;
    }
    Routine.Body body = a -> Floats.key(Values.number(a.get(0)).doubleValue());
    return Routine.callOf(
        builder, "FLOAT KEY", typeFor(value.getType()), List.of(value), body.strict());
  }

  /** The type of the keys for values of a type. */
  static RelDataType typeFor(RelDataType type) {
    return SqlTypeUtil.isApproximateNumeric(type)
        ? SqlTypes.nullable(SqlTypes.of(SqlTypeName.BIGINT), type.isNullable())
        : type;
  }

  static RexNode number(RexBuilder builder, RexNode key, RelDataType type) {
    Routine.Body body =
        a -> Conversions.fit(Floats.ofKey(Values.number(a.get(0)).longValue()), type);
    return Routine.callOf(builder, "KEY AS " + type, type, List.of(key), body.strict());
  }
}
