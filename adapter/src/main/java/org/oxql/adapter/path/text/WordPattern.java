package org.oxql.adapter.path.text;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.oxql.storage.index.WordQuery;

/** A full-text pattern: phrases combined by and, or and not. */
public sealed interface WordPattern extends TextPattern {
  /** Parses a pattern such as {@code red wine & !(dry | sweet*)}, or says what is wrong with it. */
  static WordPattern parse(String pattern) {
    return new WordPatternParser(pattern).parse();
  }

  /** Whether the pattern holds for a text in which just the accepted phrases occur. */
  boolean holds(Predicate<Phrase> occurs);

  /** Adds the phrases whose presence counts for a match, and those whose absence does. */
  void collectPhrases(Set<Phrase> wanted, Set<Phrase> unwanted);

  @Override
  default boolean matches(Iterator<String> pieces) {
    return new PhraseCounter(this).matches(pieces);
  }

  /** Words that must follow each other. */
  record Phrase(List<WordQuery> words) implements WordPattern {
    @Override
    public boolean holds(Predicate<Phrase> occurs) {
      return occurs.test(this);
    }

    @Override
    public void collectPhrases(Set<Phrase> wanted, Set<Phrase> unwanted) {
      wanted.add(this);
    }

    @Override
    public String toString() {
      return words.stream()
          .map(word -> word.word() + (word.prefix() ? "*" : ""))
          .collect(Collectors.joining(" "));
    }
  }

  /** Every part matches. */
  record And(List<WordPattern> parts) implements WordPattern {
    @Override
    public boolean holds(Predicate<Phrase> occurs) {
      return !anyGives(false, parts, occurs);
    }

    @Override
    public void collectPhrases(Set<Phrase> wanted, Set<Phrase> unwanted) {
      parts.forEach(part -> part.collectPhrases(wanted, unwanted));
    }

    @Override
    public String toString() {
      return joined(parts, " & ");
    }
  }

  /** At least one part matches. */
  record Or(List<WordPattern> parts) implements WordPattern {
    @Override
    public boolean holds(Predicate<Phrase> occurs) {
      return anyGives(true, parts, occurs);
    }

    @Override
    public void collectPhrases(Set<Phrase> wanted, Set<Phrase> unwanted) {
      parts.forEach(part -> part.collectPhrases(wanted, unwanted));
    }

    @Override
    public String toString() {
      return joined(parts, " | ");
    }
  }

  /** The part does not match. */
  record Not(WordPattern part) implements WordPattern {
    @Override
    public boolean holds(Predicate<Phrase> occurs) {
      return !part.holds(occurs);
    }

    @Override
    public void collectPhrases(Set<Phrase> wanted, Set<Phrase> unwanted) {
      part.collectPhrases(/* wanted= */ unwanted, /* unwanted= */ wanted);
    }

    @Override
    public String toString() {
      return "!" + part;
    }
  }

  private static boolean anyGives(
      boolean outcome, List<WordPattern> parts, Predicate<Phrase> occurs) {
    for (WordPattern part : parts) {
      if (part.holds(occurs) == outcome) {
        return true;
      }
    }
    return false;
  }

  private static String joined(List<WordPattern> parts, String separator) {
    return parts.stream().map(Object::toString).collect(Collectors.joining(separator, "(", ")"));
  }
}
