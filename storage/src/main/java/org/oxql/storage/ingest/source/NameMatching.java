package org.oxql.storage.ingest.source;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Which differences between names a folder overlooks. Windows and macOS usually ignore case, and
 * macOS also whether an accent is composed with its letter, but any disk or folder may differ.
 */
public record NameMatching(boolean ignoresCase, boolean ignoresComposition) {
  public static final NameMatching EXACT = new NameMatching(false, false);

  /** Finds out, without writing, by asking for files of the folder under other spellings. */
  public static NameMatching of(Path folder, Set<String> listed) {
    return of(
        listed, name -> Files.exists(FileNames.resolve(folder, name), LinkOption.NOFOLLOW_LINKS));
  }

  static NameMatching of(Set<String> listed, Predicate<String> exists) {
    return new NameMatching(
        answersTo(NameMatching::inOtherCase, listed, exists),
        answersTo(NameMatching::inOtherComposition, listed, exists));
  }

  /** The same text for all names that mean the same file. */
  public String key(String name) {
    String composed = ignoresComposition ? Normalizer.normalize(name, Normalizer.Form.NFC) : name;
    if (!ignoresCase) {
      return composed;
    }
    StringBuilder folded = new StringBuilder(composed.length());
    composed
        .codePoints()
        .forEach(
            letter -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(letter))));
    return folded.toString();
  }

  private static boolean answersTo(
      UnaryOperator<String> respelling, Set<String> listed, Predicate<String> exists) {
    for (String name : listed) {
      String other = respelling.apply(name);
      if (!other.equals(name)) {
        return !listed.contains(other) && exists.test(other);
      }
    }
    return false;
  }

  /** Changes one letter, since the capital of a whole name may be another word, as with ß. */
  private static String inOtherCase(String name) {
    for (int i = 0; i < name.length(); i++) {
      char letter = name.charAt(i);
      char upper = Character.toUpperCase(letter);
      char lower = Character.toLowerCase(upper);
      if (upper != lower && (letter == upper || letter == lower)) {
        return name.substring(0, i) + (letter == upper ? lower : upper) + name.substring(i + 1);
      }
    }
    return name;
  }

  private static String inOtherComposition(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    return composed.equals(name) ? Normalizer.normalize(name, Normalizer.Form.NFD) : composed;
  }
}
