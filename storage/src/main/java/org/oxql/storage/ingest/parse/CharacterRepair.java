package org.oxql.storage.ingest.parse;

import java.io.IOException;
import org.apache.xerces.util.XML11Char;
import org.apache.xerces.util.XMLChar;

/** Copies characters and references, mending those that XML does not allow. */
final class CharacterRepair {
  static final String REPLACEMENT = "\uFFFD";

  private static final int BEYOND_UNICODE = Character.MAX_CODE_POINT + 1;

  /** A decimal or hexadecimal reference; without one, the length is 0. */
  private record CharacterReference(int value, int length) {
    static final CharacterReference NONE = new CharacterReference(0, 0);
  }

  private final Lookahead in;
  private final StringBuilder out;
  private final boolean isXml11;
  private final Repairs repairs;

  CharacterRepair(Lookahead in, StringBuilder out, boolean isXml11, Repairs repairs) {
    this.in = in;
    this.out = out;
    this.isXml11 = isXml11;
    this.repairs = repairs;
  }

  /** Copies one character, or writes {@code substitute} for a forbidden one. */
  void copyCharacter(String substitute) throws IOException {
    char next = (char) in.at(0);
    if (Character.isHighSurrogate(next) && Character.isLowSurrogate((char) in.at(1))) {
      in.copy(2, out);
    } else if (isXml11 ? XML11Char.isXML11ValidLiteral(next) : XMLChar.isValid(next)) {
      in.copy(1, out);
    } else {
      replace(1, substitute, Notice.Kind.FORBIDDEN_CHARACTER);
    }
  }

  /** Copies what starts with the next character, which is an ampersand. */
  void copyReference() throws IOException {
    CharacterReference first = characterReferenceAt(0);
    if (first.length > 0) {
      copyCharacterReference(first);
    } else if (comesEntityReference()) {
      in.copy(1, out);
    } else {
      replace(1, "&amp;", Notice.Kind.BARE_AMPERSAND);
    }
  }

  private void copyCharacterReference(CharacterReference first) throws IOException {
    if (isXml11 ? XML11Char.isXML11Valid(first.value) : XMLChar.isValid(first.value)) {
      in.copy(first.length, out);
      return;
    }
    CharacterReference second = characterReferenceAt(first.length);
    if (XMLChar.isHighSurrogate(first.value) && XMLChar.isLowSurrogate(second.value)) {
      int whole = Character.toCodePoint((char) first.value, (char) second.value);
      replace(first.length + second.length, "&#" + whole + ";", Notice.Kind.SURROGATE_PAIR);
    } else {
      replace(first.length, REPLACEMENT, Notice.Kind.FORBIDDEN_CHARACTER);
    }
  }

  private CharacterReference characterReferenceAt(int start) throws IOException {
    if (!in.has(start, "&#")) {
      return CharacterReference.NONE;
    }
    int radix = in.has(start, "&#x") ? 16 : 10;
    int firstDigit = start + (radix == 16 ? "&#x" : "&#").length();
    int end = firstDigit;
    int value = 0;
    for (int digit = digitAt(end, radix); digit >= 0; digit = digitAt(++end, radix)) {
      value = Math.min(value * radix + digit, BEYOND_UNICODE);
    }
    return end > firstDigit && in.at(end) == ';'
        ? new CharacterReference(value, end + 1 - start)
        : CharacterReference.NONE;
  }

  private int digitAt(int ahead, int radix) throws IOException {
    int character = in.at(ahead);
    return character > 'f' ? -1 : Character.digit(character, radix);
  }

  private boolean comesEntityReference() throws IOException {
    int end = 1;
    while (isInName(in.at(end), end == 1)) {
      end++;
    }
    return end > 1 && in.at(end) == ';';
  }

  private static boolean isInName(int character, boolean isFirst) {
    if (character == Lookahead.END) {
      return false;
    }
    return Character.isSurrogate((char) character)
        || (isFirst ? XML11Char.isXML11NameStart(character) : XML11Char.isXML11Name(character));
  }

  private void replace(int length, String substitute, Notice.Kind kind) {
    in.skip(length);
    out.append(substitute);
    repairs.add(kind);
  }
}
