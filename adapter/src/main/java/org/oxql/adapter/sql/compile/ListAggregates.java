package org.oxql.adapter.sql.compile;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Refuses a STRING_AGG that mixes text with bytes, for which Calcite's code does not compile. */
final class ListAggregates {
  private ListAggregates() {}

  static void check(RelNode node) {
    if (node instanceof Aggregate aggregate) {
      RelDataType input = aggregate.getInput().getRowType();
      for (AggregateCall call : aggregate.getAggCallList()) {
        check(call.getAggregation().getKind(), SqlTypeUtil.projectTypes(input, call.getArgList()));
      }
    }
  }

  /** Without a second operand the separator is a comma, which is text. */
  static void check(SqlKind function, List<RelDataType> operands) {
    if (function == SqlKind.LISTAGG
        && operands.stream().filter(SqlTypeUtil::isBinary).count() == 1) {
      throw new OxqlException(
          ErrorCode.WRONG_TYPE,
          "STRING_AGG joins text with text, or BLOBs with a BLOB such as X'2C'.");
    }
  }
}
