package org.oxql.adapter.sql.parse;

import static java.util.Objects.requireNonNull;

import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.util.SqlShuttle;

/** Copies syntax trees. */
public final class Trees {
  private Trees() {}

  /** An equal tree that shares no call or name, since validation changes those in place. */
  public static SqlNode copy(SqlNode node) {
    return requireNonNull(
        node.accept(
            new SqlShuttle() {
              @Override
              public SqlNode visit(SqlIdentifier name) {
                return SqlNode.clone(name);
              }

              @Override
              public SqlNode visit(SqlCall call) {
                CallCopyingArgHandler operands = new CallCopyingArgHandler(call, true);
                call.getOperator().acceptCall(this, call, false, operands);
                return operands.result();
              }
            }));
  }
}
