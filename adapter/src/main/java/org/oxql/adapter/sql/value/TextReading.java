package org.oxql.adapter.sql.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.text.Whitespace;

/** Reads typed values out of text. Whatever is not plainly such a value is refused. */
final class TextReading {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,4})?");
  private static final int MOST_NUMBER_LENGTH = 10_000;

  private TextReading() {}

  static Object read(String text, RelDataType type) {
    String trimmed = Whitespace.trim(text);
    Object value;
    try {
      value =
          switch (type.getSqlTypeName()) {
            case BOOLEAN -> truth(trimmed);
            case TINYINT, SMALLINT, INTEGER, BIGINT -> whole(trimmed, type);
            case DECIMAL ->
                isNumber(trimmed) ? Conversions.fit(new BigDecimal(trimmed), type) : null;
            case REAL, FLOAT, DOUBLE -> approximate(trimmed, type);
            case BINARY, VARBINARY -> bytes(text);
            default -> temporal(Moment.parse(trimmed), type);
          };
    } catch (IllegalArgumentException noSuchValue) {
      value = null;
    }
    if (value == null) {
      throw invalid(text, type);
    }
    return value;
  }

  static OxqlException invalid(String text, RelDataType type) {
    return new OxqlException(
        ErrorCode.BAD_VALUE,
        "The text %s is not a valid %s.%s"
            .formatted(
                Values.quote(text), SqlTypes.spell(type), cure(Whitespace.trim(text), type)));
  }

  /** The type may not be one that the query names, so this says which cast would read the text. */
  private static String cure(String text, RelDataType type) {
    if (!SqlTypeUtil.isNumeric(type)) {
      return "";
    }
    if (isNumber(text)) {
      return " To keep its fraction, CAST it AS DECIMAL.";
    }
    Moment moment = Moment.parse(text);
    if (moment == null) {
      return "";
    }
    String name = moment.day() == null ? "TIME" : moment.clock() == null ? "DATE" : "TIMESTAMP";
    return " To compute with it, CAST it AS " + name + ".";
  }

  private static boolean isNumber(String text) {
    return text.length() <= MOST_NUMBER_LENGTH && NUMBER.matcher(text).matches();
  }

  private static @Nullable Boolean truth(String text) {
    return switch (Ascii.toLowerCase(text)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> null;
    };
  }

  private static @Nullable Object whole(String text, RelDataType type) {
    Long plain = Longs.tryParse(text);
    if (plain != null) {
      return Conversions.fit(plain, type);
    }
    BigDecimal number = isNumber(text) ? new BigDecimal(text).stripTrailingZeros() : null;
    return number == null || number.scale() > 0 ? null : Conversions.fit(number, type);
  }

  private static @Nullable Object approximate(String text, RelDataType type) {
    if (isNumber(text)) {
      return Conversions.fit(new BigDecimal(text), type);
    }
    return switch (Ascii.toLowerCase(text)) {
      case "nan" -> Conversions.fit(Double.NaN, type);
      case "inf", "+inf", "infinity", "+infinity" ->
          Conversions.fit(Double.POSITIVE_INFINITY, type);
      case "-inf", "-infinity" -> Conversions.fit(Double.NEGATIVE_INFINITY, type);
      default -> null;
    };
  }

  private static ByteString bytes(String text) {
    return new ByteString(
        text.startsWith("\\x") ? HexFormat.of().parseHex(text.substring(2)) : text.getBytes(UTF_8));
  }

  private static @Nullable Object temporal(@Nullable Moment moment, RelDataType type) {
    if (moment == null) {
      return null;
    }
    LocalDate day = moment.day();
    LocalTime clock = moment.clock();
    return switch (type.getSqlTypeName()) {
      case DATE -> day == null ? null : (Object) Values.days(day);
      case TIME -> clock == null ? null : (Object) Values.millis(clock);
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          day == null ? null : (Object) moment.instant().toEpochMilli();
      default -> null;
    };
  }
}
