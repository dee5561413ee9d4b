package org.oxql.adapter.sql.xml;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.xerces.util.XMLChar;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Arguments;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.function.TypedRoutine;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.adapter.sql.value.XmlParsing;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.ingest.XmlValues;

/**
 * The functions that make XML from rows. They write text, as PostgreSQL's do, so an inner element
 * takes up the namespaces that an outer one declares.
 */
public final class Publishing {
  private static final Signature TEXT = Signature.of(Argument.TEXT);

  public static final Routine PARSE_DOCUMENT =
      Routine.strict(
          "XMLPARSE DOCUMENT", TEXT, SqlTypeName.OTHER, a -> XmlParsing.document(a.text(0)));

  public static final Routine PARSE_CONTENT =
      Routine.strict("XMLPARSE CONTENT", TEXT, SqlTypeName.OTHER, a -> XmlParsing.of(a.text(0)));

  /** Takes the name, the number of attributes, the name and value of each, and the content. */
  public static final Routine ELEMENT =
      new TypedRoutine(
          "XMLELEMENT",
          Signature.ANY,
          ReturnTypes.explicit(SqlTypeName.OTHER),
          (types, result) -> arguments -> element(arguments, types));

  /** Takes the name and the value of each element. */
  public static final Routine FOREST =
      new TypedRoutine(
          "XMLFOREST",
          Signature.ANY,
          Routine.nullable(SqlTypeName.OTHER),
          (types, result) -> arguments -> forest(arguments, types));

  /** Takes the target, and the content if there is any. */
  public static final Routine INSTRUCTION =
      Routine.strict(
          "XMLPI", TEXT.optional(Argument.TEXT), SqlTypeName.OTHER, Publishing::instruction);

  public static final Routine CONCAT =
      new Routine(
          "XMLCONCAT",
          Signature.of(Argument.XML).thenAny(Argument.XML),
          Routine.nullable(SqlTypeName.OTHER),
          arguments -> concatenate(Arrays.asList(arguments.all())));

  /** Takes an array of XML values. */
  public static final Routine AGGREGATE =
      Routine.partial(
          "XMLAGG", Signature.ANY, SqlTypeName.OTHER, a -> concatenate((List<?>) a.get(0)));

  private Publishing() {}

  /** Those that are called like any other function. */
  public static List<Routine> named() {
    return List.of(
        CONCAT, Routine.strict("XMLCOMMENT", TEXT, SqlTypeName.OTHER, a -> comment(a.text(0))));
  }

  public static Routine serializer(boolean document, RelDataType type) {
    Routine.Body body =
        arguments -> {
          if (document) {
            requireDocument(arguments.xml(0));
          }
          return Conversions.assign(arguments.xml(0).toString(), type);
        };
    return new Routine(
        "XMLSERIALIZE " + (document ? "DOCUMENT" : "CONTENT") + " AS " + SqlTypes.spell(type),
        Signature.of(Argument.XML),
        ReturnTypes.explicit(type).andThen(SqlTypeTransforms.TO_NULLABLE),
        body.strict());
  }

  private static void requireDocument(XmlValue value) {
    if (!XmlChecks.isDocument(value)) {
      throw new OxqlException(
          ErrorCode.MALFORMED_XML,
          "The value is not a document, which has exactly one root element. Use CONTENT instead.");
    }
  }

  private static XmlValue element(Arguments arguments, List<RelDataType> types) {
    StringBuilder text = new StringBuilder("<").append(arguments.text(0));
    int firstContent = 2 + 2 * arguments.integer(1);
    for (int i = 2; i < firstContent; i += 2) {
      if (arguments.orNull(i + 1) != null) {
        String value =
            XmlSerializer.escapeAttribute(plainText(arguments.get(i + 1), types.get(i + 1)));
        text.append(' ').append(arguments.text(i)).append("=\"").append(value).append('"');
      }
    }
    boolean empty = true;
    for (int i = firstContent; i < arguments.count(); i++) {
      if (arguments.orNull(i) != null) {
        appendContent(arguments.get(i), types.get(i), text.append(empty ? ">" : ""));
        empty = false;
      }
    }
    return written(text.append(empty ? "/>" : "</" + arguments.text(0) + ">").toString());
  }

