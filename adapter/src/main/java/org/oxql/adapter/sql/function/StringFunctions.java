package org.oxql.adapter.sql.function;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.oxql.adapter.sql.function.Argument.INTEGER;
import static org.oxql.adapter.sql.function.Argument.TEXT;
import static org.oxql.adapter.sql.function.Argument.VALUE;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** PostgreSQL's everyday string functions. Lengths and places count code points, from 1. */
final class StringFunctions {
  private static final Signature ONE = Signature.of(TEXT);
  private static final Signature TWO = Signature.of(TEXT, TEXT);
  private static final Signature COUNTED = Signature.of(TEXT, INTEGER);
  private static final int LONGEST_RESULT = 1 << 28;

  private StringFunctions() {}

  static List<Routine> all() {
    return List.of(
        length("LENGTH"),
        length("CHAR_LENGTH"),
        length("CHARACTER_LENGTH"),
        Routine.strict(
            "OCTET_LENGTH", Signature.of(VALUE), SqlTypeName.BIGINT, a -> octets(a.get(0))),
        text("UPPER", ONE, a -> a.text(0).toUpperCase(Locale.ROOT)),
        text("LOWER", ONE, a -> a.text(0).toLowerCase(Locale.ROOT)),
        text("INITCAP", ONE, a -> capitalize(a.text(0))),
        text("REVERSE", ONE, a -> new StringBuilder(a.text(0)).reverse().toString()),
        text("SUBSTR", COUNTED.optional(INTEGER), a -> substring(a.text(0), a)),
        text("LEFT", COUNTED, StringFunctions::left),
        text("RIGHT", COUNTED, StringFunctions::right),
        text("LPAD", COUNTED.optional(TEXT), a -> pad(a, true)),
        text("RPAD", COUNTED.optional(TEXT), a -> pad(a, false)),
        text("BTRIM", ONE.optional(TEXT), a -> trim(a, true, true)),
        text("LTRIM", ONE.optional(TEXT), a -> trim(a, true, false)),
        text("RTRIM", ONE.optional(TEXT), a -> trim(a, false, true)),
        text("REPEAT", COUNTED, a -> repeat(a.text(0), a.integer(1))),
        text("REPLACE", Signature.of(TEXT, TEXT, TEXT), StringFunctions::replace),
        text("TRANSLATE", Signature.of(TEXT, TEXT, TEXT), StringFunctions::translate),
        text(
            "OVERLAY",
            Signature.of(TEXT, TEXT, INTEGER).optional(INTEGER),
            StringFunctions::overlay),
        text("SPLIT_PART", Signature.of(TEXT, TEXT, INTEGER), StringFunctions::splitPart),
        text("CHR", Signature.of(INTEGER), a -> character(a.integer(0))),
        text("MD5", Signature.of(VALUE), a -> md5(a.get(0))),
        number("ASCII", ONE, a -> a.text(0).codePoints().findFirst().orElse(0)),
        number("STRPOS", TWO, a -> place(a.text(0), a.text(1), 1)),
        number(
            "POSITION",
            TWO.optional(INTEGER),
            a -> place(a.text(1), a.text(0), a.count() > 2 ? a.integer(2) : 1)),
        Routine.strict(
            "STARTS_WITH", TWO, SqlTypeName.BOOLEAN, a -> a.text(0).startsWith(a.text(1))),
        new TypedRoutine(
            "SUBSTRING",
            Signature.of(VALUE, VALUE).optional(INTEGER),
            call ->
                SqlTypes.nullable(
                    SqlTypes.of(
                        SqlTypeUtil.isBinary(call.getOperandType(0))
                            ? SqlTypeName.VARBINARY
                            : SqlTypeName.VARCHAR),
                    true),
            (types, result) -> ((Routine.Body) a -> substringOf(a, types.get(0))).strict()),
        new TypedRoutine(
            "CONCAT",
            Signature.of(VALUE).thenAny(VALUE),
            ReturnTypes.VARCHAR,
            (types, result) -> a -> join("", a, 0, types)),
        new TypedRoutine(
            "CONCAT_WS",
            ONE.thenAny(VALUE),
            Routine.nullable(SqlTypeName.VARCHAR),
            (types, result) -> a -> a.orNull(0) == null ? null : join(a.text(0), a, 1, types)));
  }

  private static Routine text(String name, Signature signature, Routine.Body body) {
    return Routine.strict(name, signature, SqlTypeName.VARCHAR, body);
  }

  private static Routine number(String name, Signature signature, Routine.Body body) {
    return Routine.strict(name, signature, SqlTypeName.INTEGER, body);
  }

  private static Routine length(String name) {
    return new TypedRoutine(
        name,
        Signature.of(VALUE),
        ReturnTypes.INTEGER_NULLABLE,
        (types, result) -> {
          Routine.Body body =
              a ->
                  a.get(0) instanceof ByteString bytes
                      ? bytes.length()
                      : count(TextForms.write(a.get(0), types.get(0)));
          return body.strict();
        });
  }

  private static int count(String text) {
    return text.codePointCount(0, text.length());
  }

  private static long octets(Object value) {
    return value instanceof ByteString bytes ? bytes.length() : bytes(value).length;
  }

  private static byte[] bytes(Object value) {
    return value instanceof ByteString bytes ? bytes.getBytes() : value.toString().getBytes(UTF_8);
  }

  @SuppressWarnings("deprecation") // Guava discourages MD5, but it is what the function is named.
  private static String md5(Object value) {
    return Hashing.md5().hashBytes(bytes(value)).toString();
  }

