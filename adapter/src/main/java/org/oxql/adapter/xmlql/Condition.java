package org.oxql.adapter.xmlql;

import java.util.List;

/** A part of WHERE. */
sealed interface Condition {
  /** A pattern, in the document that a string names or in the nodes of a variable. */
  record Match(Tag pattern, Value source) implements Condition {}

  /** A comparison, whose operator is spelt as in SQL. */
  record Comparison(Value left, String operator, Value right) implements Condition {}

  record Member(Value value, List<Value.Text> choices) implements Condition {}

  record Not(Condition operand) implements Condition {}

  /** Operands joined by AND or by OR. */
  record Junction(String operator, List<Condition> operands) implements Condition {}
}
