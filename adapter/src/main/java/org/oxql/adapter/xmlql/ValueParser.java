package org.oxql.adapter.xmlql;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.text.Whitespace;

/** Reads values, and the predicates that compare them. */
final class ValueParser {
  static final String VARIABLE = "\\$[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*+";
  static final String NUMBER = "-?[0-9]++(?:\\.[0-9]++)?+";
  static final String CALL_START = "(?i:text|number|count|min|max|sum|avg)\\s*+\\(\\s*+";

  private static final Pattern VARIABLE_TOKEN = Pattern.compile(VARIABLE);
  private static final Pattern NUMBER_TOKEN = Pattern.compile(NUMBER);
  private static final Pattern CALL_TOKEN = Pattern.compile(CALL_START);
  private static final Pattern OPERATOR = Pattern.compile("!=|<=|>=|=|<|>");
  private static final Pattern BARE_TEXT = Pattern.compile("[^<${}]++");

  private final QueryText text;

  ValueParser(QueryText text) {
    this.text = text;
  }

  Value.@Nullable Variable acceptVariable() {
    int start = text.offset();
    String token = text.accept(VARIABLE_TOKEN);
    return token == null ? null : new Value.Variable(token.substring(1), start);
  }

  Value.Variable variable() {
    return required(acceptVariable(), "a variable such as $x");
  }

  Value variableOrString() {
    return required(acceptVariableOrString(), "a variable, or a string in double quotes");
  }

  /** A variable, a string or bare text, as they may stand between tags. */
  @Nullable Value acceptContent() {
    int start = text.offset();
    Value value = acceptVariableOrString();
    if (value != null) {
      return value;
    }
    if (text.sees("$")) {
      throw text.expected("a variable's name after $. A dollar sign is written \"$\"");
    }
    String bare = text.accept(BARE_TEXT);
    return bare == null ? null : new Value.Text(Whitespace.trim(bare), start);
  }

  Value value() {
    int start = text.offset();
    if (text.sees(CALL_TOKEN)) {
      Value.Operation operation =
          Value.Operation.valueOf(Ascii.toUpperCase(text.name("a function")));
      text.expect("(");
      Value argument = text.nested(this::value);
      text.expect(")");
      return new Value.Call(operation, argument, start);
    }
    String digits = text.accept(NUMBER_TOKEN);
    return digits != null
        ? new Value.Numeral(digits, start)
        : required(acceptVariableOrString(), "a variable, a string, a number or a function");
  }

  /** The attributes of a start tag, each with a value that {@code reader} reads. */
  List<Value.Attribute> attributes(Supplier<Value> reader) {
    List<Value.Attribute> attributes = new ArrayList<>();
    while (!text.sees(">") && !text.sees("/>")) {
      int start = text.offset();
      String name = text.name("an attribute, '>' or '/>'");
      text.expect("=");
      attributes.add(new Value.Attribute(name, reader.get(), start));
    }
    return attributes;
  }

  Condition predicate() {
    return junction("OR", () -> junction("AND", this::test));
  }

  private Condition junction(String operator, Supplier<Condition> reader) {
    List<Condition> operands = text.chain(reader, () -> text.acceptKeyword(operator));
    return operands.size() == 1 ? operands.get(0) : new Condition.Junction(operator, operands);
  }

  private Condition test() {
    if (text.acceptKeyword("NOT")) {
      return new Condition.Not(text.nested(this::test));
    }
    if (text.accept("(")) {
      Condition inner = text.nested(this::predicate);
      text.expect(")");
      return inner;
    }
    Value left = value();
    if (text.acceptKeyword("IN")) {
      text.expect("{");
      List<Value.Text> choices = text.chain(this::choice, () -> text.accept(","));
      text.expect("}");
      return new Condition.Member(left, choices);
    }
    String operator = required(text.accept(OPERATOR), "=, !=, <, <=, >, >= or IN");
    return new Condition.Comparison(left, operator.equals("!=") ? "<>" : operator, value());
  }

  private Value.Text choice() {
    int start = text.offset();
    String quoted = text.acceptString();
    return new Value.Text(quoted != null ? quoted : text.name("a name or a string"), start);
  }

  private @Nullable Value acceptVariableOrString() {
    int start = text.offset();
    String quoted = text.acceptString();
    return quoted != null ? new Value.Text(quoted, start) : acceptVariable();
  }

  private <T> T required(@Nullable T token, String wanted) {
    if (token == null) {
      throw text.expected(wanted);
    }
    return token;
  }
}
