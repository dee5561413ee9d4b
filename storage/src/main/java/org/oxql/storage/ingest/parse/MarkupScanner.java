package org.oxql.storage.ingest.parse;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import org.oxql.storage.text.Whitespace;

/**
 * Cuts XML text into its pieces without interpreting them, so that each can be copied exactly. It
 * checks nothing: on malformed text it still reaches the end, and leaves the verdict to the parser.
 */
public final class MarkupScanner {
  private static final int BUFFER_CHARACTERS = 8 * 1024;

  /** The kinds of piece. */
  public enum Piece {
    /** Character data; a long stretch comes as several pieces. */
    TEXT,
    REFERENCE,
    START_TAG,
    END_TAG,
    COMMENT,
    CDATA,
    INSTRUCTION,
    DECLARATION,
    DOCTYPE,
    END
  }

  private final Reader in;
  private final char[] buffer = new char[BUFFER_CHARACTERS];
  private int position;
  private int limit;
  private int lineFeeds;
  private boolean selfClosing;
  private boolean unclosed;

  public MarkupScanner(Reader in) {
    this.in = in;
  }

  /** The kind of the next piece. */
  public Piece peek() throws IOException {
    return switch (at(0)) {
      case -1 -> Piece.END;
      case '&' -> Piece.REFERENCE;
      case '<' ->
          switch (at(1)) {
            case '/' -> Piece.END_TAG;
            case '?' ->
                comes("<?xml") && Whitespace.is(at(5)) ? Piece.DECLARATION : Piece.INSTRUCTION;
            case '!' -> comes("<!--") ? Piece.COMMENT : comes("<![") ? Piece.CDATA : Piece.DOCTYPE;
            default -> Piece.START_TAG;
          };
      default -> Piece.TEXT;
    };
  }

  /** Moves past the next piece, writing it to {@code out}. */
  public void copy(Writer out) throws IOException {
    switch (peek()) {
      case TEXT -> copyText(out);
      case REFERENCE -> copyReference(out);
      case START_TAG, END_TAG -> copyTag(out);
      case COMMENT -> copyBetween("<!--", "-->", out);
      case CDATA -> copyBetween("<![", "]]>", out);
      case INSTRUCTION, DECLARATION -> copyBetween("<?", "?>", out);
      case DOCTYPE -> copyDoctype(out);
      case END -> {}
    }
  }

  /** Moves past the next piece and returns it. */
  public String take() throws IOException {
    StringWriter piece =
        new StringWriter() {
          @Override
          public void write(char[] characters, int offset, int length) {
            if (getBuffer().length() > Limits.MARKUP_CHARACTERS) {
              throw Limits.exceeded(
                  "A piece of markup exceeds the size limit of %,d characters.",
                  Limits.MARKUP_CHARACTERS);
            }
            super.write(characters, offset, length);
          }
        };
    copy(piece);
    return piece.toString();
  }

  /** Whether the last tag was an empty-element tag. */
  public boolean wasSelfClosing() {
    return selfClosing;
  }

  /** Whether the last tag lacked its {@code >}. */
  public boolean wasUnclosed() {
    return unclosed;
  }

  /** The number of lines that lie before the next piece. */
  public int linesPassed() {
    return lineFeeds;
  }

  public boolean comes(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      if (at(i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Stops after white space too, so that a caller can see what starts the next document. */
  private void copyText(Writer out) throws IOException {
    boolean blank = Whitespace.is(buffer[position]);
    int end = position;
    while (end < limit
        && buffer[end] != '<'
        && buffer[end] != '&'
        && (!blank || Whitespace.is(buffer[end]))) {
      end++;
    }
    int count = end - position;
    boolean splitsPair = Character.isHighSurrogate(buffer[end - 1]) && at(count) != -1;
    pass(splitsPair ? count + 1 : count, out);
  }

  private void copyReference(Writer out) throws IOException {
    pass(1, out);
    for (int next = at(0); next != -1 && next != '<'; next = at(0)) {
      pass(1, out);
      if (next == ';') {
        return;
      }
    }
  }

  private void copyTag(Writer out) throws IOException {
    int quote = 0;
    int previous = 0;
    int count = 1;
    selfClosing = false;
    unclosed = true;
    for (int next = at(count); next != -1 && next != '<'; next = at(count)) {
      count++;
      if (quote == 0 && next == '>') {
        selfClosing = previous == '/';
        unclosed = false;
        break;
      }
      quote = next == quote ? 0 : quote == 0 && isQuote(next) ? next : quote;
      previous = next;
      if (count == BUFFER_CHARACTERS / 2) {
        pass(count, out);
        count = 0;
      }
    }
    pass(count, out);
  }

  private void copyBetween(String opening, String closing, Writer out) throws IOException {
    pass(opening.length(), out);
    while (at(0) != -1 && !comes(closing)) {
      int end = position + 1;
      while (end < limit && buffer[end] != closing.charAt(0)) {
        end++;
      }
      pass(end - position, out);
    }
    pass(at(0) == -1 ? 0 : closing.length(), out);
  }

  /** Relies on no declaration being closed, so that a broken one does not swallow the document. */
  private void copyDoctype(Writer out) throws IOException {
    boolean hasDeclarations = false;
    int lastMark = 0;
    pass(1, out);
    for (int next = at(0); next != -1 && !comesStartTag(); next = at(0)) {
      if (comes("<!--")) {
        copyBetween("<!--", "-->", out);
      } else if (comes("<?")) {
        copyBetween("<?", "?>", out);
      } else if (isQuote(next)) {
        copyBetween(Character.toString(next), Character.toString(next), out);
      } else {
        pass(1, out);
      }
      if (next == '>' && (!hasDeclarations || lastMark == ']')) {
        return;
      }
      hasDeclarations |= next == '<';
      lastMark = Whitespace.is(next) ? lastMark : next;
    }
  }

  private boolean comesStartTag() throws IOException {
    return at(0) == '<' && (Character.isLetter(at(1)) || at(1) > 0x7F);
  }

  private static boolean isQuote(int character) {
    return character == '"' || character == '\'';
  }

  private void pass(int count, Writer out) throws IOException {
    out.write(buffer, position, count);
    for (int i = position; i < position + count; i++) {
      lineFeeds += buffer[i] == '\n' ? 1 : 0;
    }
    position += count;
  }

  private int at(int ahead) throws IOException {
    while (position + ahead >= limit) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      int count = in.read(buffer, limit, buffer.length - limit);
      if (count < 0) {
        return -1;
      }
      limit += count;
    }
    return buffer[position + ahead];
  }
}
