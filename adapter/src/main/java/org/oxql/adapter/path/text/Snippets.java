package org.oxql.adapter.path.text;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.WordPattern.Phrase;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.WordQuery;
import org.oxql.storage.text.Whitespace;
import org.oxql.storage.text.Words;

/** Cuts a short excerpt out of a node's text, around the first phrase of a pattern found there. */
public final class Snippets {
  private static final int CHARACTERS_BEFORE = 50;
  private static final int CHARACTERS_AFTER = 80;
  private static final int MOST_HELD = 1 << 16;
  private static final String ELLIPSIS = "…";

  private final PhraseCounter counter;
  private final Iterator<String> pieces;

  /** The start of each of the last few words, as an index into {@link #text}. */
  private final ArrayDeque<Integer> starts = new ArrayDeque<>();

  private String text = "";

  private Snippets(XmlNode node, WordPattern pattern) {
    this.counter = new PhraseCounter(pattern);
    this.pieces = NodeText.pieces(node);
  }

  /** Null without a match; the start of the text if it matches only by what it lacks. */
  public static @Nullable String of(XmlNode node, WordPattern pattern) {
    if (!pattern.matches(NodeText.pieces(node))) {
      return null;
    }
    String around = new Snippets(node, pattern).aroundFirstPhrase();
    return around != null ? around : new Snippets(node, pattern).excerpt(0, 0);
  }

  private @Nullable String aroundFirstPhrase() {
    int longest = counter.wanted().stream().mapToInt(one -> one.words().size()).max().orElse(0);
    while (longest > 0 && pieces.hasNext()) {
      forgetOldText();
      int at = text.length();
      text += pieces.next();
      while (at < text.length()) {
        int end = Math.max(Words.wordEnd(text, at), text.offsetByCodePoints(at, 1));
        for (String word : Words.of(text.substring(at, end))) {
          starts.addLast(at);
          if (starts.size() > longest) {
            starts.removeFirst();
          }
          Phrase found = counter.add(word);
          if (found != null) {
            return around(found, word, end);
          }
        }
        at = end;
      }
    }
    return null;
  }

  private String around(Phrase found, String lastWord, int end) {
    List<WordQuery> words = found.words();
    int start = List.copyOf(starts).get(starts.size() - words.size());
    if (words.size() > 1) {
      return excerpt(start, end);
    }
    // A CJK term may lie deep inside a long run of characters.
    String term = words.get(0).word();
    int inside = Math.min(start + lastWord.indexOf(term), end);
    return excerpt(inside, Math.min(inside + term.length(), end));
  }

  private void forgetOldText() {
    if (text.length() > MOST_HELD) {
      int dropped = text.length() - MOST_HELD / 2;
      text = text.substring(dropped);
      for (int i = starts.size(); i > 0; i--) {
        starts.addLast(Math.max(0, starts.removeFirst() - dropped));
      }
    }
  }

  private String excerpt(int matchStart, int matchEnd) {
    while (text.length() <= matchEnd + CHARACTERS_AFTER && pieces.hasNext()) {
      text += pieces.next();
    }
    int start = cut(Math.max(0, matchStart - CHARACTERS_BEFORE), matchStart);
    int end = cut(Math.min(text.length(), matchEnd + CHARACTERS_AFTER), matchEnd);
    return (start > 0 ? ELLIPSIS : "")
        + Whitespace.collapse(text.substring(start, end))
        + (end < text.length() ? ELLIPSIS : "");
  }

  /** The white space nearest to {@code from} on the way to the match; else a whole character. */
  private int cut(int from, int match) {
    if (from == 0 || from == text.length()) {
      return from;
    }
    for (int at = from; at != match; at += Integer.signum(match - from)) {
      if (Whitespace.is(text.charAt(at))) {
        return at;
      }
    }
    return Character.isLowSurrogate(text.charAt(from)) ? from + 1 : from;
  }
}
