package org.oxql.adapter.sql.parse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.validate.SqlValidatorException;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Failures;
import org.oxql.adapter.sql.function.FunctionTable;
import org.oxql.adapter.sql.parse.generated.Grammar;
import org.oxql.adapter.sql.parse.generated.ParseException;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Parses queries, INSERT, UPDATE and DELETE with the generated grammar. */
public final class QueryParser {
  private static final SqlParser.Config CONFIG =
      SqlParser.config()
          .withParserFactory(Grammar.FACTORY)
          .withCaseSensitive(false)
          .withUnquotedCasing(Casing.UNCHANGED)
          .withIdentifierMaxLength(Integer.MAX_VALUE)
          .withConformance(new Dialect(false));

  private static final Supplier<List<String>> RESERVED =
      Suppliers.memoize(QueryParser::findReservedWords);

  private static final Pattern INTERVAL = Pattern.compile("'(-?\\d+) ([A-Za-z]+)'");
  private static final int MOST_EXPECTED = 6;

  /** Reserved words that are much likelier to be misplaced than to be meant as names. */
  private static final Set<String> STRUCTURAL = Set.of("SELECT", "WHERE", "AND", "OR", "AS", "BY");

  /** Functions of the standard whose names the grammar reserves without knowing their syntax. */
  private static final Pattern RESERVED_FUNCTION =
      Pattern.compile(
          "(?i)ARRAY_MAX_CARDINALITY|CORR|DEREF|NORMALIZE|REGR_\\w+|TREAT|TRIM_ARRAY|VALUE_OF|WIDTH_BUCKET|\\w+_REGEX");

  private QueryParser() {}

  /** Parses one statement, which has no semicolon at its end. */
  public static SqlNode parse(String sql) {
    Attempt attempt = new Attempt(sql);
    try {
      return attempt.parse();
    } catch (SqlParseException failure) {
      throw explain(attempt, failure);
    }
  }

  public static List<String> reservedWords() {
    return RESERVED.get();
  }

