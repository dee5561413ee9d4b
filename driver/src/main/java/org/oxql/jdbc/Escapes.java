package org.oxql.jdbc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Removes the braces of the JDBC escapes that the SQL parser does not know: {@code oj}, {@code
 * escape} and {@code limit}. Blanks take their place, so that errors still point at the right
 * column. The parser itself reads {@code d}, {@code t}, {@code ts} and {@code fn}.
 */
final class Escapes {
  private static final Pattern OPENING =
      Pattern.compile("\\{\\s*(?:(oj)|escape|limit)\\b", Pattern.CASE_INSENSITIVE);

  private Escapes() {}

  static String translate(String sql) {
    if (sql.indexOf('{') < 0) {
      return sql;
    }
    StringBuilder out = new StringBuilder(sql);
    Matcher opening = OPENING.matcher(sql);
    Deque<Boolean> removed = new ArrayDeque<>();
    for (int i = 0; i < sql.length(); i = endOfToken(sql, i)) {
      if (sql.charAt(i) == '{') {
        boolean known = opening.region(i, sql.length()).lookingAt();
        removed.push(known);
        if (known) {
          out.setCharAt(i, ' ');
        }
        if (known && opening.group(1) != null) {
          out.replace(opening.start(1), opening.end(1), "  ");
        }
      } else if (sql.charAt(i) == '}' && !removed.isEmpty() && removed.pop()) {
        out.setCharAt(i, ' ');
      }
    }
    return out.toString();
  }

  /** Steps over a string, a quoted name or a comment, or else over one character. */
  private static int endOfToken(String sql, int start) {
    if (sql.startsWith("--", start)) {
      return after(sql, "\n", start + 2);
    }
    if (sql.startsWith("/*", start)) {
      return after(sql, "*/", start + 2);
    }
    char first = sql.charAt(start);
    return first == '\'' || first == '"' ? after(sql, String.valueOf(first), start + 1) : start + 1;
  }

  private static int after(String sql, String end, int from) {
    int found = sql.indexOf(end, from);
    return found < 0 ? sql.length() : found + end.length();
  }
}
