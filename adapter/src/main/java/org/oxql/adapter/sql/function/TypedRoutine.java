package org.oxql.adapter.sql.function;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlReturnTypeInference;

/** A function whose body depends on the types of its operands and of its result. */
public final class TypedRoutine extends Routine {
  private final Specializer specializer;

  /** Makes the body for one call. */
  public interface Specializer {
    Body bodyFor(List<RelDataType> operands, RelDataType result);
  }

  public TypedRoutine(
      String name, Signature signature, SqlReturnTypeInference result, Specializer specializer) {
    super(
        name,
        signature,
        result,
        arguments -> {
          throw new IllegalStateException(name + " is replaced once its types are known.");
        });
    this.specializer = specializer;
  }

  @Override
  public RexNode convert(RexBuilder builder, RelDataType type, List<RexNode> operands) {
    List<RexNode> coerced = coerce(builder, operands);
    Body body = specializer.bodyFor(List.copyOf(RexUtil.types(coerced)), type);
    return callOf(builder, getName(), type, coerced, body);
  }
}
