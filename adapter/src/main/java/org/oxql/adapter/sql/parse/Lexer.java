package org.oxql.adapter.sql.parse;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.oxql.adapter.sql.parse.Token.Kind;

/**
 * Cuts SQL into tokens many times faster than the full parser can. It never fails: a quote or
 * comment that is left open makes the rest of the text one symbol.
 */
public final class Lexer {
  private static final Set<String> PAIRS = Set.of("<=", ">=", "<>", "!=", "||", "::", "=>");

  private final String sql;
  private final List<Token> tokens = new ArrayList<>();
  private int at;

  private Lexer(String sql) {
    this.sql = sql;
  }

  /** The tokens without comments, the last of which is of the kind END. */
  public static List<Token> tokens(String sql) {
    Lexer lexer = new Lexer(sql);
    while (lexer.at < sql.length()) {
      lexer.readOne();
    }
    lexer.add(Kind.END, sql.length());
    return lexer.tokens;
  }

  private void readOne() {
    char first = sql.charAt(at);
    if (Character.isWhitespace(first) || first == '\uFEFF') {
      at++;
    } else if (sql.startsWith("--", at)) {
      at = after(at, character -> character != '\n' && character != '\r');
    } else if (sql.startsWith("/*", at)) {
      skipComment();
    } else if (first == '\'' || first == '"') {
      readQuoted(first);
    } else if (isDigit(first)) {
      add(Kind.NUMBER, after(at, character -> isWordPart(character) || character == '.'));
    } else if (isWordPart(first)) {
      add(Kind.WORD, after(at, Lexer::isWordPart));
    } else {
      boolean pair = at + 1 < sql.length() && PAIRS.contains(sql.substring(at, at + 2));
      add(Kind.SYMBOL, at + (pair ? 2 : 1));
    }
  }

  private void skipComment() {
    int close = sql.indexOf("*/", at + 2);
    if (close < 0) {
      add(Kind.SYMBOL, sql.length());
    } else {
      at = close + 2;
    }
  }

  private void readQuoted(char quote) {
    boolean escapes = quote == '\'' && followsEscapePrefix();
    for (int i = at + 1; i < sql.length(); i++) {
      char character = sql.charAt(i);
      boolean doubled = character == quote && i + 1 < sql.length() && sql.charAt(i + 1) == quote;
      if (doubled || (escapes && character == '\\')) {
        i++;
      } else if (character == quote) {
        add(quote == '"' ? Kind.QUOTED_NAME : Kind.STRING, i + 1);
        return;
      }
    }
    add(Kind.SYMBOL, sql.length());
  }

  private boolean followsEscapePrefix() {
    Token last = Iterables.getLast(tokens, null);
    return last != null && last.end() == at && last.is("E");
  }

  private int after(int start, IntPredicate belongs) {
    int end = start;
    while (end < sql.length() && belongs.test(sql.charAt(end))) {
      end++;
    }
    return end;
  }

  private void add(Kind kind, int end) {
    tokens.add(new Token(kind, sql.substring(at, end), at));
    at = end;
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isWordPart(int character) {
    return character >= 0x80
        ? !Character.isWhitespace(character)
        : Character.isLetterOrDigit(character) || character == '_' || character == '$';
  }
}
