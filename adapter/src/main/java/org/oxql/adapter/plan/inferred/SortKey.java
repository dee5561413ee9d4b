package org.oxql.adapter.plan.inferred;

import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.ReturnTypes;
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

  /** The text that a sort key was made from. */
  static RexNode textOf(RexBuilder builder, RexNode key) {
    Body body = a -> ValueKeys.textOf(a.text(0));
    return callOf(builder, "SPELLING", key.getType(), List.of(key), body.strict());
  }

  public ValueOrder order() {
    return order;
  }
}
