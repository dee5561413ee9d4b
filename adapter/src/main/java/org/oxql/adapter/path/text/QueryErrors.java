package org.oxql.adapter.path.text;

import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.text.Words;

/** The limits on queries, and errors that point into a query's text. */
public final class QueryErrors {
  public static final int MOST_CHARACTERS = 100_000;
  public static final int MOST_NESTING = 64;

  private static final int SHOWN_EACH_SIDE = 60;

  private QueryErrors() {}

  /**
   * An error that names the column, counted in characters from 1, and marks it with a caret.
   *
   * @param what the kind of text, such as "XQL query"
   * @param offset the index in {@code text} of the fault
   */
  public static OxqlException at(
      ErrorCode code, String what, String text, int offset, String problem) {
    return at(code, what, text, offset, problem, false);
  }

  /** As {@link #at}, but names the first line too. */
  public static OxqlException atLineAndColumn(
      ErrorCode code, String what, String text, int offset, String problem) {
    return at(code, what, text, offset, problem, true);
  }

  private static OxqlException at(
      ErrorCode code, String what, String text, int offset, String problem, boolean withLine) {
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    int lineEnd = text.indexOf('\n', offset);
    String before = text.substring(lineStart, offset);
    String after = text.substring(offset, lineEnd < 0 ? text.length() : lineEnd);
    long line = text.chars().limit(offset).filter(character -> character == '\n').count() + 1;
    String place =
        (withLine || line > 1 ? "line " + line + ", " : "") + "column " + (length(before) + 1);
    if (length(before) > SHOWN_EACH_SIDE) {
      before =
          "..." + before.substring(before.offsetByCodePoints(before.length(), -SHOWN_EACH_SIDE));
    }
    if (length(after) > SHOWN_EACH_SIDE) {
      after = after.substring(0, after.offsetByCodePoints(0, SHOWN_EACH_SIDE)) + "...";
    }
    String shown = (before + after).replace('\t', ' ').replace('\r', ' ');
    int width = before.codePoints().map(character -> Words.isCjk(character) ? 2 : 1).sum();
    String heading = "Error in the " + what + " at " + place + ": " + problem;
    return new OxqlException(code, heading + "\n  " + shown + "\n  " + " ".repeat(width) + "^");
  }

  public static void checkLength(String what, String text) {
    if (text.length() > MOST_CHARACTERS && length(text) > MOST_CHARACTERS) {
      throw new OxqlException(
          ErrorCode.LIMIT_EXCEEDED,
          "The "
              + what
              + " is past the query length limit of "
              + MOST_CHARACTERS
              + " characters. Split it into several queries.");
    }
  }

  public static OxqlException nestedTooDeeply(String what, String text, int offset) {
    String problem = "it is past the query nesting limit of " + MOST_NESTING + " levels.";
    return at(ErrorCode.LIMIT_EXCEEDED, what, text, offset, problem + " Flatten it.");
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
