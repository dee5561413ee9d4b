package org.oxql.storage.ingest.parse;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.oxql.storage.Work;

/** A text that can be looked into as far as the longest piece of markup before it is consumed. */
final class Lookahead {
  static final int END = -1;

  private static final int FIRST_CAPACITY = 4 * 1024;

  private final Reader in;
  private final Work work;
  private char[] buffer = new char[FIRST_CAPACITY];
  private int start;
  private int limit;
  private long position;
  private boolean ended;
  private boolean endsInCharacter;

  Lookahead(Reader in, Work work) {
    this.in = in;
    this.work = work;
  }

  /** The character this far ahead; {@link #END} past the end, and past the limit on markup. */
  int at(int ahead) throws IOException {
    while (start + ahead >= limit) {
      if (ended || ahead > Limits.MARKUP_CHARACTERS) {
        return END;
      }
      fill();
    }
    return buffer[start + ahead];
  }

  boolean has(int ahead, String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      if (at(ahead + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** How far ahead {@code text} next starts, looking from {@code from} on; or {@link #END}. */
  int find(String text, int from) throws IOException {
    for (int ahead = from; at(ahead) != END; ahead++) {
      if (has(ahead, text)) {
        return ahead;
      }
    }
    return END;
  }

  /** How many characters can be looked at without reading. */
  int available() {
    return limit - start;
  }

  /** The start of the text, as much as one read gives. */
  String firstCharacters() throws IOException {
    return at(0) == END ? "" : text(0, available());
  }

  /** Characters that were looked at already. */
  String text(int from, int to) {
    return new String(buffer, start + from, to - from);
  }

  void copy(int count, StringBuilder out) {
    out.append(buffer, start, count);
    skip(count);
  }

  void skip(int count) {
    start += count;
    position += count;
  }

  void skipRest() throws IOException {
    while (at(0) != END) {
      skip(available());
    }
  }

  /** The number of characters consumed. */
  long position() {
    return position;
  }

  /** Whether the bytes stopped in the middle of a character. */
  boolean endsInCharacter() {
    return endsInCharacter;
  }

  private void fill() throws IOException {
    work.check();
    System.arraycopy(buffer, start, buffer, 0, limit - start);
    limit -= start;
    start = 0;
    if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * limit);
    }
    try {
      int count = in.read(buffer, limit, buffer.length - limit);
      ended = count < 0;
      limit += Math.max(count, 0);
    } catch (DocumentFault fault) {
      if (!fault.isRepairable()) {
        throw fault;
      }
      ended = true;
      endsInCharacter = true;
    }
  }
}
