package org.oxql.adapter.sql.parse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Reads the statements that OXQL adds to SQL, token by token. */
public final class StatementReader {
  private String sql;
  private final List<Token> tokens;
  private int at;
  private int parameters;

  /** A quoted text or a parameter. */
  public interface Text {
    @Nullable String of(List<? extends @Nullable Object> parameters);

    default String required(List<? extends @Nullable Object> parameters) {
      String text = of(parameters);
      if (text == null) {
        throw new OxqlException(ErrorCode.NULL_NOT_ALLOWED, "A path or an option cannot be NULL.");
      }
      return text;
    }
  }

  /** Takes one statement, which may end with semicolons. */
  public StatementReader(String text) {
    List<Token> all = Lexer.tokens(text);
    int count = 0;
    while (all.get(count).kind() != Token.Kind.END && !all.get(count).is(";")) {
      count++;
    }
    for (Token later : all.subList(count, all.size() - 1)) {
      if (!later.is(";")) {
        throw Place.of(text, later.start())
            .error(ErrorCode.SYNTAX, "A second statement starts here. Run one at a time.");
      }
    }
    this.sql = text.substring(0, count == 0 ? 0 : all.get(count - 1).end());
    this.tokens = new ArrayList<>(all.subList(0, count));
    tokens.add(new Token(Token.Kind.END, "", sql.length()));
  }

  /** The statement without what follows its last token. */
  public String sql() {
    return sql;
  }

  public Token peek() {
    return tokens.get(at);
  }

  /** Reads any token but the end. */
  public Token next() {
    return tokens.get(at++);
  }

  /** The tokens that have not been read. */
  public List<Token> rest() {
    return tokens.subList(at, tokens.size());
  }

  /** The text with spaces in place of what has been read, so that places in it stay the same. */
  public String restInPlace() {
    int start = peek().start();
    return start == 0 ? sql : blanked(0, start);
  }

  private String blanked(int start, int end) {
    return sql.substring(0, start)
        + CharMatcher.noneOf("\r\n").replaceFrom(sql.substring(start, end), ' ')
        + sql.substring(end);
  }

  /** The number of tokens before the next. */
  public int position() {
    return at;
  }

  public void rewind(int position) {
    at = position;
  }

  /** Takes what was read since a position out of the statement, leaving spaces in the text. */
  public void eraseFrom(int position) {
    sql = blanked(tokens.get(position).start(), tokens.get(at - 1).end());
    tokens.subList(position, at).clear();
    at = position;
  }

  /** Passes over the rest, for another parser to read. */
  public void skipRest() {
    at = tokens.size() - 1;
  }

  /** The number of parameters read so far. */
  public int parameters() {
    return parameters;
  }

  /** Reads these words if they all come next. */
  public boolean accept(String... words) {
    for (int i = 0; i < words.length; i++) {
      if (!tokens.get(at + i).is(words[i])) {
        return false;
      }
    }
    at += words.length;
    return true;
  }

  public void expect(String word) {
    if (!accept(word)) {
      throw expected(word);
    }
  }

  public void expectEnd() {
    if (peek().kind() != Token.Kind.END) {
      throw expected("the end of the statement");
    }
  }

  public String name(String what) {
    if (!peek().isName() || peek().value().isEmpty() || peek().value().indexOf('\0') >= 0) {
      throw expected(what);
    }
    return tokens.get(at++).value();
  }

  public Text text(String what) {
    if (accept("?")) {
      int index = parameters++;
      return given -> given.get(index) == null ? null : String.valueOf(given.get(index));
    }
    if (peek().kind() != Token.Kind.STRING) {
      throw expected(what + " in single quotes");
    }
    return constant();
  }

  /** Reads {@code WITH (name = value, ...)} if it comes next. */
  public Function<List<? extends @Nullable Object>, Map<String, String>> options() {
    return accept("WITH") ? optionList() : given -> Map.of();
  }

  /** Reads {@code (name = value, ...)}. */
  public Function<List<? extends @Nullable Object>, Map<String, String>> optionList() {
    Map<String, Text> options = new LinkedHashMap<>();
    expect("(");
    do {
      Place place = Place.of(sql, peek().start());
      String name = Ascii.toLowerCase(name("the name of an option"));
      expect("=");
      boolean bare = peek().isName() || peek().kind() == Token.Kind.NUMBER;
      if (options.put(name, bare ? constant() : text("a value")) != null) {
        throw place.error(ErrorCode.BAD_OPTION, "The option " + name + " is given twice.");
      }
    } while (accept(","));
    expect(")");
    return given ->
        ImmutableMap.copyOf(Maps.transformValues(options, value -> value.required(given)));
  }

  public OxqlException expected(String what) {
    return Place.of(sql, peek().start())
        .error(ErrorCode.SYNTAX, peek().unexpected() + " Expected " + what + ".");
  }

  private Text constant() {
    String value = tokens.get(at++).value();
    return given -> value;
  }
}
