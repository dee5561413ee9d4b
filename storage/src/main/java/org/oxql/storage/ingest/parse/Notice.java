package org.oxql.storage.ingest.parse;

import java.util.Locale;

/**
 * Something that a load did to a file without failing. A load gives one warning for each kind,
 * however many files it concerns.
 *
 * @param detail a sentence about this file's first case, or nothing
 */
public record Notice(Kind kind, String file, long count, String detail) {
  /** What was done: a sentence with places for the counted noun and for the first file. */
  public enum Kind {
    SURROGATE_PAIR(
        "surrogate pair",
        "Repaired %s written as two references, %sin %s. Each pair is read as its one character."),
    FORBIDDEN_CHARACTER(
        "forbidden character",
        "Repaired %s, %sin %s. In a text or value, U+FFFD stands for each one."),
    BARE_AMPERSAND("bare ampersand", "Repaired %s, %sin %s. Each is read as the character &."),
    UNDECLARED_ENTITY(
        "reference",
        "Repaired %s to an undeclared entity, %sin %s. A name of HTML is read as its character, and"
            + " any other stays as it is written."),
    BROKEN_DTD(
        "fault",
        "Repaired %s of a broken internal DTD, %sin %s. Declarations that cannot be read are left"
            + " out, and the others apply."),
    UNDECLARED_PREFIX("use", "Repaired %s of an undeclared prefix, %sin %s."),
    EARLY_END(
        "document", "Repaired %s whose text ends early, %sin %s. The complete records are kept."),
    PACKAGE(
        "package",
        "Passed over %s of XML parts, %sat %s. To load such a file, name it or match it with a"
            + " glob."),
    UNKNOWN_ARCHIVE(
        "archive",
        "Passed over %s of a kind that cannot be read, %sat %s. Unpack it, or pack it as zip, tar,"
            + " gz, bz2, xz or zst."),
    CUT_ARCHIVE(
        "file",
        "Unpacked %s only up to where it is cut short, %sat %s. Whatever followed is missing.");

    private final String noun;
    private final String sentence;

    Kind(String noun, String sentence) {
      this.noun = noun;
      this.sentence = sentence;
    }
  }

  /** The same notice about another file. */
  public Notice in(String otherFile) {
    return new Notice(kind, otherFile, count, detail);
  }

  /** This notice, counting a later one of its kind as well. */
  public Notice plus(Notice later) {
    return new Notice(kind, file, count + later.count, detail);
  }

  public String warning() {
    String counted = String.format(Locale.ROOT, "%,d %s", count, kind.noun);
    String sentence =
        count == 1
            ? kind.sentence.formatted(counted, "", file)
            : kind.sentence.formatted(counted + "s", "the first ", file);
    return detail.isEmpty() ? sentence : sentence + " " + detail;
  }
}
