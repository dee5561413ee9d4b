package org.oxql.storage.ingest.parse;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.oxql.storage.Work;
import org.oxql.storage.text.Whitespace;

/**
 * Copies one DOCTYPE. If its internal subset is broken, it keeps the declarations that the parser
 * accepts, so that their entities and attribute defaults still apply.
 */
final class DoctypeRepair {
  static final String OPENING = "<!DOCTYPE";

  private static final String CLOSING = "]>";
  private static final Pattern PARAMETER_REFERENCE = Pattern.compile("%[^\\s;]++;");
  private static final Pattern INTERNAL_ENTITY =
      Pattern.compile("<!ENTITY\\s++(%\\s++)?\\S++\\s++[\"']");

  private final Lookahead in;
  private final boolean isXml11;
  private final Predicate<String> isWellFormedProlog;
  private final Repairs repairs;
  private final Work work;
  private final Allowance allowance;

  /** The declarations, comments and instructions of the subset, and what lies between them. */
  private final List<String> parts = new ArrayList<>();

  DoctypeRepair(
      Lookahead in,
      boolean isXml11,
      Predicate<String> isWellFormedProlog,
      Repairs repairs,
      Work work) {
    this.in = in;
    this.isXml11 = isXml11;
    this.isWellFormedProlog = isWellFormedProlog;
    this.repairs = repairs;
    this.work = work;
    this.allowance = new Allowance(work);
  }

  void copyTo(StringBuilder out) throws IOException {
    String head = take(lengthUpTo("[>"));
    out.append(head);
    if (!head.endsWith("[")) {
      return;
    }
    String closing = readSubset(rootNamedBy(head));
    String subset = String.join("", parts);
    out.append(accepts(subset) ? subset : mendedSubset());
    if (closing.isEmpty()) {
      repairs.add(Notice.Kind.BROKEN_DTD);
    }
    out.append(closing.isEmpty() ? CLOSING : closing);
  }

  private static String rootNamedBy(String head) {
    return head.substring(OPENING.length()).strip().split("[\\s\\[]", 2)[0];
  }

  /** Fills {@link #parts}, and returns what closes the DOCTYPE, which may be missing. */
  private String readSubset(String root) throws IOException {
    while (in.at(0) != Lookahead.END && !in.has(0, "<" + root)) {
      int closing = closingLength(0);
      if (closing > 0) {
        return take(closing);
      }
      if (!Whitespace.is(in.at(0))) {
        allowance.prologItem();
      }
      parts.add(take(partLength()));
    }
    return "";
  }

  /** The length of the {@code ]>} this far ahead, or 0 if there is none or the subset goes on. */
  private int closingLength(int start) throws IOException {
    if (in.at(start) != ']') {
      return 0;
    }
    int bracket = afterBlanks(start + 1);
    if (in.at(bracket) != '>') {
      return 0;
    }
    int next = afterBlanks(bracket + 1);
    boolean goesOn = in.at(next) == ']' || (in.has(next, "<!") && !in.has(next, "<!--"));
    return goesOn ? 0 : bracket + 1 - start;
  }

  private int afterBlanks(int start) throws IOException {
    int end = start;
    while (Whitespace.is(in.at(end))) {
      end++;
    }
    return end;
  }

  private int partLength() throws IOException {
    if (in.has(0, "<!--")) {
      return lengthBetween("<!--", "-->");
    }
    if (in.has(0, "<?")) {
      return lengthBetween("<?", "?>");
    }
    if (in.has(0, "<!")) {
      return lengthUpTo(">");
    }
    int end = 1;
    while (in.at(end) != Lookahead.END && in.at(end) != '<' && in.at(end) != ']') {
      end++;
    }
    return end;
  }

  private int lengthBetween(String opening, String closing) throws IOException {
    int end = in.find(closing, opening.length());
    return end == Lookahead.END ? opening.length() : end + closing.length();
  }

  /**
   * The length of a declaration that ends with one of {@code ends}, or else where markup starts.
   */
  private int lengthUpTo(String ends) throws IOException {
    int end = 1;
    for (int next = in.at(end); next != Lookahead.END; next = in.at(end)) {
      if (next == '<' || closingLength(end) > 0) {
        break;
      }
      if (ends.indexOf(next) >= 0) {
        return end + 1;
      }
      end = next == '"' || next == '\'' ? afterLiteral(end) : end + 1;
    }
    return end;
  }

  /** A quote opens no literal if what follows the next one shows that to be an opening quote. */
  private int afterLiteral(int start) throws IOException {
    int end = in.find(Character.toString(in.at(start)), start + 1);
    if (end == Lookahead.END) {
      return start + 1;
    }
    int next = in.at(end + 1);
    boolean closes = Whitespace.is(next) || "<>[]\u0085\u2028".indexOf(next) >= 0;
    return closes ? end + 1 : start + 1;
  }

  private String take(int length) {
    allowance.read(length);
    String text = in.text(0, length);
    in.skip(length);
    return text;
  }

  private String mendedSubset() throws IOException {
    List<String> kept = new ArrayList<>();
    for (String part : parts) {
      kept.add(Whitespace.isBlank(part) || accepts(part) ? part : mended(part));
    }
    if (!accepts(String.join("", kept))) {
      // Each part is sound alone, so the fault lies in the text of a parameter entity.
      repairs.add(Notice.Kind.BROKEN_DTD);
      kept.replaceAll(
          part -> part.startsWith("<") ? part : PARAMETER_REFERENCE.matcher(part).replaceAll(""));
    }
    return String.join("", kept);
  }

  /** The part with its characters mended and its end supplied, or else only its line ends. */
  private String mended(String part) throws IOException {
    repairs.add(Notice.Kind.BROKEN_DTD);
    String text = withCharactersMended(part);
    String closed = text.startsWith("<!") && !text.endsWith(">") ? text + ">" : text;
    return accepts(closed) ? closed : CharMatcher.anyOf("\r\n").retainFrom(part);
  }

  private String withCharactersMended(String part) throws IOException {
    boolean hasReferences =
        part.startsWith("<!ATTLIST") || INTERNAL_ENTITY.matcher(part).lookingAt();
    Lookahead text = new Lookahead(new StringReader(part), work);
    StringBuilder mended = new StringBuilder();
    CharacterRepair characters = new CharacterRepair(text, mended, isXml11, new Repairs());
    while (text.at(0) != Lookahead.END) {
      if (hasReferences && text.at(0) == '&') {
        characters.copyReference();
      } else {
        characters.copyCharacter(CharacterRepair.REPLACEMENT);
      }
    }
    return mended.toString();
  }

  private boolean accepts(String subset) {
    String declaration = isXml11 ? "<?xml version='1.1'?>" : "";
    return isWellFormedProlog.test(declaration + OPENING + " _ [" + subset + CLOSING);
  }
}
