package org.oxql.storage.ingest.edit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.text.Whitespace;

/** All that changes about one element. */
final class ElementChange {
  /** The new value of each attribute by its name as written, or nothing to delete it. */
  final Map<String, Optional<String>> attributes = new LinkedHashMap<>();

  /** The XML that takes the element's place, which is empty for a deletion. */
  @Nullable String replacement;

  @Nullable String text;

  /** The start tag with its attributes changed, and all else in it as it was written. */
  String applyTo(String tag, Repertoire repertoire) {
    Map<String, Optional<String>> left = new LinkedHashMap<>(attributes);
    int end = 1;
    while (!Whitespace.is(tag.charAt(end)) && "/>".indexOf(tag.charAt(end)) < 0) {
      end++;
    }
    StringBuilder changed = new StringBuilder(tag.substring(0, end));
    for (int equals = tag.indexOf('=', end); equals >= 0; equals = tag.indexOf('=', end)) {
      int open = equals + 1;
      while (Whitespace.is(tag.charAt(open))) {
        open++;
      }
      char quote = tag.charAt(open);
      int next = tag.indexOf(quote, open + 1) + 1;
      String name = Whitespace.trim(tag.substring(end, equals));
      if (!left.containsKey(name)) {
        changed.append(tag, end, next);
      } else if (left.get(name).isPresent()) {
        changed.append(tag, end, open).append(quoted(left.get(name).get(), quote, repertoire));
      }
      left.remove(name);
      end = next;
    }
    // What is left was not written, but comes from a default in the DTD.
    left.forEach(
        (name, value) ->
            value.ifPresent(
                given ->
                    changed
                        .append(' ')
                        .append(name)
                        .append('=')
                        .append(quoted(given, '"', repertoire))));
    return changed.append(tag, end, tag.length()).toString();
  }

  private static String quoted(String value, char quote, Repertoire repertoire) {
    String escaped = XmlSerializer.escapeAttribute(value);
    if (quote == '\'') {
      escaped = escaped.replace("&quot;", "\"").replace("'", "&apos;");
    }
    return quote + repertoire.text(escaped) + quote;
  }
}
