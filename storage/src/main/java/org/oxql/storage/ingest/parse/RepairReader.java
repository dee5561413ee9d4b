package org.oxql.storage.ingest.parse;

import static org.oxql.storage.ingest.parse.CharacterRepair.REPLACEMENT;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;

/**
 * The text of a damaged document as the parser can take it: with its characters, references and
 * internal DTD mended, and closed if it ends early. Well-formed text passes unchanged, and so does
 * any other fault, on the line where it was.
 *
 * <p>What is handed on cannot be taken back, so a document is read twice: {@link #findEarlyEnd}
 * tells a second reader where to stop.
 */
final class RepairReader extends Reader {
  /** What the next character belongs to. */
  private enum Place {
    TEXT("", ""),
    TAG("<", ">"),
    COMMENT("<!--", "-->"),
    CDATA("<![CDATA[", "]]>"),
    INSTRUCTION("<?", "?>");

    final String opening;
    final String closing;

    Place(String opening, String closing) {
      this.opening = opening;
      this.closing = closing;
    }
  }

  private static final Place[] UNPARSED = {Place.COMMENT, Place.CDATA, Place.INSTRUCTION};

  private final Lookahead in;
  private final @Nullable EarlyEnd earlyEnd;
  private final Repairs repairs;
  private final Predicate<String> isWellFormedProlog;
  private final Work work;
  private final StringBuilder out = new StringBuilder();
  private final OpenElements elements = new OpenElements();
  private final boolean isXml11;
  private final CharacterRepair characters;
  private int handedOn;
  private boolean ended;
  private @Nullable DocumentFault pendingFault;

  private Place place = Place.TEXT;
  private String tagName = "";
  private boolean isEndTag;
  private boolean hasAttributes;

  /** The quote that opened the present attribute value, or 0 outside one. */
  private int quote;

  RepairReader(
      Reader text,
      @Nullable EarlyEnd earlyEnd,
      Repairs repairs,
      Predicate<String> isWellFormedProlog,
      Work work)
      throws IOException {
    this.in = new Lookahead(text, work);
    this.earlyEnd = earlyEnd;
    this.repairs = repairs;
    this.isWellFormedProlog = isWellFormedProlog;
    this.work = work;
    this.isXml11 = XmlDeclaration.declaresXml11(in.firstCharacters());
    this.characters = new CharacterRepair(in, out, isXml11, repairs);
  }

  /** Reads to the end, and says where the complete records stop; null unless it ends early. */
  @Nullable EarlyEnd findEarlyEnd() throws IOException {
    while (!ended) {
      advance();
      out.setLength(0);
    }
    return elements.atEnd(in.position(), place != Place.TEXT || in.endsInCharacter());
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (handedOn == out.length()) {
      refill(length);
    }
    int count = Math.min(length, out.length() - handedOn);
    if (count == 0 && pendingFault != null) {
      throw pendingFault;
    }
    out.getChars(handedOn, handedOn + count, target, offset);
    handedOn += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  private void refill(int wanted) throws IOException {
    out.setLength(0);
    handedOn = 0;
    try {
      while (!ended && out.length() < wanted) {
        advance();
      }
    } catch (DocumentFault fault) {
      // The parser gives a fault its line, so it must first get all that lies before.
      pendingFault = fault;
      ended = true;
    }
  }

  private void advance() throws IOException {
    if (earlyEnd != null && in.position() >= earlyEnd.offset()) {
      stopAt(earlyEnd);
      return;
    }
    int next = in.at(0);
    if (next == Lookahead.END) {
      ended = true;
    } else if (isPlain(next)) {
      copyPlain();
    } else if (place == Place.TEXT) {
      inText(next);
    } else if (place == Place.TAG) {
      inTag(next);
    } else if (in.has(0, place.closing)) {
      in.copy(place.closing.length(), out);
      place = Place.TEXT;
    } else {
      characters.copyCharacter(REPLACEMENT);
    }
  }

  private void stopAt(EarlyEnd end) throws IOException {
    // The rest is read all the same, because the original is stored as its bytes go by.
    in.skipRest();
    out.append(end.endTags());
    repairs.add(Notice.Kind.EARLY_END, end.describe());
    ended = true;
  }

  /** Whether the character is allowed everywhere, and starts or ends nothing. */
  private static boolean isPlain(int character) {
    return switch (character) {
      case '<', '>', '&', '"', '\'', '/', '-', ']', '?' -> false;
      case '\t', '\n', '\r' -> true;
      default ->
          (character >= ' ' && character <= '~') || (character >= 0xA0 && character < 0xD800);
    };
  }

  private void copyPlain() throws IOException {
    int count = 1;
    while (count < in.available() && isPlain(in.at(count))) {
      count++;
    }
    in.copy(count, out);
  }

  private void inText(int next) throws IOException {
    if (next == '<') {
      openMarkup();
    } else if (next == '&') {
      characters.copyReference();
    } else {
      characters.copyCharacter(elements.isInsideRoot() ? REPLACEMENT : "");
    }
  }

  private void openMarkup() throws IOException {
    for (Place unparsed : UNPARSED) {
      if (in.has(0, unparsed.opening)) {
        in.copy(unparsed.opening.length(), out);
        place = unparsed;
        return;
      }
    }
    if (!elements.isInsideRoot() && in.has(0, DoctypeRepair.OPENING)) {
      new DoctypeRepair(in, isXml11, isWellFormedProlog, repairs, work).copyTo(out);
    } else {
      openTag();
    }
  }

  private void openTag() throws IOException {
    isEndTag = in.at(1) == '/';
    int start = isEndTag ? 2 : 1;
    int end = start;
    while (end - start <= Limits.NAME_CHARACTERS && continuesName(in.at(end))) {
      end++;
    }
    tagName = in.text(start, end);
    hasAttributes = false;
    place = Place.TAG;
    in.copy(end, out);
  }

  private static boolean continuesName(int character) {
    return character > ' ' && character != '>' && character != '/' && character != '<';
  }

  private void inTag(int next) throws IOException {
    if (quote == 0 && (next == '>' || in.has(0, "/>"))) {
      closeTag(next == '/');
    } else if (next == '&') {
      characters.copyReference();
    } else {
      if (next == '<') {
        elements.giveUp();
      } else if (quote != 0 && next == quote) {
        quote = 0;
      } else if (quote == 0 && (next == '"' || next == '\'')) {
        quote = next;
        hasAttributes = true;
      }
      characters.copyCharacter(quote == 0 ? " " : REPLACEMENT);
    }
  }

  private void closeTag(boolean isEmptyElement) {
    in.copy(isEmptyElement ? 2 : 1, out);
    place = Place.TEXT;
    if (!isEndTag) {
      elements.start(tagName, hasAttributes, in.position());
    }
    if (isEndTag || isEmptyElement) {
      elements.end(tagName, in.position());
    }
  }

  /** The text stays open, for its owner to close. */
  @Override
  public void close() {}
}
