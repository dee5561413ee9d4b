package org.oxql.adapter.xmlql;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.xerces.util.XML11Char;
import org.apache.xerces.util.XMLChar;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.QueryErrors;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.text.Whitespace;

/**
 * The text of a query and a place in it. What a token is depends on where it stands, so the parsers
 * ask for the tokens that they could use. White space is skipped after each.
 */
final class QueryText {
  private static final String WHAT = "XML-QL query";
  private static final int LONGEST_CHAIN = 1_024;
  private static final Pattern SPACED_KEYWORD = Pattern.compile("(?i)(?:GROUP|ORDER)\\s++BY");

  private final String text;
  private int offset;
  private int nesting;

  QueryText(String text) {
    QueryErrors.checkLength(WHAT, text);
    this.text = text;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      if (!XMLChar.isValid(text.codePointAt(i))) {
        String code = String.format(Locale.ROOT, "U+%04X", text.codePointAt(i));
        throw error(ErrorCode.SYNTAX, i, "XML has no character " + code + ". Remove it.");
      }
    }
    moveTo(0);
  }

  int offset() {
    return offset;
  }

  /** What was read from {@code start} on. */
  String since(int start) {
    return Whitespace.trim(text.substring(start, offset));
  }

  boolean atEnd() {
    return offset == text.length();
  }

  boolean sees(String symbol) {
    return text.startsWith(symbol, offset);
  }

  boolean sees(Pattern pattern) {
    return matcher(pattern).lookingAt();
  }

  /** Whether the pattern occurs here or further on. */
  boolean seesLater(Pattern pattern) {
    return matcher(pattern).find();
  }

  boolean accept(String symbol) {
    return sees(symbol) && moveTo(offset + symbol.length());
  }

  @Nullable String accept(Pattern pattern) {
    Matcher matcher = matcher(pattern);
    return matcher.lookingAt() ? take(matcher.end()) : null;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  boolean seesKeyword(String keyword) {
    int end = offset + keyword.length();
    return end <= text.length()
        && Ascii.equalsIgnoreCase(keyword, text.substring(offset, end))
        && (end == text.length() || !isNamePart(text.codePointAt(end)) || text.charAt(end) == '-');
  }

  boolean acceptKeyword(String keyword) {
    return seesKeyword(keyword) && moveTo(offset + keyword.length());
  }

  /** An XML name without dots. */
  @Nullable String acceptName() {
    if (atEnd() || !XML11Char.isXML11NameStart(text.codePointAt(offset))) {
      return null;
    }
    int end = offset;
    while (end < text.length() && isNamePart(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return take(end);
  }

  String name(String role) {
    String name = acceptName();
    if (name == null) {
      throw expected(role);
    }
    return name;
  }

  /** The value of a quoted string, or null if none starts here or it is never closed. */
  @Nullable String acceptString() {
    int close = sees("\"") ? closingQuote() : -1;
    if (close < 0) {
      return null;
    }
    String quoted = take(close + 1);
    return quoted.substring(1, quoted.length() - 1).replace("\"\"", "\"");
  }

  /** Reads an end tag. {@code name} is that of the start tag, if that is a plain name. */
  void endTag(@Nullable String name) {
    int start = offset;
    if (!accept("</")) {
      throw expected(name == null ? "the end tag </>" : "the end tag </" + name + ">");
    }
    String given = acceptName();
    if (given != null && !given.equals(name)) {
      String cure =
          name == null ? ", which is not a plain name. Write </>." : " <" + name + ">. Repeat it.";
      throw error(
          ErrorCode.SYNTAX,
          start,
          "the end tag </" + given + "> does not match its start tag" + cure);
    }
    expect(">");
  }

  /** Reads one level deeper. */
  <T> T nested(Supplier<T> reader) {
    if (++nesting > QueryErrors.MOST_NESTING) {
      throw pastLimit(offset, "nesting limit of " + QueryErrors.MOST_NESTING + " levels");
    }
    T result = reader.get();
    nesting--;
    return result;
  }

  /** Reads one part, and another for as long as {@code more} says so. */
  <T> List<T> chain(Supplier<T> reader, BooleanSupplier more) {
    List<T> parts = new ArrayList<>();
    do {
      if (parts.size() == LONGEST_CHAIN) {
        throw pastLimit(offset, "limit of " + LONGEST_CHAIN + " steps or operands in a row");
      }
      parts.add(reader.get());
    } while (more.getAsBoolean());
    return parts;
  }

  OxqlException expected(String wanted) {
    return error(ErrorCode.SYNTAX, offset, "expected " + wanted + hint());
  }

  /** Ends the message of a syntax error, naming the slips that are easy to make. */
  private String hint() {
    if (atEnd()) {
      return ", but the query ends.";
    }
    if (sees("\"") && closingQuote() < 0) {
      return ". This string is never closed.";
    }
    if (sees("'")) {
      return ". Single quotes make no string.";
    }
    return sees(SPACED_KEYWORD) ? ". This keyword has a hyphen before BY." : ".";
  }

  OxqlException pastLimit(int at, String limit) {
    return error(ErrorCode.LIMIT_EXCEEDED, at, "it is past the query " + limit + ". Simplify it.");
  }

  OxqlException error(ErrorCode code, int at, String problem) {
    return QueryErrors.atLineAndColumn(code, WHAT, text, at, problem);
  }

  private int closingQuote() {
    int close = text.indexOf('"', offset + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    return close;
  }

  private Matcher matcher(Pattern pattern) {
    return pattern.matcher(text).region(offset, text.length());
  }

  private String take(int end) {
    String token = text.substring(offset, end);
    moveTo(end);
    return token;
  }

  private boolean moveTo(int end) {
    offset = end;
    while (!atEnd() && Whitespace.is(text.charAt(offset))) {
      offset++;
    }
    return true;
  }

  private static boolean isNamePart(int character) {
    return character != '.' && XML11Char.isXML11Name(character);
  }
}
