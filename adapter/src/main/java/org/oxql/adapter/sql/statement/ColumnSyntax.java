package org.oxql.adapter.sql.statement;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.parse.Lexer;
import org.oxql.adapter.sql.parse.Place;
import org.oxql.adapter.sql.parse.QueryParser;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.adapter.sql.parse.Token;
import org.oxql.adapter.sql.parse.TypeNames;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * Reads the parts of ALTER TABLE that are ordinary SQL. Each goes to the parser of queries as a
 * SELECT in which it keeps its place, so that errors point into the statement as it was written.
 */
final class ColumnSyntax {
  private static final Set<ColumnType> TYPES =
      EnumSet.complementOf(EnumSet.of(ColumnType.BLOB, ColumnType.XML, ColumnType.OTHER));

  private ColumnSyntax() {}

  /**
   * What follows USING.
   *
   * @param asQuery the start of a query that selects it
   */
  record Expression(String sql, String asQuery) {}

  static ValueFormat type(StatementReader reader) {
    Token first = reader.peek();
    String before = blanks(reader);
    Token last = null;
    while (reader.peek().kind() != Token.Kind.END
        && Stream.of("PATH", "USING", "LOCALE").noneMatch(reader.peek()::is)) {
      last = reader.next();
    }
    if (last == null) {
      throw reader.expected("a type");
    }
    SqlNode query =
        QueryParser.parse(
            overwrite(before, "SELECT CAST(1 AS ")
                + reader.sql().substring(first.start(), last.end())
                + ")");
    if (query instanceof SqlSelect select
        && select.getSelectList().size() == 1
        && select.getSelectList().get(0) instanceof SqlCall cast
        && cast.getKind() == SqlKind.CAST
        && cast.operand(1) instanceof SqlDataTypeSpec written) {
      return format(TypeNames.resolve(written));
    }
    throw Place.of(reader.sql(), first.start())
        .error(ErrorCode.SYNTAX, first.unexpected() + " Expected a type.");
  }

  private static ValueFormat format(RelDataType type) {
    ColumnType held =
        TYPES.stream()
            .filter(each -> each.name().equals(type.getSqlTypeName().name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new OxqlException(
                        ErrorCode.WRONG_TYPE,
                        "A column cannot be given the type %s. The types are %s."
                            .formatted(SqlTypes.spell(type), Joiner.on(", ").join(TYPES))));
    return switch (held) {
      case DECIMAL -> new ValueFormat(held, type.getPrecision(), type.getScale());
      case VARCHAR -> new ValueFormat(held, Math.max(0, type.getPrecision()), 0);
      default -> ValueFormat.of(held);
    };
  }

  /** Reads the rest of the statement, which must compute one value from one row. */
  static Expression expression(StatementReader reader) {
    if (reader.peek().kind() == Token.Kind.END) {
      throw reader.expected("an expression");
    }
    String sql = reader.sql().substring(reader.peek().start());
    String asQuery = overwrite(blanks(reader), "SELECT (") + sql + ")";
    int depth = 0;
    for (; reader.peek().kind() != Token.Kind.END; reader.next()) {
      Token token = reader.peek();
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      if (depth < 0
          || (depth == 0 && token.is(","))
          || token.is("?")
          || token.is("SELECT")
          || token.is("OVER")) {
        throw reader.expected(
            "one expression of the row's own values, with no parameter, subquery or window");
      }
    }
    return new Expression(sql, asQuery);
  }

  /** The names in an expression that may be those of columns. */
  static List<Token> names(String expression) {
    List<Token> tokens = Lexer.tokens(expression);
    return IntStream.range(0, tokens.size() - 1)
        .filter(
            i ->
                tokens.get(i).isName()
                    && !tokens.get(i + 1).is("(")
                    && !tokens.get(i + 1).is(".")
                    && tokens.get(i + 1).kind() != Token.Kind.STRING)
        .filter(i -> i == 0 || !(tokens.get(i - 1).is("AS") || tokens.get(i - 1).is("::")))
        .mapToObj(tokens::get)
        .toList();
  }

  static String withColumnRenamed(String expression, String old, String name) {
    StringBuilder changed = new StringBuilder(expression);
    Lists.reverse(names(expression)).stream()
        .filter(token -> token.value().equalsIgnoreCase(old))
        .forEach(token -> changed.replace(token.start(), token.end(), SqlText.quoted(name)));
    return changed.toString();
  }

  private static String blanks(StatementReader reader) {
    return reader.restInPlace().substring(0, reader.peek().start());
  }

  /** Writes over the start of some blanks, and keeps their line ends. */
  private static String overwrite(String blanks, String start) {
    int spaces = blanks.length() - CharMatcher.is(' ').trimLeadingFrom(blanks).length();
    return start + blanks.substring(Math.min(spaces, start.length()));
  }
}
