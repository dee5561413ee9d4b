package org.oxql.adapter.sql.function;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.oxql.adapter.sql.function.Argument.INTEGER;
import static org.oxql.adapter.sql.function.Argument.TEXT;
import static org.oxql.adapter.sql.function.Argument.VALUE;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Functions between bytes and text, for stored originals and for base64 inside documents. */
final class EncodingFunctions {
  private EncodingFunctions() {}

  static List<Routine> all() {
    return List.of(
        Routine.strict(
            "TO_HEX",
            Signature.of(INTEGER),
            SqlTypeName.VARCHAR,
            a -> Long.toHexString(a.whole(0))),
        Routine.strict(
            "ENCODE", Signature.of(VALUE, TEXT), SqlTypeName.VARCHAR, EncodingFunctions::encode),
        Routine.strict(
            "DECODE", Signature.of(TEXT, TEXT), SqlTypeName.VARBINARY, EncodingFunctions::decode),
        Routine.strict(
            "CONVERT_FROM",
            Signature.of(VALUE, TEXT),
            SqlTypeName.VARCHAR,
            EncodingFunctions::text));
  }

  private static byte[] bytes(Object value) {
    if (value instanceof ByteString bytes) {
      return bytes.getBytes();
    }
    if (value instanceof String text) {
      return text.getBytes(UTF_8);
    }
    throw new OxqlException(ErrorCode.WRONG_TYPE, "ENCODE and CONVERT_FROM take a BLOB.");
  }

  private static boolean isHex(String format) {
    return switch (Ascii.toLowerCase(format)) {
      case "hex" -> true;
      case "base64" -> false;
      default ->
          throw new OxqlException(
              ErrorCode.BAD_OPTION,
              "The format must be 'hex' or 'base64', not " + Values.quote(format) + ".");
    };
  }

  private static String encode(Arguments a) {
    byte[] bytes = bytes(a.get(0));
    return isHex(a.text(1))
        ? HexFormat.of().formatHex(bytes)
        : Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(bytes);
  }

  private static ByteString decode(Arguments a) {
    String text = CharMatcher.whitespace().removeFrom(a.text(0));
    try {
      return new ByteString(
          isHex(a.text(1)) ? HexFormat.of().parseHex(text) : Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException invalid) {
      throw new OxqlException(
          ErrorCode.BAD_VALUE,
          "The text " + Values.quote(text) + " is not valid " + a.text(1) + ".",
          invalid);
    }
  }

  private static String text(Arguments a) {
    try {
      return Charset.forName(a.text(1))
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes(a.get(0))))
          .toString();
    } catch (IllegalArgumentException unknown) {
      throw new OxqlException(
          ErrorCode.BAD_OPTION,
          Values.quote(a.text(1)) + " is no encoding. Use one such as 'UTF8'.",
          unknown);
    } catch (CharacterCodingException invalid) {
      throw new OxqlException(
          ErrorCode.BAD_VALUE,
          "The bytes are not valid " + a.text(1) + ". Name their real encoding.",
          invalid);
    }
  }
}
