package org.oxql.adapter.sql.parse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.oxql.adapter.sql.Failures;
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

  private QueryParser() {}

  /** Parses one statement, which has no semicolon at its end. */
  public static SqlNode parse(String sql) {
    try {
      return attempt(sql);
    } catch (SqlParseException failure) {
      throw explain(sql, failure);
    }
  }

  public static List<String> reservedWords() {
    return RESERVED.get();
  }

  private static SqlNode attempt(String sql) throws SqlParseException {
    return SqlParser.create(respell(sql), CONFIG).parseStmt();
  }

  /** Respells {@code INTERVAL '3 days'} as {@code INTERVAL '3' days}, which moves nothing else. */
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
      }
    }
    return text.toString();
  }

  private static List<String> findReservedWords() {
    SqlAbstractParserImpl.Metadata words = SqlParser.create("", CONFIG).getMetadata();
    return words.getTokens().stream()
        .filter(word -> word.matches("[A-Z][A-Z0-9_]*"))
        .filter(word -> words.isKeyword(word) && !words.isNonReservedKeyword(word))
        .sorted()
        .toList();
  }

  private static OxqlException explain(String sql, SqlParseException failure) {
    for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof OxqlException ours) {
        return ours;
      }
      if (cause instanceof StackOverflowError overflow) {
        return Failures.translate(overflow);
      }
    }
    List<Token> tokens = Lexer.tokens(sql);
    int index = faultIndex(sql, tokens, failure);
    for (int near = index; near >= Math.max(0, index - 1); near--) {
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

  private static String problem(Token token, SqlParseException failure) {
    if (failure.getCause() instanceof CalciteContextException context
        && context.getCause() != null) {
      return "Syntax error at " + token.text() + ": " + context.getCause().getMessage() + ".";
    }
    List<String> expected =
        failure.getExpectedTokenNames().stream()
            .map(name -> CharMatcher.anyOf("\"<>").trimFrom(name))
            .filter(name -> !name.isEmpty() && !name.contains("_"))
            .map(name -> name.equals("IDENTIFIER") ? "a name" : name.replace("EOF", "the end"))
            .toList();
    boolean few = !expected.isEmpty() && expected.size() <= MOST_EXPECTED;
    return token.unexpected() + (few ? " Expected " + String.join(" or ", expected) + "." : "");
  }

  /** The index of the first token that no statement could go on with. */
  private static int faultIndex(String sql, List<Token> tokens, SqlParseException failure) {
    Place place = failure.getPos() == null ? new Place(0, 0) : Place.of(failure.getPos());
    if (failure.getCause() instanceof ParseException syntax && syntax.currentToken != null) {
      var last = syntax.currentToken;
      int[][] sequences = syntax.expectedTokenSequences;
      int depth = Arrays.stream(sequences).mapToInt(sequence -> sequence.length).max().orElse(1);
      for (int i = 0; i < depth && last.next != null; i++) {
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
    if (STRUCTURAL.contains(upper) || !reservedWords().contains(upper)) {
      return false;
    }
    String quoted =
        sql.substring(0, word.start()) + '"' + word.text() + '"' + sql.substring(word.end());
    try {
      attempt(quoted);
      return true;
    } catch (SqlParseException failure) {
      return faultIndex(quoted, Lexer.tokens(quoted), failure) > fault + 1;
    }
  }
}
