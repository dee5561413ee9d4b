package org.oxql.adapter.table.mapping;

/**
 * How the text of some nodes becomes the values of a column.
 *
 * @param showsPresenceOnly whether an element with elements inside is {@code ''} and not their text
 */
public record Reading(
    ValueFormat format, Conversion conversion, Basis basis, boolean showsPresenceOnly) {

  /** How a text is converted. */
  public enum Conversion {
    /** Every value is known to be in the plain spelling of its type, which is quick to read. */
    PLAIN,
    /** As CAST does it. */
    CAST,
    /** As the collection's locale writes numbers or dates, or else as CAST does it. */
    LOCALE
  }

  /** What has decided the type. */
  public enum Basis {
    VALUES,
    /** {@code types = 'text'}. */
    OPTION,
    /** The name is that of a version. */
    NAME,
    SCHEMA,
    /** ADD COLUMN. */
    ADDED,
    /** ALTER COLUMN. */
    ALTERED
  }

  Reading(ValueFormat format, Conversion conversion, Basis basis) {
    this(format, conversion, basis, false);
  }

  static Reading text(Basis basis) {
    return new Reading(ValueFormat.TEXT, Conversion.PLAIN, basis);
  }

  Reading ofPresence() {
    return new Reading(format, conversion, basis, true);
  }

  /** Whether the column is text only because some value is, and so may be sorted by value. */
  public boolean isUndecidedText() {
    return format.equals(ValueFormat.TEXT)
        && !showsPresenceOnly
        && (basis == Basis.VALUES || basis == Basis.SCHEMA);
  }
}
