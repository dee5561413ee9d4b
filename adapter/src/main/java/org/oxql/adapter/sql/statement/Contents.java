package org.oxql.adapter.sql.statement;

import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.Failures;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.compile.Parameters;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.adapter.sql.value.Values;
import org.oxql.adapter.sql.value.XmlParsing;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.DocumentSource;

/** Takes the values of INSERT and UPDATE in the forms that the store wants. */
final class Contents {
  private Contents() {}

  static DocumentSource document(String name, @Nullable Object value) {
    if (value instanceof String text) {
      return DocumentSource.of(text);
    } else if (value instanceof byte[] bytes) {
      return DocumentSource.of(bytes);
    } else if (value instanceof Reader reader) {
      return DocumentSource.of(reader);
    } else if (value instanceof InputStream stream) {
      return DocumentSource.of(stream);
    } else if (value instanceof ByteSource source) {
      return DocumentSource.of(open(source));
    } else if (value instanceof XmlValue xml) {
      return xml.isText() ? DocumentSource.of(xml.toString()) : DocumentSource.of(xml.node());
    }
    throw value == null
        ? new OxqlException(ErrorCode.NULL_NOT_ALLOWED, "The document " + name + " cannot be NULL.")
        : new OxqlException(
            ErrorCode.WRONG_TYPE, "The document " + name + " must be XML, text or bytes.");
  }

  static String name(@Nullable Object value) {
    return text(value, "The name of a document");
  }

  /** The new text of an element or attribute. */
  static String text(@Nullable Object value, String what) {
    if (value == null) {
      throw new OxqlException(ErrorCode.NULL_NOT_ALLOWED, what + " cannot be NULL.");
    }
    if (value instanceof XmlValue xml) {
      return xml.node().rawText();
    }
    Parameters.Typed typed = Parameters.typed(value);
    return TextForms.writeForXml(typed.value(), typed.type());
  }

  /** What takes the place of a node. */
  static XmlNode node(@Nullable Object value) {
    if (value == null) {
      throw new OxqlException(
          ErrorCode.NULL_NOT_ALLOWED,
          "The column this cannot be set to NULL. Use DELETE to remove a node.");
    }
    Parameters.Typed typed = Parameters.typed(value);
    return XmlParsing.of(
            Conversions.exists(typed.type(), XmlType.of(SqlTypes.SHARED, true))
                ? typed.value()
                : text(value, "this"))
        .node();
  }

  /** A value that can be used more than once: a stream is read into memory. */
  static @Nullable Object repeatable(@Nullable Object value) {
    if (value instanceof Reader || value instanceof InputStream) {
      Parameters.Typed typed = Parameters.typed(value);
      return Values.toClient(typed.value(), typed.type());
    }
    return value;
  }

  private static InputStream open(ByteSource source) {
    try {
      return source.openStream();
    } catch (IOException failure) {
      throw Failures.translate(failure);
    }
  }
}
