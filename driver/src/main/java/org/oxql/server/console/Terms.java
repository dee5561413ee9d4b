package org.oxql.server.console;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.oxql.storage.text.Words;

/** The words that someone typed. Punctuation only separates them, so none can be an operator. */
final class Terms {
  private static final int LONGEST = 1000;

  /** How the words must occur. */
  enum Match {
    ALL,
    ANY,
    PHRASE,
    PREFIX
  }

  /** A folded word of a text, and where it stands there. */
  private record Word(String folded, int start, int end) {}

  private final Match match;

  /** Each is the words of something typed without a space, such as {@code don't}. */
  private final List<List<String>> phrases;

  Terms(String typed, Match match) {
    if (typed.length() > LONGEST) {
      throw Form.invalid("The words to search for may take " + LONGEST + " characters at most.");
    }
    List<String> parts =
        match == Match.PHRASE
            ? List.of(typed)
            : Splitter.on(CharMatcher.whitespace()).splitToList(typed);
    this.match = match;
    this.phrases =
        parts.stream().map(Words::of).filter(words -> !words.isEmpty()).distinct().toList();
    if (phrases.isEmpty() && !typed.isBlank()) {
      throw Form.invalid("There is no word in " + typed + ". Words are letters and digits.");
    }
  }

  static Terms of(Form form) {
    return new Terms(form.text("words", ""), form.choice("match", Match.ALL));
  }

  boolean isEmpty() {
    return phrases.isEmpty();
  }

  /** The pattern for {@code $related$}. It holds no quotation mark. */
  String pattern() {
    return phrases.stream()
        .map(words -> String.join(" ", words) + (match == Match.PREFIX ? "*" : ""))
        .collect(Collectors.joining(match == Match.ANY ? " | " : " & "));
  }

  /** Cuts a text into the runs that match and those between them. */
  List<Token> mark(String text) {
    List<Word> words = isEmpty() ? List.of() : words(text);
    List<Token> tokens = new ArrayList<>();
    int done = 0;
    for (int first = 0; first < words.size(); first++) {
      for (List<String> phrase : phrases) {
        if (startsAt(phrase, words, first)) {
          int start = Math.max(done, words.get(first).start());
          int end = Math.max(done, words.get(first + phrase.size() - 1).end());
          tokens.add(new Token(Token.TEXT, text.substring(done, start)));
          tokens.add(new Token(Token.MATCH, text.substring(start, end)));
          done = end;
        }
      }
    }
    tokens.add(new Token(Token.TEXT, text.substring(done)));
    tokens.removeIf(token -> token.text().isEmpty());
    return tokens;
  }

  private boolean startsAt(List<String> phrase, List<Word> words, int first) {
    if (first + phrase.size() > words.size()) {
      return false;
    }
    for (int i = 0; i < phrase.size(); i++) {
      String wanted = phrase.get(i);
      String found = words.get(first + i).folded();
      boolean open = match == Match.PREFIX && i == phrase.size() - 1;
      if (!found.equals(wanted)
          && !(open && found.startsWith(wanted))
          && !(Words.isCjk(wanted) && found.contains(wanted))) {
        return false;
      }
    }
    return true;
  }

  private static List<Word> words(String text) {
    List<Word> words = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int end = Math.max(Words.wordEnd(text, at), text.offsetByCodePoints(at, 1));
      for (String folded : Words.of(text.substring(at, end))) {
        words.add(new Word(folded, at, end));
      }
      at = end;
    }
    return words;
  }
}
