package org.oxql.adapter.sql.compile;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.FunctionTable;
import org.oxql.adapter.sql.function.Routine;

/**
 * Says why a call does not fit its function or operator. Calcite's own words show the call as it
 * was rewritten, in a notation of its own, so these are made afresh from what the user wrote.
 */
final class CallErrors {
  private static final Pattern WRONG_TYPES =
      Pattern.compile("Cannot apply|Cannot infer return type|Parameters must be of the same type");
  private static final Pattern WRONG_COUNT = Pattern.compile("(Invalid|Wrong) number of arguments");

  private final Validator validator;
  private final SqlCall call;

  CallErrors(Validator validator, SqlCall call) {
    this.validator = validator;
    this.call = call;
  }

  /** What to say in the place of Calcite's message, or null if that is about something else. */
  @Nullable String reword(String message) {
    if (WRONG_COUNT.matcher(message).lookingAt()) {
      int count = call.operandCount();
      return "%s does not take %d argument%s.%s"
          .formatted(subject(), count, count == 1 ? "" : "s", usage());
    }
    return WRONG_TYPES.matcher(message).lookingAt() ? wrongTypes() : null;
  }

  String wrongTypes() {
    if (call.getKind() == SqlKind.SCALAR_QUERY) {
      return "A subquery that stands for one value must give one column.";
    }
    List<String> types =
        call.getOperandList().stream().map(this::typeOf).filter(Objects::nonNull).toList();
    String given =
        isFunction() ? "(" + String.join(", ", types) + ")" : String.join(" and ", types);
    String cure =
        types.contains("XML") && !name().matches("XML.*|XQL.*|CONTAINS")
            ? " To treat XML as text, use XQL_VALUE or CAST(... AS VARCHAR)."
            : "";
    return subject() + " does not take " + given + "." + usage() + cure;
  }

  private String subject() {
    if (call.getKind() == SqlKind.ITEM) {
      return "The operator []";
    }
    return (isFunction() ? "The function " : "The operator ") + name();
  }

  private boolean isFunction() {
    return call.getOperator() instanceof SqlFunction;
  }

  private String name() {
    String written = isFunction() ? validator.functionAt(call.getParserPosition()) : null;
    String name = call.getOperator().getName();
    boolean escape = written != null && written.startsWith("{");
    return Ascii.toUpperCase(written == null || escape ? name : written)
        .replaceAll("^\\{FN |}$| A?SYMMETRIC", "");
  }

  private String usage() {
    Routine routine = FunctionTable.routine(name());
    if (routine == null || !routine.equals(call.getOperator())) {
      return "";
    }
    String arguments = routine.getAllowedSignatures().substring(name().length());
    return " Write " + name() + Ascii.toLowerCase(arguments) + ".";
  }

  /** Null for an operand that is no value, such as a unit of time. */
  private @Nullable String typeOf(@Nullable SqlNode operand) {
    if (operand == null
        || operand instanceof SqlIntervalQualifier
        || operand instanceof SqlNodeList) {
      return null;
    }
    if (operand instanceof SqlCall mark && mark.getOperator() instanceof TextAs) {
      return typeOf(mark.operand(0));
    }
    RelDataType type = validator.getValidatedNodeTypeIfKnown(operand);
    if (type == null || type.getSqlTypeName() == SqlTypeName.UNKNOWN) {
      return "?";
    }
    if (type.getSqlTypeName() == SqlTypeName.SYMBOL) {
      return null;
    }
    return SqlTypeUtil.isNull(type) ? "NULL" : SqlTypes.describe(type).name();
  }
}
