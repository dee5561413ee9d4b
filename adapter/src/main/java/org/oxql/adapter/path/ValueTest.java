package org.oxql.adapter.path;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterators;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.NodeText;
import org.oxql.adapter.path.text.PhraseCounter;
import org.oxql.adapter.path.text.TextPattern;
import org.oxql.adapter.path.text.WordPattern;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.Operator;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.text.Whitespace;

/**
 * A comparison with a constant, or a match, as a test of one item at a time. An XPath comparison is
 * true if any item of the {@link #subject} passes; an XQL one selects those that do. Used by one
 * thread.
 */
public final class ValueTest {
  /** No date or boolean is this long, so only a number can be. */
  static final int LONGEST_DATE = 64;

  private static final CharMatcher IN_NUMBERS = CharMatcher.anyOf("0123456789+-.eE");

  private final Expr test;
  private final @Nullable Object constant;
  private final @Nullable PhraseCounter phrases;

  private ValueTest(Expr test, @Nullable Object constant) {
    this.test = test;
    this.constant = constant;
    this.phrases = pattern() instanceof WordPattern words ? new PhraseCounter(words) : null;
  }

  /** The test that an expression makes, or null if it is not of this simple kind. */
  public static @Nullable ValueTest of(
      Expr expression, Map<String, ? extends @Nullable Object> variables) {
    return of(expression, new Variables(variables));
  }

  static @Nullable ValueTest of(Expr expression, Variables variables) {
    if (expression instanceof Expr.Match) {
      return new ValueTest(expression, null);
    }
    if (!(expression instanceof Expr.Comparison comparison)
        || !(variables.bound(comparison.right()) instanceof Expr.Literal literal)) {
      return null;
    }
    if (comparison.language() == Language.XQL) {
      return new ValueTest(comparison, literal.value());
    }
    if (literal.value() instanceof Boolean) {
      // XPath compares a boolean with a whole set of nodes, not with each.
      return null;
    }
    boolean numeric = comparison.operator().isOrdering();
    return new ValueTest(comparison, numeric ? Values.number(literal.value()) : literal.value());
  }

  /** The expression whose items are tested. It may give values rather than nodes. */
  public Expr subject() {
    return test.operands().get(0);
  }

  /** Whether every item has to pass. */
  public boolean all() {
    return test instanceof Expr.Match match ? match.all() : ((Expr.Comparison) test).all();
  }

  /** XQL tests a node's normalised text, XPath its raw text. */
  public Language language() {
    return test instanceof Expr.Comparison comparison ? comparison.language() : Language.XQL;
  }

  /** Null for a match. */
  public @Nullable Operator operator() {
    return test instanceof Expr.Comparison comparison ? comparison.operator() : null;
  }

  /** Whether this is a comparison that ignores case. */
  public boolean ignoresCase() {
    return test instanceof Expr.Comparison comparison && comparison.ignoreCase();
  }

  /**
   * A String, Double, Boolean or Instant, whose type is the one compared in; null for a match. In
   * XPath a text that is no number passes {@code !=} with a Double.
   */
  public @Nullable Object constant() {
    return constant;
  }

  /** Null for a comparison. */
  public @Nullable TextPattern pattern() {
    return test instanceof Expr.Match match ? match.pattern() : null;
  }

  /** Tests a node's text, which for XQL must be normalised already. */
  public boolean test(String text) {
    return testValue(text);
  }

  /** Tests a node, reading no more of a large one than the answer needs. */
  public boolean test(XmlNode node) {
    if (constant == null) {
      return matches(NodeText.pieces(node));
    }
    if (constant instanceof String text) {
      return test(start(node, text.length() + 1));
    }
    for (int length = 2 * LONGEST_DATE; length < Integer.MAX_VALUE / 4; length *= 4) {
      String start = start(node, length);
      String trimmed = Whitespace.trim(start);
      if (start.length() <= length
          || (trimmed.length() > LONGEST_DATE && !IN_NUMBERS.matchesAllOf(trimmed))) {
        return test(start);
      }
    }
    return test(start(node, Integer.MAX_VALUE));
  }

  boolean test(Item item) {
    Object value = item.value();
    return value == null ? test(item.node()) : testValue(value);
  }

  private boolean testValue(Object value) {
    if (constant != null) {
      return Values.holds((Expr.Comparison) test, value, constant);
    }
    String text = Values.string(value);
    return phrases != null
        ? phrases.matches(Iterators.singletonIterator(text))
        : requireNonNull(pattern()).matches(text);
  }

  private boolean matches(Iterator<String> pieces) {
    return phrases != null ? phrases.matches(pieces) : requireNonNull(pattern()).matches(pieces);
  }

  private String start(XmlNode node, int length) {
    return language() == Language.XQL
        ? NodeText.start(node, length)
        : NodeText.rawStart(node, length);
  }

  /** The test without its subject: {@code = 'x'}. */
  @Override
  public String toString() {
    Expr alone =
        test instanceof Expr.Comparison comparison
            ? new Expr.Comparison(
                language(),
                Expr.CONTEXT,
                comparison.operator(),
                new Expr.Literal(requireNonNull(constant)),
                ignoresCase(),
                false)
            : new Expr.Match(Expr.CONTEXT, requireNonNull(pattern()), false);
    return alone.toString().substring(". ".length());
  }
}
