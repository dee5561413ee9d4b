package org.oxql.adapter.plan.inferred;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.adapter.table.scan.ValueKeys;

/** The function that gives a text's {@linkplain ValueKeys#forSorting sort key}. */
public final class SortKey extends Routine {
  private final ValueOrder order;

  private SortKey(ValueOrder order, Body body) {
    super("ORDER AS " + order, Signature.ANY, ReturnTypes.ARG0, body.strict());
    this.order = order;
  }

  static RexNode of(RexBuilder builder, ValueOrder order, RexNode text) {
    SortKey function = new SortKey(order, a -> ValueKeys.forSorting(order, a.text(0)));
    return builder.makeCall(text.getType(), function, List.of(text));
  }

  /** A key that is equal for all spellings of one value. */
  static RexNode ofValue(RexBuilder builder, ValueOrder order, RexNode text) {
    Body body = a -> ValueKeys.ofAnyText(order, a.text(0));
    return callOf(builder, "VALUE AS " + order, text.getType(), List.of(text), body.strict());
  }

  /** The text, or the floating-point number of this type, that a sort key was made from. */
  static RexNode original(RexBuilder builder, RexNode key, RelDataType type) {
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      return FloatKey.number(builder, key, type);
    }
    Body body = a -> ValueKeys.textOf(a.text(0));
    return callOf(builder, "SPELLING", key.getType(), List.of(key), body.strict());
  }

  public ValueOrder order() {
    return order;
  }
}
