package org.oxql.adapter.sql.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.apache.calcite.avatica.util.ByteString;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;

/** Makes XML values from text, which they keep as it was written wherever it can be embedded. */
public final class XmlParsing {
  private XmlParsing() {}

  /** An XML value as it is, or text or UTF-8 bytes parsed as content. */
  public static XmlValue of(Object value) {
    if (value instanceof XmlValue xml) {
      return xml;
    }
    String text = value instanceof ByteString bytes ? decode(bytes) : (String) value;
    return keep(text, XmlValues.parseContent(text));
  }

  /** Text that must be a whole document. */
  public static XmlValue document(String text) {
    return keep(text, XmlValues.parse(text));
  }

  private static XmlValue keep(String text, XmlNode parsed) {
    boolean hasProlog =
        text.contains("<?xml") || text.contains("<!DOCTYPE") || text.startsWith("\uFEFF");
    return hasProlog ? XmlValue.of(parsed) : XmlValue.ofText(text, () -> parsed);
  }

  private static String decode(ByteString bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.getBytes())).toString();
    } catch (CharacterCodingException notUtf8) {
      throw new OxqlException(
          ErrorCode.BAD_ENCODING,
          "Bytes used as an XML value must be UTF-8. Pass text instead.",
          notUtf8);
    }
  }
}
