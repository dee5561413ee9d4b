package org.oxql.storage.text;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Cuts text into folded words, in the same way for the word index and for search patterns. */
public final class Words {
  private static final int FIRST_CJK = 0x1100;
  private static final int PROLONGED_SOUND_MARK = 0x30FC;

  private Words() {}

  /** The folded words of a text, in order. */
  public static List<String> of(String text) {
    String folded = fold(text);
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < folded.length()) {
      int end = wordEnd(folded, at);
      if (end > at) {
        words.add(folded.substring(at, end));
        at = end;
      } else {
        at += Character.charCount(folded.codePointAt(at));
      }
    }
    return words;
  }

  /** Where the word that starts at {@code start} ends; {@code start} if none starts there. */
  public static int wordEnd(String text, int start) {
    boolean cjk = isCjk(text.codePointAt(start));
    int at = start;
    while (at < text.length()) {
      int character = text.codePointAt(at);
      if (!isWordCharacter(character) || isCjk(character) != cjk) {
        break;
      }
      at += Character.charCount(character);
    }
    return at;
  }

  /** Removes accents and case. Recomposing afterwards keeps Hangul syllables whole. */
  public static String fold(String text) {
    if (CharMatcher.ascii().matchesAllOf(text)) {
      return Ascii.toLowerCase(text);
    }
    String decomposed = Normalizer.normalize(text, Normalizer.Form.NFD);
    String bare = CharMatcher.inRange((char) 0x300, (char) 0x36F).removeFrom(decomposed);
    return lowerCase(Normalizer.normalize(bare, Normalizer.Form.NFC));
  }

  /** Maps each character by Unicode's simple mapping, whatever the locale or its neighbours. */
  public static String lowerCase(String text) {
    StringBuilder lower = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      int character = text.codePointAt(at);
      lower.appendCodePoint(Character.toLowerCase(character));
      at += Character.charCount(character);
    }
    return lower.toString();
  }

  /** Whether the character is a letter, a number or a mark. */
  public static boolean isWordCharacter(int character) {
    int type = Character.getType(character);
    return type >= Character.UPPERCASE_LETTER && type <= Character.OTHER_NUMBER;
  }

  public static boolean isCjk(int character) {
    if (character < FIRST_CJK) {
      return false;
    }
    Character.UnicodeScript script = Character.UnicodeScript.of(character);
    return script == Character.UnicodeScript.HANGUL
        || script == Character.UnicodeScript.HAN
        || script == Character.UnicodeScript.HIRAGANA
        || script == Character.UnicodeScript.KATAKANA
        || character == PROLONGED_SOUND_MARK;
  }

  /** Whether a word of {@link #of} is written in CJK characters. */
  public static boolean isCjk(String word) {
    return isCjk(word.codePointAt(0));
  }
}
