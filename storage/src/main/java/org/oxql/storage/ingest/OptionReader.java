package org.oxql.storage.ingest;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Reads the values of a WITH clause, naming any option that is unknown or has a bad value. */
final class OptionReader {
  private final Map<String, String> values = new HashMap<>();

  OptionReader(Map<String, String> given, List<String> known, String purpose) {
    given.forEach(
        (name, value) -> {
          String key = name.toLowerCase(Locale.ROOT);
          if (!known.contains(key)) {
            throw new OxqlException(
                ErrorCode.BAD_OPTION,
                "%s is not an option of %s. Its options are %s.%s"
                    .formatted(name, purpose, String.join(", ", known), owner(key)));
          }
          values.put(key, value);
        });
  }

  private static String owner(String key) {
    if (CollectionOptions.NAMES.contains(key)) {
      return " Give " + key + " to CREATE COLLECTION.";
    }
    return LoadOptions.NAMES.contains(key) ? " Give " + key + " to LOAD." : "";
  }

  /** Those of {@code all} whose names are known. */
  static Map<String, String> select(Map<String, String> all, List<String> known) {
    Map<String, String> selected = new TreeMap<>();
    all.forEach((name, value) -> selected.put(name.toLowerCase(Locale.ROOT), value));
    selected.keySet().retainAll(known);
    return selected;
  }

  @Nullable String text(String name) {
    return values.get(name);
  }

  boolean flag(String name) {
    return choice(name, "false", "true").equals("true");
  }

  /** The value in lower case; the first choice is the default. */
  String choice(String name, String... choices) {
    List<String> all = List.of(choices);
    String value = values.getOrDefault(name, choices[0]).toLowerCase(Locale.ROOT);
    if (!all.contains(value)) {
      int last = choices.length - 1;
      throw bad(
          name, "it must be " + String.join(", ", all.subList(0, last)) + " or " + choices[last]);
    }
    return value;
  }

  OxqlException bad(String name, String reason) {
    return new OxqlException(
        ErrorCode.BAD_OPTION,
        "The option " + name + " cannot be '" + values.get(name) + "': " + reason + ".");
  }
}
