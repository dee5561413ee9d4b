package org.oxql.adapter.table.scan;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.text.Casts;

/** Reads trimmed text that is not empty as a value of a column's type, and never rounds it. */
final class TypedValues {
  /** Up to this many digits fit a long. */
  private static final int SAFE_DIGITS = 18;

  static final int INTEGER_SAFE_DIGITS = 9;

  private static final int DATE_LENGTH = 10;

  private TypedValues() {}

  /** Reads the usual short numbers straight from the bytes. */
  static Object read(ValueFormat format, byte[] bytes, int start, int end, ColumnCursor node) {
    int safeDigits =
        switch (format.type()) {
          case BIGINT, DECIMAL -> SAFE_DIGITS;
          case INTEGER -> INTEGER_SAFE_DIGITS;
          default -> 0;
        };
    Object number = end - start <= safeDigits ? number(format, bytes, start, end) : null;
    return number != null
        ? number
        : read(format, new String(bytes, start, end - start, StandardCharsets.UTF_8), node);
  }

  private static @Nullable Object number(ValueFormat format, byte[] bytes, int start, int end) {
    boolean negative = bytes[start] == '-';
    long digits = 0;
    int scale = -1;
    for (int at = negative ? start + 1 : start; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = digits * 10 + digit;
      } else if (bytes[at] == '.' && scale < 0) {
        scale = end - at - 1;
      } else {
        return null;
      }
    }
    long signed = negative ? -digits : digits;
    if (scale > format.scale() || bytes[end - 1] < '0') {
      return null;
    }
    return switch (format.type()) {
      case BIGINT -> (Object) signed;
      case INTEGER -> (Object) (int) signed;
      default -> BigDecimal.valueOf(signed, Math.max(scale, 0)).setScale(format.scale());
    };
  }

  private static LocalDate date(String text) {
    // Many times faster than the general parser.
    LocalDate day =
        text.length() == DATE_LENGTH && text.charAt(4) == '-' ? Casts.leadingDay(text) : null;
    return day != null ? day : LocalDate.parse(text);
  }

  private static Boolean truth(String text) {
    return switch (text) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw new IllegalArgumentException(text);
    };
  }

  static Object read(ValueFormat format, String text, ColumnCursor node) {
    try {
      return switch (format.type()) {
        case BIGINT -> Long.valueOf(text);
        case DECIMAL -> new BigDecimal(text).setScale(format.scale());

        case DATE -> Integer.valueOf(Math.toIntExact(date(text).toEpochDay()));
        case TIMESTAMP -> LocalDateTime.parse(text).toInstant(ZoneOffset.UTC).toEpochMilli();
        case BOOLEAN -> truth(text);
        case INTEGER -> Integer.valueOf(text);
        case VARCHAR, SMALLINT, REAL, DOUBLE, TIME, BLOB, XML, OTHER -> text;
      };
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      StoredNode stored = node.node();
      throw new OxqlException(
          ErrorCode.BAD_VALUE,
          ("The value '%s' at %s in %s does not fit %s, the type that the schema gives it. "
                  + "Read it with XQL_VALUE, or create the collection with types = 'text'.")
              .formatted(text, stored.path(), stored.document().name(), format),
          e);
    }
  }
}
