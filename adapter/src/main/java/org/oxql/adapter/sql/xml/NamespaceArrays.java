package org.oxql.adapter.sql.xml;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Reads the namespaces of {@code xpath}: an array of pairs, each a prefix and a URI. */
final class NamespaceArrays {
  private static final String VALUE = "\\s*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|[^\\s{},\"]++)\\s*+";

  /** One pair of the array as text, which is <code>{{prefix,uri},{prefix,"uri"}}</code>. */
  private static final Pattern PAIR =
      Pattern.compile("\\G\\s*+\\{" + VALUE + "," + VALUE + "}\\s*+(?:,(?!\\s*$)|$)");

  private NamespaceArrays() {}

  /** URIs by prefix, from an array or from the text of one. The last of equal prefixes counts. */
  static Map<String, String> read(Object array) {
    if (!((array instanceof String text ? parse(text.strip()) : array) instanceof List<?> pairs)) {
      throw invalid();
    }
    Map<String, String> namespaces = new LinkedHashMap<>();
    for (Object element : pairs) {
      if (!(element instanceof List<?> pair
          && pair.size() == 2
          && pair.get(0) instanceof String prefix
          && pair.get(1) instanceof String uri
          && !prefix.isEmpty())) {
        throw invalid();
      }
      namespaces.put(prefix, uri);
    }
    return ImmutableMap.copyOf(namespaces);
  }

  private static List<List<String>> parse(String text) {
    if (!text.startsWith("{") || !text.endsWith("}")) {
      throw invalid();
    }
    String inside = text.substring(1, text.length() - 1).strip();
    List<List<String>> pairs = new ArrayList<>();
    Matcher pair = PAIR.matcher(inside);
    for (int read = 0; read < inside.length(); read = pair.end()) {
      if (!pair.find()) {
        throw invalid();
      }
      pairs.add(List.of(unquote(pair.group(1)), unquote(pair.group(2))));
    }
    return pairs;
  }

  private static String unquote(String value) {
    if (value.equalsIgnoreCase("NULL")) {
      throw invalid();
    }
    String bare = value.startsWith("\"") ? value.substring(1, value.length() - 1) : value;
    return bare.replaceAll("\\\\(.)", "$1");
  }

  private static OxqlException invalid() {
    return new OxqlException(
        ErrorCode.BAD_OPTION,
        "The namespaces must be pairs of a prefix and a URI, neither of them NULL:"
            + " ARRAY[ARRAY['prefix', 'uri'], ...].");
  }
}
