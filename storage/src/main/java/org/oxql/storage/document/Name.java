package org.oxql.storage.document;

/**
 * The name of a node. An absent part is the empty string.
 *
 * @param written the name as the document spells it, with its prefix
 */
public record Name(String written, String prefix, String local, String namespace) {
  /** The name of documents, texts and comments. */
  public static final Name NONE = of("", "");

  /**
   * The SQL name for a local name: all but letters and digits become underscores. The vowel signs
   * of Khmer and other scripts stay, unless tables already have names in which they do not.
   */
  public static String identifier(String local) {
    StringBuilder name = new StringBuilder();
    local.codePoints().forEach(point -> name.appendCodePoint(isKept(point) ? point : '_'));
    return name.toString();
  }

  private static boolean isKept(int point) {
    int type = Character.getType(point);
    boolean isMark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    return Character.isLetterOrDigit(point)
        || (isMark
            && Character.UnicodeScript.of(point) != Character.UnicodeScript.INHERITED
            && !FifthEdition.hadMarksBefore(point));
  }

  public static Name of(String written, String namespace) {
    int colon = written.indexOf(':');
    String prefix = colon < 0 ? "" : written.substring(0, colon);
    return new Name(written, prefix, written.substring(colon + 1), namespace);
  }

  /** The name of a node of any kind. */
  public static Name of(NodeKind kind, String written, String namespace) {
    boolean qualified = kind == NodeKind.ELEMENT || kind == NodeKind.ATTRIBUTE;
    return qualified ? of(written, namespace) : plain(written);
  }

  /** A name that is never split at a colon: an instruction's target, or a declared prefix. */
  public static Name plain(String text) {
    return new Name(text, "", text, "");
  }
}
