package org.oxql.adapter.sql.function;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.StringJoiner;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlOperandCountRange;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlOperandCountRanges;
import org.apache.calcite.sql.type.SqlOperandMetadata;
import org.apache.calcite.sql.type.SqlOperandTypeInference;

/**
 * The arguments of a function.
 *
 * @param required how many must be given
 * @param repeats whether the last may be given any number of times
 */
public record Signature(List<Argument> arguments, int required, boolean repeats)
    implements SqlOperandMetadata, SqlOperandTypeInference {

  public static final Signature ANY = of().thenAny(Argument.VALUE);

  public static Signature of(Argument... arguments) {
    return new Signature(List.of(arguments), arguments.length, false);
  }

  public Signature optional(Argument last) {
    return new Signature(with(last), required, false);
  }

  public Signature thenAny(Argument last) {
    return new Signature(with(last), required, true);
  }

  private List<Argument> with(Argument last) {
    return ImmutableList.<Argument>builder().addAll(arguments).add(last).build();
  }

  Argument at(int place) {
    return arguments.get(Math.min(place, arguments.size() - 1));
  }

  @Override
  public boolean checkOperandTypes(SqlCallBinding call, boolean throwOnFailure) {
    for (int i = 0; i < call.getOperandCount(); i++) {
      if (!at(i).accepts(call.getOperandType(i))) {
        if (throwOnFailure) {
          throw call.newValidationSignatureError();
        }
        return false;
      }
    }
    return true;
  }

  @Override
  public void inferOperandTypes(SqlCallBinding call, RelDataType result, RelDataType[] operands) {
    for (int i = 0; i < operands.length && !arguments.isEmpty(); i++) {
      operands[i] = at(i).assumedType();
    }
  }

  @Override
  public SqlOperandCountRange getOperandCountRange() {
    return repeats
        ? SqlOperandCountRanges.from(required)
        : SqlOperandCountRanges.between(required, arguments.size());
  }

  @Override
  public String getAllowedSignatures(SqlOperator operator, String name) {
    StringJoiner text = new StringJoiner(", ", name + "(", repeats ? "...)" : ")");
    for (int i = 0; i < arguments.size(); i++) {
      text.add(i < required || repeats ? at(i).name() : "[" + at(i) + "]");
    }
    return text.toString();
  }

  @Override
  public List<RelDataType> paramTypes(RelDataTypeFactory types) {
    return Lists.transform(arguments, Argument::assumedType);
  }

  @Override
  public List<String> paramNames() {
    return Lists.transform(arguments, Argument::name);
  }
}
