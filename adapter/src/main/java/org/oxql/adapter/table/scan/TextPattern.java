package org.oxql.adapter.table.scan;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.LikePattern;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.function.Like;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.text.Whitespace;

/**
 * LIKE or ILIKE, perhaps negated, matched on the stored bytes where the pattern has no other
 * wildcard than %.
 */
public record TextPattern(Operand pattern, boolean ignoresCase, boolean negated)
    implements ValueCondition {
  private static final String ESCAPE = "\\";

  @Override
  public ValueTest bind(Execution execution, ColumnDescription column) {
    String text = (String) pattern.value(execution);
    return text == null
        ? new Comparisons(List.of(), false, ColumnOrder.TEXT).bind(execution, column)
        : new Matcher(text, ignoresCase, negated, describe(column.name()));
  }

  @Override
  public String describe(String column) {
    return column + (negated ? " NOT " : " ") + (ignoresCase ? "ILIKE " : "LIKE ") + pattern;
  }

  /** The bytes of a text, or null if half a surrogate pair keeps it from having any. */
  static byte @Nullable [] utf8(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return new String(bytes, StandardCharsets.UTF_8).equals(text) ? bytes : null;
  }

  private static final class Matcher implements ValueTest {
    private final Like general;
    private final boolean ignoresCase;
    private final String pattern;
    private final boolean negated;
    private final String text;
    private final byte[] required;

    /** The text between the percent signs; empty if the pattern needs the general matcher. */
    private final List<byte[]> pieces = new ArrayList<>();

    Matcher(String pattern, boolean ignoresCase, boolean negated, String text) {
      this.general = new Like(pattern, ESCAPE, ignoresCase);
      this.ignoresCase = ignoresCase;
      this.pattern = pattern;
      this.negated = negated;
      this.text = text;
      this.required = LikePattern.requiredBytes(pattern, ignoresCase);
      if (!ignoresCase
          && pattern.contains("%")
          && !pattern.contains("_")
          && !pattern.contains(ESCAPE)
          && utf8(pattern) != null) {
        for (String piece : Splitter.on('%').split(pattern)) {
          pieces.add(piece.getBytes(StandardCharsets.UTF_8));
        }
      }
    }

    @Override
    public boolean accepts(@Nullable Object value) {
      return value != null && general.matches((String) value) != negated;
    }

    @Override
    public boolean rulesOut(ColumnCursor leaf) {
      return !negated && !leaf.leafMayContain(required);
    }

    @Override
    public boolean acceptsText(byte[] bytes, int start, int end) {
      return pieces.isEmpty()
          ? ValueTest.super.acceptsText(bytes, start, end)
          : hasPieces(bytes, start, end) != negated;
    }

    private boolean hasPieces(byte[] bytes, int start, int end) {
      byte[] head = pieces.get(0);
      byte[] tail = pieces.get(pieces.size() - 1);
      int at = start + head.length;
      int limit = end - tail.length;
      if (at > limit || !standsAt(bytes, start, head) || !standsAt(bytes, limit, tail)) {
        return false;
      }
      for (int i = 1; i < pieces.size() - 1 && at >= 0; i++) {
        at = after(bytes, at, limit, pieces.get(i));
      }
      return at >= 0;
    }

    /** The index after the first occurrence of a piece, or -1. */
    private static int after(byte[] bytes, int start, int end, byte[] piece) {
      if (piece.length == 0) {
        return start;
      }
      byte first = piece[0];
      for (int at = start; at <= end - piece.length; at++) {
        if (bytes[at] == first && standsAt(bytes, at, piece)) {
          return at + piece.length;
        }
      }
      return -1;
    }

    private static boolean standsAt(byte[] bytes, int at, byte[] piece) {
      return Arrays.equals(bytes, at, at + piece.length, piece, 0, piece.length);
    }

    @Override
    public Hint hint(PathStatistics statistics) {
      String start = Splitter.on(CharMatcher.anyOf("%_" + ESCAPE)).split(pattern).iterator().next();
      String prefix = Whitespace.collapse(start);
      return negated || ignoresCase || prefix.isEmpty()
          ? Hint.NONE
          : new Hint.Value(new ValueRange.Prefix(prefix));
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