  /**
   * The code points from {@code from} up to {@code to}, counted from 0 and kept within the text.
   */
  private static String slice(String text, long from, long to) {
    int length = count(text);
    int first = (int) Math.max(0, Math.min(from, length));
    int last = (int) Math.max(first, Math.min(to, length));
    int start = text.offsetByCodePoints(0, first);
    return text.substring(start, text.offsetByCodePoints(start, last - first));
  }

  /** Takes part of a text or of bytes by its place, or part of a text by a regular expression. */
  private static @Nullable Object substringOf(Arguments arguments, RelDataType type) {
    if (arguments.get(0) instanceof ByteString bytes) {
      String cut = substring(new String(bytes.getBytes(), StandardCharsets.ISO_8859_1), arguments);
      return new ByteString(cut.getBytes(StandardCharsets.ISO_8859_1));
    }
    String text = TextForms.write(arguments.get(0), type);
    return arguments.get(1) instanceof String pattern
        ? RegexFunctions.firstGroup(text, pattern, arguments.execution().work())
        : substring(text, arguments);
  }

  private static String substring(String text, Arguments arguments) {
    long from = arguments.integer(1) - 1L;
    if (arguments.count() == 2) {
      return slice(text, from, Long.MAX_VALUE);
    }
    if (arguments.integer(2) < 0) {
      throw new OxqlException(ErrorCode.BAD_OPTION, "A substring's length cannot be negative.");
    }
    return slice(text, from, from + arguments.integer(2));
  }

  private static String left(Arguments arguments) {
    long wanted = arguments.integer(1);
    return slice(arguments.text(0), 0, wanted < 0 ? count(arguments.text(0)) + wanted : wanted);
  }

  private static String right(Arguments arguments) {
    long wanted = arguments.integer(1);
    String text = arguments.text(0);
    return slice(text, wanted < 0 ? -wanted : count(text) - wanted, Long.MAX_VALUE);
  }

  private static String overlay(Arguments arguments) {
    long start = arguments.integer(2) - 1L;
    long length = arguments.count() > 3 ? arguments.integer(3) : count(arguments.text(1));
    String text = arguments.text(0);
    return slice(text, 0, start) + arguments.text(1) + slice(text, start + length, Long.MAX_VALUE);
  }

  private static int place(String text, String sought, int from) {
    int found = text.indexOf(sought, slice(text, 0, from - 1L).length());
    return found < 0 ? 0 : text.codePointCount(0, found) + 1;
  }

  private static String pad(Arguments arguments, boolean left) {
    String kept = slice(arguments.text(0), 0, arguments.integer(1));
    String fill = arguments.text(2, " ");
    int missing = arguments.integer(1) - count(kept);
    if (missing <= 0 || fill.isEmpty()) {
      return kept;
    }
    String padding = slice(repeat(fill, missing / count(fill) + 1L), 0, missing);
    return left ? padding + kept : kept + padding;
  }

  private static String repeat(String text, long times) {
    if (text.length() * times > LONGEST_RESULT) {
      throw new OxqlException(ErrorCode.LIMIT_EXCEEDED, "The requested text is too long.");
    }
    return text.repeat((int) Math.max(0, times));
  }

  private static String trim(Arguments arguments, boolean leading, boolean trailing) {
    String text = arguments.text(0);
    String unwanted = arguments.text(1, " ");
    int start = 0;
    int end = text.length();
    while (leading && start < end && unwanted.indexOf(text.codePointAt(start)) >= 0) {
      start = text.offsetByCodePoints(start, 1);
    }
    while (trailing && start < end && unwanted.indexOf(text.codePointBefore(end)) >= 0) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(start, end);
  }

  private static String replace(Arguments arguments) {
    String text = arguments.text(0);
    return arguments.text(1).isEmpty() ? text : text.replace(arguments.text(1), arguments.text(2));
  }

  private static String translate(Arguments arguments) {
    StringBuilder translated = new StringBuilder();
    for (int character : arguments.text(0).codePoints().toArray()) {
      String written = Character.toString(character);
      int place = place(arguments.text(1), written, 1);
      translated.append(place == 0 ? written : slice(arguments.text(2), place - 1, place));
    }
    return translated.toString();
  }

  private static String splitPart(Arguments arguments) {
    int wanted = arguments.integer(2);
    if (wanted == 0) {
      throw new OxqlException(ErrorCode.BAD_OPTION, "SPLIT_PART counts its parts from 1, not 0.");
    }
    List<String> parts =
        arguments.text(1).isEmpty()
            ? List.of(arguments.text(0))
            : Splitter.on(arguments.text(1)).splitToList(arguments.text(0));
    int index = wanted > 0 ? wanted - 1 : parts.size() + wanted;
    return index >= 0 && index < parts.size() ? parts.get(index) : "";
  }

  private static String capitalize(String text) {
    StringBuilder result = new StringBuilder();
    boolean inWord = false;
    for (int character : text.codePoints().toArray()) {
      result.appendCodePoint(
          inWord ? Character.toLowerCase(character) : Character.toUpperCase(character));
      inWord = Character.isLetterOrDigit(character);
    }
    return result.toString();
  }

  private static String character(int code) {
    if (code < 1
        || !Character.isValidCodePoint(code)
        || Character.getType(code) == Character.SURROGATE) {
      throw new OxqlException(ErrorCode.OUT_OF_RANGE, "No character has the code " + code + ".");
    }
    return Character.toString(code);
  }

  private static String join(
      String separator, Arguments arguments, int first, List<RelDataType> types) {
    StringJoiner joined = new StringJoiner(separator);
    for (int i = first; i < arguments.count(); i++) {
      if (arguments.orNull(i) != null) {
        joined.add(TextForms.write(arguments.get(i), types.get(i)));
      }
    }
    return joined.toString();
  }
}
