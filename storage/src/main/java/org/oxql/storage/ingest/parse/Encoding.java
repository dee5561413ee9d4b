package org.oxql.storage.ingest.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.text.Whitespace;

/**
 * How a document's bytes are to be read, as its first bytes tell.
 *
 * @param labelled the character set that the document, its byte order mark or the user names
 * @param markBytes the length of the byte order mark
 * @param blank the white space that wrongly stands before the XML declaration
 * @param faults what is wrong but harmless; {@code strict} refuses these
 * @param doubts what else the user should hear of
 */
public record Encoding(
    Charset labelled, int markBytes, String blank, List<String> faults, List<String> doubts) {
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final int USUAL_HEAD_BYTES = 256;

  /** What the bytes show before any declaration is read. */
  private record Layout(Charset charset, int markBytes) {
    boolean isCertain() {
      return markBytes > 0 || Charsets.isWide(charset);
    }
  }

  /** The character set to decode with. */
  public Charset charset() {
    return Charsets.superset(labelled);
  }

  /** The first characters of a file, good enough to recognise markup in any encoding. */
  public static String preview(byte[] head, int length) {
    Layout layout = layout(head, length);
    return new String(head, layout.markBytes, length - layout.markBytes, layout.charset);
  }

  /** A character set that finds the markup in these bytes and encodes back to the same bytes. */
  public static Charset transparent(byte[] head, int length) {
    Charset charset = layout(head, length).charset;
    return charset.equals(UTF_8) ? ISO_8859_1 : charset;
  }

  /** Chooses by byte order mark, then {@code override}, then the declaration, and else UTF-8. */
  public static Encoding detect(byte[] head, int length, @Nullable Charset override) {
    Layout layout = layout(head, length);
    String text = preview(head, Math.min(length, USUAL_HEAD_BYTES));
    XmlDeclaration declaration = XmlDeclaration.find(text);
    if (declaration == null && mayDeclareLater(text)) {
      text = preview(head, length);
      declaration = XmlDeclaration.find(text);
    }
    String blank = declaration == null ? "" : text.substring(0, declaration.start());
    String label = declaration == null ? null : declaration.label();
    List<String> faults = new ArrayList<>();
    List<String> doubts = new ArrayList<>();
    if (!blank.isEmpty()) {
      faults.add("Blank space stands before the XML declaration.");
    }
    Charset charset = layout.isCertain() ? layout.charset : override == null ? UTF_8 : override;
    if (override == null && label != null) {
      charset = reconcile(layout, label, faults, doubts);
      if (!layout.isCertain() && !charset.equals(UTF_8) && looksLikeUtf8(head, length)) {
        doubts.add(
            "It is read as "
                + label
                + ", as it declares, but its bytes look like UTF-8. If its text comes out"
                + " garbled, load it with encoding = 'UTF-8'.");
      }
    }
    return new Encoding(charset, layout.markBytes, blank, faults, doubts);
  }

  private static boolean mayDeclareLater(String text) {
    String start = text.stripLeading();
    return start.startsWith("<?xml") || start.length() <= "<?xml".length();
  }

  private static Charset reconcile(
      Layout layout, String label, List<String> faults, List<String> doubts) {
    Charset declared = Charsets.named(label);
    boolean declaresWide = declared != null && Charsets.isWide(declared);
    if (declaresWide && !Charsets.isWide(layout.charset)) {
      faults.add("It declares the encoding " + label + ", but its bytes are UTF-8.");
      return UTF_8;
    }
    if (layout.isCertain()) {
      if (!declaresWide && !layout.charset.equals(declared)) {
        doubts.add(
            "It declares the encoding %s, but is read as %s, which its first bytes show it to be."
                .formatted(label, layout.charset.name()));
      }
      return layout.charset;
    }
    if (declared == null) {
      throw new DocumentFault(
          ErrorCode.BAD_ENCODING,
          "It declares the unknown encoding \""
              + label
              + "\". Name the real one with the load option encoding, as in"
              + " encoding = 'windows-1252'.",
          1,
          1);
    }
    return declared;
  }

  private static boolean looksLikeUtf8(byte[] head, int length) {
    int end = length;
    while (end > 0 && head[end - 1] < 0) {
      end--;
    }
    for (int i = 0; i < end; i++) {
      if (head[i] < 0) {
        return Utf8.isWellFormed(head, i, end - i);
      }
    }
    return false;
  }

  private static Layout layout(byte[] head, int length) {
    int first = 0;
    for (int i = 0; i < 4; i++) {
      first = first << 8 | (i < length ? head[i] & 0xFF : 1);
    }
    if (first == 0x0000FEFF || first == 0xFFFE0000) {
      return new Layout(first > 0 ? UTF_32BE : UTF_32LE, 4);
    }
    if (first >>> 16 == 0xFEFF || first >>> 16 == 0xFFFE) {
      return new Layout(first >>> 16 == 0xFEFF ? UTF_16BE : UTF_16LE, 2);
    }
    if (first >>> 8 == 0xEFBBBF) {
      return new Layout(UTF_8, 3);
    }
    return new Layout(unmarked(first), 0);
  }

  /** XML starts with an ASCII character, so the zero bytes around it give the width and order. */
  private static Charset unmarked(int first) {
    if (startsXml(first)) {
      return UTF_32BE;
    }
    if (startsXml(Integer.reverseBytes(first))) {
      return UTF_32LE;
    }
    if (startsXml(first >>> 16)) {
      return UTF_16BE;
    }
    if (startsXml(Integer.reverseBytes(first) & 0xFFFF)) {
      return UTF_16LE;
    }
    boolean isEbcdic = first == 0x4C6FA794 && Charset.isSupported("IBM037");
    return isEbcdic ? Charset.forName("IBM037") : ISO_8859_1;
  }

  private static boolean startsXml(int character) {
    return character == '<' || Whitespace.is(character);
  }
}