  /**
   * Respells {@code INTERVAL '3 days'} as {@code INTERVAL '3' days} and drops the N of {@code
   * N'...'}, which would mean Latin-1, and the LATERAL that a function in FROM has anyway. Nothing
   * else moves.
   */
  private static String respell(String sql) {
    StringBuilder text = new StringBuilder(sql.replace('\uFEFF', ' '));
    List<Token> tokens = Lexer.tokens(sql);
    for (int i = 1; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.kind() == Token.Kind.STRING) {
        boolean interval = tokens.get(i - 1).is("INTERVAL");
        String spelled =
            interval ? INTERVAL.matcher(token.text()).replaceAll("'$1' $2") : token.text();
        text.replace(token.start(), token.end(), spelled);
        if (tokens.get(i - 1).is("N") && tokens.get(i - 1).end() == token.start()) {
          text.setCharAt(token.start() - 1, ' ');
        }
      } else if (isLateralCall(tokens, i - 1)) {
        text.replace(
            tokens.get(i - 1).start(), tokens.get(i - 1).end(), " ".repeat("LATERAL".length()));
      }
    }
    return text.toString();
  }

  private static boolean isLateralCall(List<Token> tokens, int index) {
    return tokens.get(index).is("LATERAL")
        && (index == 0 || !tokens.get(index - 1).is("."))
        && tokens.get(index + 1).isName()
        && tokens.get(index + 2).is("(");
  }

  private static List<String> findReservedWords() {
    SqlAbstractParserImpl.Metadata words = SqlParser.create("", CONFIG).getMetadata();
    return words.getTokens().stream()
        .filter(word -> word.matches("[A-Z][A-Z0-9_]*"))
        .filter(word -> words.isKeyword(word) && !words.isNonReservedKeyword(word))
        .sorted()
        .toList();
  }

  private static OxqlException explain(Attempt attempt, SqlParseException failure) {
    for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof OxqlException ours) {
        return ours;
      }
      if (cause instanceof StackOverflowError overflow) {
        return Failures.translate(overflow);
      }
    }
    String sql = attempt.sql;
    List<Token> tokens = Lexer.tokens(sql);
    int index = attempt.faultIndex(failure);
    Token function = functionAtFault(sql, tokens, index);
    if (function != null) {
      String problem =
          function.is("UNNEST")
              ? "The function UNNEST gives rows, so it belongs in FROM."
              : FunctionTable.noFunction(function.text());
      return Place.of(sql, function.start()).error(ErrorCode.UNKNOWN_FUNCTION, problem, failure);
    }
    for (int near = index; near >= Math.max(0, index - 2); near--) {
      Token word = tokens.get(near);
      if (quotingHelps(sql, tokens, near, index)) {
        return Place.of(sql, word.start())
            .error(
                ErrorCode.SYNTAX,
                "Syntax error at %s, which is a reserved word. To use it as a name, write \"%s\"."
                    .formatted(word.text(), word.text()),
                failure);
      }
    }
    Token token = tokens.get(index);
    return Place.of(sql, token.start()).error(ErrorCode.SYNTAX, problem(token, failure), failure);
  }

  /** The name of the function that does not exist there, if the fault lies in a call of one. */
  private static @Nullable Token functionAtFault(String sql, List<Token> tokens, int fault) {
    if (fault > 0 && tokens.get(fault).is("(")) {
      Token word = tokens.get(fault - 1);
      if (word.is("UNNEST")
          || (isReserved(word) && RESERVED_FUNCTION.matcher(word.text()).matches())) {
        return word;
      }
    }
    int open = openParenthesis(tokens, fault);
    if (open < 1) {
      return null;
    }
    Token name = tokens.get(open - 1);
    if (!name.isName() || isReserved(name) || FunctionTable.exists(name.value())) {
      return null;
    }
    // No list of column names or of a type's sizes gets past a string.
    Attempt call = new Attempt(sql.substring(0, tokens.get(open).end()) + "'')");
    try {
      call.parse();
      return name;
    } catch (SqlParseException failure) {
      return call.faultIndex(failure) > open + 2 ? name : null;
    }
  }

  /** The index of the innermost parenthesis that is open before a token, or -1. */
  private static int openParenthesis(List<Token> tokens, int index) {
    int depth = 0;
    for (int i = index - 1; i >= 0; i--) {
      depth += tokens.get(i).is(")") ? 1 : tokens.get(i).is("(") ? -1 : 0;
      if (depth < 0) {
        return i;
      }
    }
    return -1;
  }

  private static boolean isReserved(Token word) {
    return reservedWords().contains(Ascii.toUpperCase(word.text()));
  }

  private static String problem(Token token, SqlParseException failure) {
    if (failure.getCause() instanceof SqlValidatorException
        || failure.getCause() instanceof CalciteException) {
      return "Syntax error at " + token.text() + ": " + failure.getMessage() + ".";
    }
    List<String> expected =
        failure.getExpectedTokenNames().stream()
            .map(name -> CharMatcher.anyOf("\"<>").trimFrom(name))
            .filter(name -> !name.isEmpty() && !name.contains("_"))
            .map(name -> name.equals("IDENTIFIER") ? "a name" : name.replace("EOF", "the end"))
            .map(name -> name.equals("DECIMAL") ? "a number" : name)
            .toList();
    boolean few = !expected.isEmpty() && expected.size() <= MOST_EXPECTED;
    return token.unexpected() + (few ? " Expected " + String.join(" or ", expected) + "." : "");
  }

  private static int offsetOf(String sql, Place place) {
    Matcher lineEnd = Pattern.compile("\r\n|[\r\n]").matcher(sql);
    int lineStart = 0;
    for (int line = 1; line < place.line() && lineEnd.find(); line++) {
      lineStart = lineEnd.end();
    }
    return lineStart + place.column() - 1;
  }

  /** Whether the token is a reserved word, with which in quotes parsing gets past the fault. */
  private static boolean quotingHelps(String sql, List<Token> tokens, int index, int fault) {
    Token word = tokens.get(index);
    String upper = Ascii.toUpperCase(word.text());
    if (STRUCTURAL.contains(upper) || !isReserved(word) || tokens.get(index + 1).is("(")) {
      return false;
    }
    String quoted =
        sql.substring(0, word.start()) + '"' + word.text() + '"' + sql.substring(word.end());
    Attempt attempt = new Attempt(quoted);
    try {
      attempt.parse();
      return true;
    } catch (SqlParseException failure) {
      return attempt.faultIndex(failure) > fault + 1;
    }
  }

  /** One run of the grammar, which can tell afterwards how far it got. */
  private static final class Attempt {
    private final String sql;
    private @Nullable Grammar grammar;

    Attempt(String sql) {
      this.sql = sql;
    }

    SqlNode parse() throws SqlParseException {
      SqlParser.Config config =
          CONFIG.withParserFactory(
              text -> {
                grammar = (Grammar) Grammar.FACTORY.getParser(text);
                return grammar;
              });
      return SqlParser.create(respell(sql), config).parseStmt();
    }

    /** The index of the first token that no statement could go on with. */
    int faultIndex(SqlParseException failure) {
      List<Token> tokens = Lexer.tokens(sql);
      Place place = failure.getPos() == null ? new Place(0, 0) : Place.of(failure.getPos());
      if (failure.getCause() instanceof ParseException && grammar != null) {
        // Tokens are read on demand, so the last one read is where every way on has failed.
        var last = grammar.token;
        while (last.next != null) {
          last = last.next;
        }
        if (last.kind == Grammar.EOF) {
          return tokens.size() - 1;
        }
        place = new Place(last.beginLine, last.beginColumn);
      }
      int offset = offsetOf(sql, place);
      int index = 0;
      while (index < tokens.size() - 1 && tokens.get(index).end() <= offset) {
        index++;
      }
      return index;
    }
  }
}
