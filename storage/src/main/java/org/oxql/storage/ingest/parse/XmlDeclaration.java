package org.oxql.storage.ingest.parse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.text.Whitespace;

/**
 * Where the XML declaration and its encoding label stand at the start of a text.
 *
 * @param start the number of blank characters before it
 * @param end the index after its {@code ?>}
 * @param label its encoding, or null if it names none
 */
public record XmlDeclaration(int start, int end, @Nullable String label, int labelStart) {
  private static final Pattern ENCODING =
      Pattern.compile("encoding\\s*+=\\s*+[\"']([^\"']*+)[\"']");
  private static final Pattern ENCODING_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9._-]*+");
  private static final Pattern VERSION_1_1 =
      Pattern.compile("\\s*+<\\?xml\\s++version\\s*+=\\s*+[\"']1\\.1[\"']");

  /** Whether XML allows a label to be spelled so, be it known or not. */
  public static boolean isEncodingName(String label) {
    return ENCODING_NAME.matcher(label).matches();
  }

  static boolean declaresXml11(String text) {
    return VERSION_1_1.matcher(text).lookingAt();
  }

  /** The declaration at the start of {@code text}, or null if there is none. */
  public static @Nullable XmlDeclaration find(String text) {
    int start = 0;
    while (start < text.length() && Whitespace.is(text.charAt(start))) {
      start++;
    }
    int end = text.startsWith("<?xml", start) ? text.indexOf("?>", start) : -1;
    if (end < 0 || !Whitespace.is(text.charAt(start + "<?xml".length()))) {
      return null;
    }
    Matcher encoding = ENCODING.matcher(text).region(start, end);
    return encoding.find()
        ? new XmlDeclaration(start, end + 2, encoding.group(1), encoding.start(1))
        : new XmlDeclaration(start, end + 2, null, -1);
  }

  /** The text that this was found in, with another encoding named. */
  public String relabel(String text, String newLabel) {
    return label == null
        ? text
        : text.substring(0, labelStart) + newLabel + text.substring(labelStart + label.length());
  }
}
