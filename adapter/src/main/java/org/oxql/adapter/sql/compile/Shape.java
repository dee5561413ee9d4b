package org.oxql.adapter.sql.compile;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.parse.Token;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.OxqlException;

/**
 * A statement with some of its literals replaced by parameters, so that one plan serves for all
 * their values. Only literals that are compared, limits and path queries are taken out: there the
 * type of a literal decides nothing about the type of a result.
 *
 * @param slots what fills each parameter of the text
 */
record Shape(String text, List<Slot> slots) {
  private static final Set<String> PATH_FUNCTIONS =
      Set.of(
          "CONTAINS",
          "XMLEXISTS",
          "XMLQUERY",
          "XQL",
          "XQL_VALUE",
          "XQL_COUNT",
          "XQL_QUERY",
          "XQL_SCORE",
          "XQL_SNIPPET");
  private static final Set<String> COMPARISONS =
      Set.of("=", "<>", "!=", "<", "<=", ">", ">=", "LIKE", "ILIKE", "BETWEEN");
  private static final Set<String> CONDITION_ENDS =
      Set.of("", ")", "AND", "OR", "GROUP", "ORDER", "LIMIT", "FETCH", "UNION", "JOIN", "WHERE");
  private static final Pattern PLAIN_NUMBER = Pattern.compile("\\d{1,18}(\\.\\d{1,18})?");

  /**
   * A literal, or else one of the statement's own parameters.
   *
   * @param parameter the index of that parameter
   */
  record Slot(@Nullable Object literal, int parameter) {}

  /** The statement as it is. */
  static Shape verbatim(String sql, List<Token> tokens) {
    int parameters = (int) tokens.stream().filter(token -> token.is("?")).count();
    return new Shape(sql, IntStream.range(0, parameters).mapToObj(i -> new Slot(null, i)).toList());
  }

  static Shape of(String sql, List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    List<Slot> slots = new ArrayList<>();
    Deque<String> calls = new ArrayDeque<>();
    boolean inCondition = false;
    int parameters = 0;
    int copied = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      int first = isMoment(tokens, i) ? i - 1 : i;
      Object literal = first < i ? momentOf(word(tokens, first), token) : valueOf(token);
      if (literal != null
          && ((inCondition && isCompared(tokens, first, i))
              || isPath(tokens, i, calls.peek())
              || isLimit(tokens, i))) {
        text.append(sql, copied, tokens.get(first).start()).append('?');
        copied = token.end();
        slots.add(new Slot(literal, -1));
      } else if (token.is("?")) {
        slots.add(new Slot(null, parameters++));
      } else if (token.is("(")) {
        calls.push(word(tokens, i - 1));
      } else if (token.is(")")) {
        calls.poll();
      }
      inCondition |= token.is("WHERE") || token.is("ON");
    }
    return new Shape(text.append(sql, copied, sql.length()).toString(), slots);
  }

  private static @Nullable Object valueOf(Token token) {
    if (token.kind() == Token.Kind.STRING) {
      return token.value();
    }
    boolean number =
        token.kind() == Token.Kind.NUMBER && PLAIN_NUMBER.matcher(token.text()).matches();
    return number ? new BigDecimal(token.text()) : null;
  }

  private static boolean isMoment(List<Token> tokens, int index) {
    return tokens.get(index).kind() == Token.Kind.STRING
        && (word(tokens, index - 1).equals("DATE") || word(tokens, index - 1).equals("TIMESTAMP"));
  }

  private static @Nullable Object momentOf(String typeName, Token text) {
    RelDataType type = SqlTypes.of(SqlTypeName.valueOf(typeName));
    try {
      return Values.toClient(Conversions.assign(text.value(), type), type);
    } catch (OxqlException reportedWhenItIsValidated) {
      return null;
    }
  }

  /** LIMIT 0 stays, since it lets the planner drop the whole query. */
  private static boolean isLimit(List<Token> tokens, int index) {
    return word(tokens, index - 1).equals("LIMIT")
        && tokens.get(index).kind() == Token.Kind.NUMBER
        && !tokens.get(index).text().equals("0");
  }

  /** Whether the literal from {@code index} to {@code last} is one whole side of a comparison. */
  private static boolean isCompared(List<Token> tokens, int index, int last) {
    String before = word(tokens, index - 1);
    boolean upperBound = before.equals("AND") && word(tokens, index - 3).equals("BETWEEN");
    return (upperBound
            || (COMPARISONS.contains(before)
                && (tokens.get(index - 2).isName() || tokens.get(index - 2).is(")"))))
        && CONDITION_ENDS.contains(word(tokens, last + 1));
  }

  private static boolean isPath(List<Token> tokens, int index, @Nullable String function) {
    return function != null
        && PATH_FUNCTIONS.contains(function)
        && tokens.get(index).kind() == Token.Kind.STRING
        && (tokens.get(index - 1).is("(") || tokens.get(index - 1).is(","))
        && (tokens.get(index + 1).is(")") || tokens.get(index + 1).is("PASSING"));
  }

  private static String word(List<Token> tokens, int index) {
    return index < 0 ? "" : Ascii.toUpperCase(tokens.get(index).text());
  }
}
