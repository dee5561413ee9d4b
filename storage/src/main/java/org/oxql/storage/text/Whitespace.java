package org.oxql.storage.text;

/** XML's white space: space, tab, carriage return and line feed, and nothing else. */
public final class Whitespace {
  private Whitespace() {}

  public static boolean is(int character) {
    return character <= ' '
        && (character == ' ' || character == '\n' || character == '\t' || character == '\r');
  }

  public static boolean isBlank(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!is(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && is(text.charAt(start))) {
      start++;
    }
    while (end > start && is(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Replaces each run of white space with one space, and removes it at either end. */
  public static String collapse(String text) {
    String trimmed = trim(text);
    if (hasSingleSpacesOnly(trimmed)) {
      return trimmed;
    }
    StringBuilder collapsed = new StringBuilder(trimmed.length());
    for (int i = 0; i < trimmed.length(); i++) {
      char character = trimmed.charAt(i);
      if (!is(character)) {
        collapsed.append(character);
      } else if (!is(trimmed.charAt(i - 1))) {
        collapsed.append(' ');
      }
    }
    return collapsed.toString();
  }

  /** Whether {@link #collapse} would leave these UTF-8 bytes as they are. */
  public static boolean isCollapsed(byte[] bytes, int start, int end) {
    boolean afterSpace = true;
    for (int i = start; i < end; i++) {
      boolean space = is(bytes[i]);
      if (space && (afterSpace || bytes[i] != ' ')) {
        return false;
      }
      afterSpace = space;
    }
    return start == end || !afterSpace;
  }

  private static boolean hasSingleSpacesOnly(String trimmed) {
    for (int i = 1; i < trimmed.length(); i++) {
      char character = trimmed.charAt(i);
      if (is(character) && (character != ' ' || trimmed.charAt(i - 1) == ' ')) {
        return false;
      }
    }
    return true;
  }
}
