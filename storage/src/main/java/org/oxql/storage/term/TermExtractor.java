package org.oxql.storage.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.Whitespace;
import org.oxql.storage.text.Words;

/** Turns texts into terms. It must agree with {@link Words} and {@link Casts}, only faster. */
public final class TermExtractor implements TextSink {
  private static final int SHORTEST_DATE = 10;
  private static final int LONGEST_DATE = 35;

  /** Each ASCII letter or digit folded, and 0 for the other characters. */
  private static final byte[] FOLDED = new byte[128];

  static {
    for (int character = 0; character < FOLDED.length; character++) {
      if (Words.isWordCharacter(character)) {
        FOLDED[character] = (byte) Character.toLowerCase(character);
      }
    }
  }

  private final PostingSink sink;
  private final ByteWriter term = new ByteWriter();
  private final ByteWriter shortened = new ByteWriter();
  private int path;
  private long position;
  private int offset;

  public TermExtractor(PostingSink sink) {
    this.sink = sink;
  }

  @Override
  public void add(Use use, int path, long position, byte[] utf8, int start, int end) {
    this.path = path;
    this.position = position;
    offset = 0;
    switch (use) {
      case VALUE -> addValue(utf8, start, end);
      case WORDS -> addWords(utf8, start, end);
      case NON_LEAF -> post(Terms.nonLeaf(term, path));
    }
  }

  private void addValue(byte[] utf8, int start, int end) {
    if (Whitespace.isCollapsed(utf8, start, end)) {
      addCollapsed(utf8, start, end);
      return;
    }
    shortened.reserve(end - start);
    for (int i = start; i < end; i++) {
      if (!Whitespace.is(utf8[i])) {
        if (!shortened.isEmpty() && Whitespace.is(utf8[i - 1])) {
          shortened.putByte(' ');
        }
        shortened.putByte(utf8[i]);
      }
    }
    addCollapsed(shortened.bytes(), 0, shortened.length());
    shortened.clear();
  }

  private void addCollapsed(byte[] utf8, int start, int end) {
    post(Terms.text(term, path, utf8, start, end));
    int length = end - start;
    if (length > 0 && hasOnlyNumberCharacters(utf8, start, end)) {
      double number = Casts.number(new String(utf8, start, length, UTF_8));
      if (!Double.isNaN(number)) {
        post(Terms.number(term, path, number));
      }
    }
    if (length >= SHORTEST_DATE && length <= LONGEST_DATE && isDateMark(utf8[start + 4])) {
      Instant date = Casts.date(new String(utf8, start, length, UTF_8));
      if (date != null) {
        post(Terms.date(term, path, date));
      }
    }
  }

  private static boolean isDateMark(byte character) {
    return character == '-' || character == '/';
  }

  private static boolean hasOnlyNumberCharacters(byte[] utf8, int start, int end) {
    for (int i = start; i < end; i++) {
      byte next = utf8[i];
      if ((next < '+' || next > '9') && next != 'e' && next != 'E') {
        return false;
      }
    }
    return true;
  }

  // Folding never reaches across an ASCII separator, so each stretch between two stands alone.
  private void addWords(byte[] utf8, int start, int end) {
    term.clear().reserve(Terms.LONGEST)[0] = Terms.WORD;
    for (int at = start; at < end; at++) {
      // Asked for each word, since the sink may have moved the term to a larger array.
      byte[] target = term.bytes();
      int stretchStart = at;
      int length = 1;
      for (; at < end && utf8[at] >= 0 && FOLDED[utf8[at]] != 0; at++) {
        if (length <= Terms.WORD_BYTES) {
          target[length++] = FOLDED[utf8[at]];
        }
      }
      if (at < end && utf8[at] < 0) {
        at = addUnicodeWords(utf8, stretchStart, end);
      } else if (length > 1) {
        term.setLength(length);
        post(Terms.wordEnd(term, path));
        offset++;
      }
    }
  }

  /** Adds the words of a stretch that is not all ASCII, and returns where it ends. */
  private int addUnicodeWords(byte[] utf8, int start, int end) {
    int at = start;
    for (int asciiRun = 0; at < end && (utf8[at] < 0 || FOLDED[utf8[at]] != 0); at++) {
      asciiRun = utf8[at] < 0 ? 0 : asciiRun + 1;
      // Megabytes of base64 need not be normalised for the few bytes that a term keeps.
      if (asciiRun <= Terms.WORD_BYTES + 1) {
        shortened.putByte(utf8[at]);
      }
    }
    String stretch = new String(shortened.bytes(), 0, shortened.length(), UTF_8);
    shortened.clear();
    Words.of(stretch).forEach(this::addWord);
    return at;
  }

  private void addWord(String word) {
    for (String piece : Words.isCjk(word) ? Terms.pieces(word) : List.of(word)) {
      post(Terms.wordEnd(Terms.wordStart(term, piece), path));
    }
    offset++;
  }

  private void post(ByteWriter complete) {
    sink.add(complete, position, offset);
  }
}
