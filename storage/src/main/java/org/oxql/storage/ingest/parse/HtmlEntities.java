package org.oxql.storage.ingest.parse;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;

/** The named characters of HTML. */
final class HtmlEntities {
  private static final Pattern XHTML_PUBLIC_ID =
      Pattern.compile("(?i)\\s*-//(W3C|WAPFORUM|OMA)//DTD\\s+XHTML.*");
  private static final Pattern XHTML_FILE =
      Pattern.compile("(?i)xhtml(1|-(basic|math|mobile|print|rdfa))[-\\w]*\\.dtd");

  private HtmlEntities() {}

  /** Whether either identifier of a DOCTYPE is that of an XHTML DTD, which declares these names. */
  static boolean areDeclaredBy(@Nullable String publicId, @Nullable String systemId) {
    return (publicId != null && XHTML_PUBLIC_ID.matcher(publicId).matches())
        || (systemId != null && XHTML_FILE.matcher(Reference.fileName(systemId)).matches());
  }

  /** The characters of this name as character references, or null if HTML has no such name. */
  static @Nullable String replacementText(String name) {
    String text = HtmlEscape.unescapeHtml("&" + name + ";");
    // An unknown name keeps its semicolon, also when it starts with a known one, as "notable" does.
    if (text.length() > 1 && text.endsWith(";")) {
      return null;
    }
    return text.codePoints().mapToObj(point -> "&#" + point + ";").collect(Collectors.joining());
  }
}
