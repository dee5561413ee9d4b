package org.oxql.adapter.path.text;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.WordPattern.Phrase;
import org.oxql.storage.index.WordQuery;
import org.oxql.storage.text.Words;

/** Counts a pattern's phrases in a stream of words, remembering only the last few words. */
public final class PhraseCounter {
  private final WordPattern pattern;
  private final List<Phrase> phrases;
  private final Map<Phrase, Integer> places = new HashMap<>();
  private final int wantedCount;
  private final boolean hasUnwanted;
  private final long[] counts;
  private final String[] recent;
  private long length;
  private boolean anyFound;

  public PhraseCounter(WordPattern pattern) {
    Set<Phrase> all = new LinkedHashSet<>();
    Set<Phrase> unwanted = new LinkedHashSet<>();
    pattern.collectPhrases(all, unwanted);
    this.pattern = pattern;
    this.wantedCount = all.size();
    this.hasUnwanted = !unwanted.isEmpty();
    all.addAll(unwanted);
    this.phrases = List.copyOf(all);
    this.counts = new long[phrases.size()];
    int longest = 1;
    for (Phrase phrase : phrases) {
      places.put(phrase, places.size());
      longest = Math.max(longest, phrase.words().size());
    }
    this.recent = new String[longest];
  }

  /** Tests a new text, reading no more of it than the answer needs. */
  public boolean matches(Iterator<String> pieces) {
    reset();
    while (pieces.hasNext()) {
      if (addAll(pieces.next()) && !hasUnwanted && holds()) {
        return true;
      }
    }
    return (anyFound || hasUnwanted) && holds();
  }

  /** Counts through the whole of a new text. */
  void count(Iterator<String> pieces) {
    reset();
    pieces.forEachRemaining(this::addAll);
  }

  /** Takes the next word; gives a wanted phrase that ends with it, if there is one. */
  @Nullable Phrase add(String word) {
    recent[(int) (length++ % recent.length)] = word;
    Phrase found = null;
    for (int i = 0; i < counts.length; i++) {
      if (endsHere(phrases.get(i).words())) {
        counts[i]++;
        anyFound = true;
        found = found == null && i < wantedCount ? phrases.get(i) : found;
      }
    }
    return found;
  }

  boolean holds() {
    return pattern.holds(phrase -> occurrences(phrase) > 0);
  }

  /** The phrases whose presence counts for a match. */
  List<Phrase> wanted() {
    return phrases.subList(0, wantedCount);
  }

  long occurrences(Phrase phrase) {
    return counts[requireNonNull(places.get(phrase))];
  }

  /** The number of words in the text. */
  long length() {
    return length;
  }

  private void reset() {
    length = 0;
    anyFound = false;
    Arrays.fill(counts, 0);
  }

  private boolean addAll(String piece) {
    boolean found = false;
    for (String word : Words.of(piece)) {
      found |= add(word) != null;
    }
    return found;
  }

  private boolean endsHere(List<WordQuery> words) {
    long start = length - words.size();
    if (start < 0) {
      return false;
    }
    for (int i = words.size() - 1; i >= 0; i--) {
      if (!accepts(words.get(i), recent[(int) ((start + i) % recent.length)])) {
        return false;
      }
    }
    return true;
  }

  private static boolean accepts(WordQuery query, String word) {
    if (Words.isCjk(query.word())) {
      return word.contains(query.word());
    }
    return query.prefix() ? word.startsWith(query.word()) : word.equals(query.word());
  }
}
