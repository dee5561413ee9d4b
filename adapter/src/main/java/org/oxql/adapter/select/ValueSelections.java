package org.oxql.adapter.select;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.ValueTest;
import org.oxql.adapter.path.text.LikePattern;
import org.oxql.adapter.path.text.WordPattern;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.Operator;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.Slice;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.text.Whitespace;

/** Turns a comparison or a match into a selection, with the hint that leads it to an index. */
final class ValueSelections {
  private ValueSelections() {}

  /** The nodes of {@code path} that pass the test. */
  static Selection of(ValueTest test, NodePath path, PathSummary summary) {
    boolean preserved = test.language() == Language.XQL && summary.mayPreserveSpace(path);
    Predicate<ColumnCursor> whole = node -> test.test(node.node());
    Predicate<ColumnCursor> leaf = preserved ? whole : onLeaf(test, summary.statistics(path));
    return new Selection.Test(
        path,
        node -> node.isLeaf() ? leaf.test(node) : whole.test(node),
        hint(test, preserved),
        ". " + test);
  }

  private static Predicate<ColumnCursor> onLeaf(ValueTest test, PathStatistics statistics) {
    boolean asStored = test.language() == Language.XPATH || statistics.uncollapsed() == 0;
    Predicate<ColumnCursor> byText =
        node -> test.test(asStored ? node.rawText() : Whitespace.collapse(node.rawText()));
    if (test.pattern() instanceof LikePattern like) {
      byte[] required = LikePattern.requiredBytes(like.toString(), like.ignoresCase());
      return node -> node.leafMayContain(required) && byText.test(node);
    }
    Operator operator = test.operator();
    if (operator != null && test.constant() instanceof Double number) {
      double constant = number;
      return node -> {
        long whole = node.leafBytes().plainDigits();
        return whole >= 0 ? operator.holds((double) whole, constant) : byText.test(node);
      };
    }
    if (operator != null
        && asStored
        && !test.ignoresCase()
        && test.constant() instanceof String text) {
      // UTF-8 in byte order is text in code point order.
      byte[] constant = text.getBytes(UTF_8);
      if (new String(constant, UTF_8).equals(text)) {
        return node -> operator.holds(compare(node.leafBytes(), constant));
      }
    }
    return byText;
  }

  private static int compare(Slice text, byte[] constant) {
    return Arrays.compareUnsigned(
        text.bytes(), text.start(), text.end(), constant, 0, constant.length);
  }

  private static Hint hint(ValueTest test, boolean preserved) {
    if (test.pattern() instanceof WordPattern words) {
      return hint(words);
    } else if (test.pattern() instanceof LikePattern like) {
      boolean usable = !preserved && !like.prefix().isEmpty();
      return usable ? new Hint.Value(new ValueRange.Prefix(like.prefix())) : Hint.NONE;
    }
    if (test.operator() == Operator.EQUAL
        && !test.ignoresCase()
        && test.constant() instanceof String text) {
      return new Hint.Exactly(new ValueRange.Equal(text));
    }
    ValueRange range = range(test, requireNonNull(test.operator()), preserved);
    if (range == null) {
      return Hint.NONE;
    }
    return range instanceof ValueRange.Numbers ? new Hint.Exactly(range) : new Hint.Value(range);
  }

  private static @Nullable ValueRange range(ValueTest test, Operator operator, boolean preserved) {
    if (operator == Operator.NOT_EQUAL) {
      return null;
    }
    boolean openBelow = operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL;
    boolean openAbove = operator.isOrdering() && !openBelow;
    if (test.constant() instanceof Double number) {
      double low = operator == Operator.GREATER ? Math.nextUp(number) : number;
      double high = operator == Operator.LESS ? Math.nextDown(number) : number;
      return number.isNaN()
          ? null
          : new ValueRange.Numbers(
              openBelow ? Double.NEGATIVE_INFINITY : low,
              openAbove ? Double.POSITIVE_INFINITY : high);
    } else if (test.constant() instanceof Instant date) {
      return new ValueRange.Dates(openBelow ? Instant.MIN : date, openAbove ? Instant.MAX : date);
    } else if (test.constant() instanceof String text && !test.ignoresCase()) {
      // The index orders collapsed values, and preserved ones may sort otherwise.
      return preserved
          ? null
          : new ValueRange.Strings(openBelow ? null : text, openAbove ? null : text);
    }
    return null;
  }

  private static Hint hint(WordPattern pattern) {
    if (pattern instanceof WordPattern.Phrase phrase) {
      return new Hint.Phrase(phrase.words());
    } else if (pattern instanceof WordPattern.And and) {
      return new Hint.AllOf(and.parts().stream().map(ValueSelections::hint).toList());
    } else if (pattern instanceof WordPattern.Or or) {
      return new Hint.AnyOf(or.parts().stream().map(ValueSelections::hint).toList());
    }
    return Hint.NONE;
  }
}