  private static @Nullable XmlValue forest(Arguments arguments, List<RelDataType> types) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < arguments.count(); i += 2) {
      if (arguments.orNull(i + 1) != null) {
        text.append('<').append(arguments.text(i)).append('>');
        appendContent(arguments.get(i + 1), types.get(i + 1), text);
        text.append("</").append(arguments.text(i)).append('>');
      }
    }
    return text.isEmpty() ? null : written(text.toString());
  }

  private static @Nullable XmlValue concatenate(List<?> values) {
    StringBuilder text = new StringBuilder();
    boolean any = false;
    for (XmlValue value : Iterables.filter(values, XmlValue.class)) {
      appendXml(value, text);
      any = true;
    }
    return any ? written(text.toString()) : null;
  }

  /** If a part needs XML 1.1, its declaration moves to the start of the whole. */
  private static void appendXml(XmlValue value, StringBuilder text) {
    String part = value.toString();
    int start = part.startsWith(XmlSerializer.XML_1_1) ? XmlSerializer.XML_1_1.length() : 0;
    if (start > 0
        && !XmlSerializer.XML_1_1.contentEquals(
            text.subSequence(0, Math.min(start, text.length())))) {
      text.insert(0, XmlSerializer.XML_1_1);
    }
    text.append(part, start, part.length());
  }

  private static XmlValue comment(String text) {
    if (text.contains("--") || text.endsWith("-")) {
      throw new OxqlException(
          ErrorCode.MALFORMED_XML, "An XML comment cannot hold -- or end with -.");
    }
    return written("<!--" + allowed(text) + "-->");
  }

  private static XmlValue instruction(Arguments arguments) {
    String content = arguments.text(1, "");
    if (content.contains("?>")) {
      throw new OxqlException(ErrorCode.MALFORMED_XML, "A processing instruction cannot hold ?>.");
    }
    String data = arguments.count() == 1 ? "" : " " + CharMatcher.is(' ').trimLeadingFrom(content);
    return written("<?" + arguments.text(0) + allowed(data) + "?>");
  }

  /** An array gives an {@code <element>} for each value that is not NULL, in all dimensions. */
  private static void appendElements(List<?> array, RelDataType type, StringBuilder text) {
    for (Object value : array) {
      if (value != null && type.getComponentType() != null) {
        appendContent(value, type, text);
      } else if (value != null) {
        appendContent(value, type, text.append("<element>"));
        text.append("</element>");
      }
    }
  }

  private static void appendContent(Object value, RelDataType type, StringBuilder text) {
    if (value instanceof XmlValue xml) {
      appendXml(xml, text);
    } else if (type.getComponentType() != null) {
      appendElements((List<?>) value, type.getComponentType(), text);
    } else {
      text.append(XmlSerializer.escapeText(plainText(value, type)));
    }
  }

  /**
   * A selected attribute or text stands for its value, and any other XML or an array for its
   * markup.
   */
  private static String plainText(Object value, RelDataType type) {
    if (value instanceof XmlValue xml) {
      XmlNode node = xml.node();
      return node.kind().isInStartTag() || node.kind() == NodeKind.TEXT
          ? node.rawText()
          : xml.toString();
    }
    if (type.getComponentType() != null) {
      StringBuilder markup = new StringBuilder();
      appendContent(value, type, markup);
      return markup.toString();
    }
    return allowed(TextForms.writeForXml(value, type));
  }

  private static String allowed(String text) {
    OptionalInt refused = text.codePoints().filter(XMLChar::isInvalid).findFirst();
    if (refused.isPresent()) {
      throw new OxqlException(
          ErrorCode.MALFORMED_XML,
          String.format(
              Locale.ROOT,
              "XML cannot hold the character U+%04X. Take it out with REPLACE.",
              refused.getAsInt()));
    }
    return text;
  }

  private static XmlValue written(String text) {
    return XmlValue.ofText(text, () -> XmlValues.parseContent(text));
  }
}
