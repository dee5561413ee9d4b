package org.oxql.server.console;

/** A run of text and how a page shows it. Pages get text in this form and never as markup. */
record Token(String style, String text) {
  static final String TEXT = "text";
  static final String MATCH = "match";
  static final String TAG = "tag";
  static final String ATTRIBUTE = "attribute";
  static final String VALUE = "value";
  static final String NOTE = "note";

  /** The start of a text, with an ellipsis if there is more. */
  static String shorten(String text, int most) {
    return text.length() <= most ? text : text.substring(0, boundary(text, most)) + "…";
  }

  /** The last place up to {@code index} that is not inside a character. */
  static int boundary(String text, int index) {
    if (index >= text.length()) {
      return text.length();
    }
    return Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
  }
}
