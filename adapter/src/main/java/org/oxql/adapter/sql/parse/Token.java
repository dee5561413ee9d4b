package org.oxql.adapter.sql.parse;

import com.google.common.base.Ascii;

/**
 * A piece of SQL text.
 *
 * @param text as written, with its quotes
 * @param start the offset of its first character
 */
public record Token(Kind kind, String text, int start) {
  /** What a token is. */
  public enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    SYMBOL,
    END
  }

  public int end() {
    return start + text.length();
  }

  /** Whether this is the given keyword, in any letter case, or the given symbol. */
  public boolean is(String wordOrSymbol) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && Ascii.equalsIgnoreCase(text, wordOrSymbol);
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  /** The text without its quotes. */
  public String value() {
    if (kind != Kind.STRING && kind != Kind.QUOTED_NAME) {
      return text;
    }
    String quote = text.substring(0, 1);
    return text.substring(1, text.length() - 1).replace(quote + quote, quote);
  }

  /** A sentence that says that this token was not expected. */
  public String unexpected() {
    if (kind == Kind.END) {
      return "Syntax error: the statement ends too soon.";
    }
    String shown = Ascii.truncate(text, 40, "...");
    boolean open =
        kind == Kind.SYMBOL && (text.startsWith("/*") || "'\"".indexOf(text.charAt(0)) >= 0);
    return "Syntax error at " + shown + (open ? ", which is never closed." : ".");
  }
}
