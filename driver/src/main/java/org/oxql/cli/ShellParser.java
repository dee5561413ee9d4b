package org.oxql.cli;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.regex.Pattern;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.oxql.adapter.Session;

/** Tells the line editor when input is complete, and which name the cursor is in. */
final class ShellParser implements Parser {
  private static final Pattern COMMAND = Pattern.compile("(?is)\\\\.*|(quit|exit|help);?");

  static boolean isCommand(String input) {
    return COMMAND.matcher(input.strip()).matches();
  }

  /** Whether a word typed on the next line would start a statement of its own. */
  static boolean isComplete(String input) {
    return isCommand(input)
        || "next".equals(Iterables.getLast(Session.split(input + "\nnext"), ""));
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !isComplete(line)) {
      throw new EOFError(-1, -1, "The statement has no semicolon yet.");
    }
    int start = Math.min(cursor, line.length());
    int end = start;
    while (start > 0 && isPartOfName(line.charAt(start - 1))) {
      start--;
    }
    return new Word(line, cursor, line.substring(start, end));
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  private static boolean isPartOfName(char character) {
    return Character.isLetterOrDigit(character) || "_.\"\\".indexOf(character) >= 0;
  }

  /** The part of a name that stands before the cursor. */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
