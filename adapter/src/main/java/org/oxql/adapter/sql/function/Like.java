package org.oxql.adapter.sql.function;

import java.util.Arrays;
import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** A LIKE pattern, matched by code points without backtracking beyond the last percent sign. */
public final class Like {
  private static final int ANY_ONE = -1;
  private static final int ANY_RUN = -2;

  private final int[] pattern;
  private final boolean ignoreCase;

  /** Reads a pattern; {@code escape} is one character, or empty for none. */
  public Like(String pattern, String escape, boolean ignoreCase) {
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw new OxqlException(ErrorCode.BAD_OPTION, "ESCAPE takes one character, or none.");
    }
    this.ignoreCase = ignoreCase;
    int[] parts = pattern.codePoints().toArray();
    int length = 0;
    for (int i = 0; i < parts.length; i++) {
      int part = parts[i];
      if (!escape.isEmpty() && part == escape.codePointAt(0)) {
        if (++i == parts.length) {
          throw new OxqlException(
              ErrorCode.BAD_OPTION,
              "The LIKE pattern %s ends with its escape character. Double it to match it."
                  .formatted(Values.quote(pattern)));
        }
        parts[length++] = fold(parts[i], ignoreCase);
      } else {
        parts[length++] = part == '%' ? ANY_RUN : part == '_' ? ANY_ONE : fold(part, ignoreCase);
      }
    }
    this.pattern = Arrays.copyOf(parts, length);
  }

  /** A call of Calcite's LIKE or ILIKE as one that this class answers. */
  public static RexNode asRoutine(RexBuilder builder, RexCall call) {
    if (!(call.getOperator() instanceof SqlLikeOperator like) || like.isNegated()) {
      return call;
    }
    Routine.Body body = body(!like.isCaseSensitive()).strict();
    return Routine.callOf(
        builder, like.getName() + " PATTERN", call.getType(), call.getOperands(), body);
  }

  /** The body of LIKE or ILIKE over a text, a pattern and perhaps an escape character. */
  private static Routine.Body body(boolean ignoreCase) {
    LastUsed<List<String>, Like> patterns =
        new LastUsed<>(key -> new Like(key.get(0), key.get(1), ignoreCase));
    return arguments ->
        patterns
            .get(List.of(arguments.text(1), arguments.text(2, "\\")))
            .matches(arguments.text(0));
  }

  public boolean matches(String text) {
    int at = 0;
    int next = 0;
    int lastRun = -1;
    int runEnd = 0;
    while (at < text.length()) {
      int character = text.codePointAt(at);
      if (next < pattern.length && pattern[next] == ANY_RUN) {
        lastRun = next++;
        runEnd = at;
      } else if (next < pattern.length
          && (pattern[next] == ANY_ONE || pattern[next] == fold(character, ignoreCase))) {
        next++;
        at += Character.charCount(character);
      } else if (lastRun < 0) {
        return false;
      } else {
        next = lastRun + 1;
        runEnd += Character.charCount(text.codePointAt(runEnd));
        at = runEnd;
      }
    }
    while (next < pattern.length && pattern[next] == ANY_RUN) {
      next++;
    }
    return next == pattern.length;
  }

  private static int fold(int character, boolean ignoreCase) {
    return ignoreCase ? Character.toLowerCase(Character.toUpperCase(character)) : character;
  }
}
