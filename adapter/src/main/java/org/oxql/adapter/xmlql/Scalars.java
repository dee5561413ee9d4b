package org.oxql.adapter.xmlql;

import com.google.common.collect.Lists;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oxql.storage.ErrorCode;

/**
 * Translates values and predicates.
 *
 * @param aggregates translates the call of an aggregate, or refuses it
 */
record Scalars(Variables variables, Function<Value.Call, Sql> aggregates) {
  /** Any numeral up to this length is an exact literal in SQL too. */
  private static final int LONGEST_PLAIN_NUMERAL = 18;

  /** For a place where no aggregate may stand, which {@code place} describes. */
  static Scalars withoutAggregates(Variables variables, QueryText text, String place) {
    return new Scalars(
        variables,
        call -> {
          throw text.error(
              ErrorCode.INVALID_STATEMENT,
              call.offset(),
              "an aggregate cannot stand %s. Use it in the ORDER-BY or the template of a select."
                  .formatted(place));
        });
  }

  /** Text or a number. */
  Sql value(Value value) {
    if (value instanceof Value.Variable variable) {
      return variables.get(variable).value().get();
    }
    if (value instanceof Value.Text literal) {
      return Sql.string(literal.text());
    }
    if (value instanceof Value.Numeral numeral) {
      return numeral.digits().length() <= LONGEST_PLAIN_NUMERAL
          ? Sql.of(Sql.Type.DECIMAL, numeral.digits())
          : Sql.string(numeral.digits()).asNumber();
    }
    Value.Call call = (Value.Call) value;
    if (call.operation().isAggregate()) {
      return aggregates.apply(call);
    }
    Sql argument = value(call.argument());
    if (call.operation() == Value.Operation.NUMBER) {
      return argument.asNumber();
    }
    // The text of a variable is trimmed already.
    return call.argument() instanceof Value.Variable
        ? argument.asText()
        : Sql.of(Sql.Type.VARCHAR, "XMLQL_TEXT(%s)", argument);
  }

  Sql predicate(Condition condition) {
    if (condition instanceof Condition.Comparison comparison) {
      return compare(comparison.left(), comparison.operator(), comparison.right());
    }
    if (condition instanceof Condition.Not not) {
      return Sql.of(Sql.Type.BOOLEAN, "NOT (%s)", predicate(not.operand()));
    }
    if (condition instanceof Condition.Junction junction) {
      return junction(junction.operator(), junction.operands().stream().map(this::predicate));
    }
    Condition.Member member = (Condition.Member) condition;
    Sql subject = value(member.value());
    if (subject.isNumber() || subject.tables().isEmpty()) {
      return junction(
          "OR", member.choices().stream().map(each -> compare(member.value(), "=", each)));
    }
    Sql choices = Sql.join(Sql.Type.VARCHAR, ", ", Lists.transform(member.choices(), this::value));
    return Sql.of(Sql.Type.BOOLEAN, "%s IN (%s)", subject, choices);
  }

  private static Sql junction(String operator, Stream<Sql> operands) {
    return Sql.chain(" " + operator + " ", operands.toList()).enclosed();
  }

  private Sql compare(Value leftValue, String operator, Value rightValue) {
    Sql left = value(leftValue);
    Sql right = value(rightValue);
    String form = "%s " + operator + " %s";
    if (left.isNumber() || right.isNumber()) {
      return Sql.of(Sql.Type.BOOLEAN, form, left.asNumber(), right.asNumber());
    }
    boolean orderIsPlain =
        operator.equals("=")
            || operator.equals("<>")
            || isBelowSurrogates(leftValue)
            || isBelowSurrogates(rightValue);
    // SQL pads two literals to one length before it compares them.
    boolean bothConstant = left.tables().isEmpty() && right.tables().isEmpty();
    return orderIsPlain && !bothConstant
        ? Sql.of(Sql.Type.BOOLEAN, form, left, right)
        : Sql.of(Sql.Type.BOOLEAN, form, left.asSortKey(), right.asSortKey());
  }

  /** Against such a literal, UTF-16 and code points give one order, and an index can be used. */
  private static boolean isBelowSurrogates(Value value) {
    return value instanceof Value.Text literal
        && literal.text().chars().allMatch(unit -> unit < Character.MIN_SURROGATE);
  }
}
