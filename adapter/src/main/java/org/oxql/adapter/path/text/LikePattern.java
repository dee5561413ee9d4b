package org.oxql.adapter.path.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.text.Words;

/**
 * A pattern with {@code %} and {@code _}. Each part between two percent signs is matched at the
 * first place where it fits, which is never a worse choice than a later one, so nothing is retried.
 */
public final class LikePattern implements TextPattern {
  private static final int NO_MATCH = -1;

  private static final Splitter LITERAL_PARTS =
      Splitter.on(
          CharMatcher.anyOf("%_\\")
              .or(CharMatcher.whitespace())
              .or(CharMatcher.inRange(Character.MIN_SURROGATE, Character.MAX_SURROGATE)));

  private final String source;
  private final boolean ignoresCase;
  private final List<String> parts;

  /** For the commonest pattern, {@code %text%}, that text. */
  private final @Nullable String contained;

  public LikePattern(String source, boolean ignoresCase) {
    this.source = source;
    this.ignoresCase = ignoresCase;
    this.parts = Splitter.on('%').splitToList(ignoresCase ? Words.lowerCase(source) : source);
    boolean open = parts.size() == 3 && parts.get(0).isEmpty() && parts.get(2).isEmpty();
    this.contained = open && !ignoresCase && source.indexOf('_') < 0 ? parts.get(1) : null;
  }

  @Override
  public boolean matches(String text) {
    return contained == null ? TextPattern.super.matches(text) : text.contains(contained);
  }

  public boolean ignoresCase() {
    return ignoresCase;
  }

  /**
   * Bytes that every match of a pattern holds in its stored text, whether or not that is trimmed or
   * collapsed first, and whether or not a backslash escapes. There may be none.
   */
  public static byte[] requiredBytes(String pattern, boolean ignoresCase) {
    return LITERAL_PARTS
        .splitToStream(ignoresCase ? "" : pattern)
        .max(Comparator.comparingInt(String::length))
        .orElse("")
        .getBytes(StandardCharsets.UTF_8);
  }

  /** What every match starts with, exactly; empty if case is ignored. */
  public String prefix() {
    int wildcard = CharMatcher.anyOf("%_").indexIn(source);
    return ignoresCase ? "" : wildcard < 0 ? source : source.substring(0, wildcard);
  }

  @Override
  public boolean matches(Iterator<String> pieces) {
    String first = parts.get(0);
    String text = "";
    while (pieces.hasNext() && text.length() <= longestMatch(first)) {
      text = extended(text, pieces);
    }
    int at = matchAt(first, text, 0);
    if (at == NO_MATCH || parts.size() == 1) {
      return at == text.length();
    }
    for (String part : parts.subList(1, parts.size() - 1)) {
      int end = find(part, text, at);
      while (end == NO_MATCH && pieces.hasNext()) {
        text = extended(tail(text, at, part), pieces);
        at = 0;
        end = find(part, text, 0);
      }
      if (end == NO_MATCH) {
        return false;
      }
      at = end;
    }
    return endsWithLastPart(text, at, pieces);
  }

  private boolean endsWithLastPart(String text, int at, Iterator<String> pieces) {
    String last = parts.get(parts.size() - 1);
    if (last.isEmpty()) {
      return true;
    }
    String rest = tail(text, at, last);
    while (pieces.hasNext()) {
      rest = tail(extended(rest, pieces), 0, last);
    }
    int length = last.codePointCount(0, last.length());
    return rest.codePointCount(0, rest.length()) >= length
        && matchAt(last, rest, rest.offsetByCodePoints(rest.length(), -length)) != NO_MATCH;
  }

  private String extended(String text, Iterator<String> pieces) {
    return text.concat(ignoresCase ? Words.lowerCase(pieces.next()) : pieces.next());
  }

  /** The end of the text, as far back as a match of the part could reach, but not before at. */
  private static String tail(String text, int at, String part) {
    int start = Math.max(at, text.length() - longestMatch(part));
    boolean splitsPair =
        start > at && start < text.length() && Character.isLowSurrogate(text.charAt(start));
    return text.substring(splitsPair ? start - 1 : start);
  }

  /** An underscore may stand for a surrogate pair. */
  private static int longestMatch(String part) {
    return 2 * part.length();
  }

  private static int find(String part, String text, int from) {
    if (part.indexOf('_') < 0) {
      int start = text.indexOf(part, from);
      return start < 0 ? NO_MATCH : start + part.length();
    }
    for (int at = from; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      int end = matchAt(part, text, at);
      if (end != NO_MATCH) {
        return end;
      }
    }
    return NO_MATCH;
  }

  /** Where the match that begins at {@code start} ends. */
  private static int matchAt(String part, String text, int start) {
    int at = start;
    for (int i = 0; i < part.length(); i++) {
      char wanted = part.charAt(i);
      if (at == text.length() || (wanted != '_' && wanted != text.charAt(at))) {
        return NO_MATCH;
      }
      at += wanted == '_' ? Character.charCount(text.codePointAt(at)) : 1;
    }
    return at;
  }

  @Override
  public String toString() {
    return source;
  }
}
