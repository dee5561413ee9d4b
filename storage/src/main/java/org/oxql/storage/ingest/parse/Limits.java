package org.oxql.storage.ingest.parse;

import com.google.common.base.Utf8;
import java.util.Locale;
import org.oxql.storage.ErrorCode;

/** What one document or archive may hold. Each limit is refused within a heap of 256 MB. */
public final class Limits {
  public static final int DEPTH = 1_000;
  public static final int TEXT_CHARACTERS = 30_000_000;

  /** For what the parser holds whole: a start tag, a comment, an instruction, or the prolog. */
  public static final int MARKUP_CHARACTERS = 15_000_000;

  public static final int ATTRIBUTES = 10_000;
  public static final int NAMESPACES_IN_SCOPE = 10_000;
  public static final int NAME_CHARACTERS = 10_000;

  /** The memory that the distinct names and namespaces of one document may take. */
  public static final int NAME_BYTES = 48_000_000;

  /** Declarations, members of content models, comments and instructions before the root. */
  public static final int PROLOG_ITEMS = 300_000;

  public static final int ENTITY_DEPTH = 64;
  public static final int ENTITY_FREE_CHARACTERS = 10_000_000;
  public static final int ENTITY_RATIO = 100;
  public static final int UNPACKED_FREE_BYTES = 32_000_000;
  public static final int UNPACKED_RATIO = 500;
  public static final int ARCHIVE_DEPTH = 8;

  private Limits() {}

  /** Returns an attribute value, comment or instruction, unless it is too large to be stored. */
  static String checkedMarkup(String value) {
    // No character takes more than three bytes for each char.
    if (value.length() > MARKUP_CHARACTERS / 3 && Utf8.encodedLength(value) > MARKUP_CHARACTERS) {
      throw exceeded(
          "An attribute value, comment or processing instruction exceeds the size limit of"
              + " %,d bytes as UTF-8.",
          MARKUP_CHARACTERS);
    }
    return value;
  }

  /** The refusal, from a sentence with a {@code %,d} for each number. */
  public static DocumentFault exceeded(String sentence, Object... numbers) {
    return new DocumentFault(
        ErrorCode.LIMIT_EXCEEDED, String.format(Locale.ROOT, sentence, numbers));
  }
}
