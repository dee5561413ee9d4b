package org.oxql.server.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Ascii;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The fields of a request, which is one JSON object. */
record Form(JsonNode fields) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static Form read(InputStream body) throws IOException {
    try {
      JsonNode fields = JSON.readTree(body);
      if (!fields.isObject()) {
        throw invalid("The request must be one JSON object.");
      }
      return new Form(fields);
    } catch (JsonProcessingException e) {
      throw new OxqlException(
          ErrorCode.BAD_OPTION, "The request is not valid JSON, or is too large.", e);
    }
  }

  static OxqlException invalid(String message) {
    return new OxqlException(ErrorCode.BAD_OPTION, message);
  }

  String text(String name) {
    String text = text(name, "");
    if (text.isBlank()) {
      throw invalid("The field " + name + " is missing or empty.");
    }
    return text;
  }

  String text(String name, String absent) {
    if (!has(name)) {
      return absent;
    }
    if (!fields.get(name).isTextual()) {
      throw invalid("The field " + name + " must be a string.");
    }
    return fields.get(name).textValue();
  }

  long number(String name) {
    JsonNode value = fields.path(name);
    if (!value.isIntegralNumber() || !value.canConvertToLong() || value.longValue() < 0) {
      throw invalid("The field " + name + " must be a whole number from 0.");
    }
    return value.longValue();
  }

  long number(String name, long absent) {
    return has(name) ? number(name) : absent;
  }

  /** The constant of {@code absent}'s type that the field names in lower case. */
  <T extends Enum<T>> T choice(String name, T absent) {
    String given = text(name, Ascii.toLowerCase(absent.name()));
    List<String> known = new ArrayList<>();
    for (T constant : absent.getDeclaringClass().getEnumConstants()) {
      known.add(Ascii.toLowerCase(constant.name()));
      if (known.contains(given)) {
        return constant;
      }
    }
    throw invalid("The field " + name + " must be one of " + String.join(", ", known) + ".");
  }

  boolean has(String name) {
    return fields.hasNonNull(name);
  }
}
