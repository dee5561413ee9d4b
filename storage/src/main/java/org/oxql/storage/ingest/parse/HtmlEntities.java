package org.oxql.storage.ingest.parse;

import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;

/** The named characters of HTML. */
final class HtmlEntities {
  private HtmlEntities() {}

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
