package org.oxql.adapter.path.text;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.index.WordQuery;
import org.oxql.storage.text.Words;

/** Reads a full-text pattern by recursive descent. */
final class WordPatternParser {
  private static final String WHAT = "word pattern";
  private static final CharMatcher OPERATORS = CharMatcher.anyOf("&|!()");

  private final String text;
  private int at;
  private int nesting;

  WordPatternParser(String text) {
    this.text = text;
  }

  WordPattern parse() {
    QueryErrors.checkLength(WHAT, text);
    WordPattern pattern = either();
    if (at < text.length()) {
      throw error(at, text.charAt(at) == ')' ? "this ) closes nothing." : "expected & or |.");
    }
    return pattern;
  }

  private WordPattern either() {
    List<WordPattern> parts = separated('|', this::both);
    return parts.size() == 1 ? parts.get(0) : new WordPattern.Or(parts);
  }

  private WordPattern both() {
    List<WordPattern> parts = separated('&', this::unit);
    return parts.size() == 1 ? parts.get(0) : new WordPattern.And(parts);
  }

  private List<WordPattern> separated(char operator, Supplier<WordPattern> part) {
    List<WordPattern> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (accept(operator));
    return List.copyOf(parts);
  }

  private WordPattern unit() {
    if (accept('!')) {
      return new WordPattern.Not(nested(this::unit));
    }
    if (!accept('(')) {
      return phrase();
    }
    WordPattern group = nested(this::either);
    if (!accept(')')) {
      throw error(at, "expected &, | or ).");
    }
    return group;
  }

  private WordPattern nested(Supplier<WordPattern> inner) {
    if (++nesting > QueryErrors.MOST_NESTING) {
      throw QueryErrors.nestedTooDeeply(WHAT, text, at);
    }
    WordPattern pattern = inner.get();
    nesting--;
    return pattern;
  }

  private WordPattern phrase() {
    int start = at;
    int operator = OPERATORS.indexIn(text, start);
    at = operator < 0 ? text.length() : operator;
    String folded = Words.fold(text.substring(start, at));
    List<WordQuery> words = new ArrayList<>();
    int next = 0;
    while (next < folded.length()) {
      int end = Words.wordEnd(folded, next);
      boolean starred = folded.startsWith("*", end);
      if (starred && (end == next || startsWord(folded, end + 1))) {
        throw error(text.indexOf('*', start), "a * may only stand at the end of a word.");
      }
      if (end == next) {
        next += Character.charCount(folded.codePointAt(next));
      } else {
        String word = folded.substring(next, end);
        words.add(new WordQuery(word, starred && !Words.isCjk(word)));
        next = starred ? end + 1 : end;
      }
    }
    if (words.isEmpty()) {
      throw error(start, "expected a word.");
    }
    return new WordPattern.Phrase(List.copyOf(words));
  }

  private static boolean startsWord(String folded, int index) {
    return index < folded.length() && Words.isWordCharacter(folded.codePointAt(index));
  }

  private boolean accept(char operator) {
    while (at < text.length() && CharMatcher.whitespace().matches(text.charAt(at))) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == operator;
    at += found ? 1 : 0;
    return found;
  }

  private OxqlException error(int offset, String problem) {
    return QueryErrors.at(ErrorCode.SYNTAX, WHAT, text, offset, problem);
  }
}
