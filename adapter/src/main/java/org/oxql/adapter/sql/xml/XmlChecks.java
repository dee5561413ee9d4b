package org.oxql.adapter.sql.xml;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.value.XmlParsing;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.text.Whitespace;

/** The functions that say whether text is well-formed XML, and whether XML is a document. */
public final class XmlChecks {
  public static final Routine IS_DOCUMENT =
      Routine.strict(
          "IS DOCUMENT",
          Signature.of(Argument.XML),
          SqlTypeName.BOOLEAN,
          a -> isDocument(a.xml(0)));

  private XmlChecks() {}

  /** Those that are called like any other function. */
  public static List<Routine> named() {
    return List.of(
        wellFormed("XML_IS_WELL_FORMED", XmlParsing::of),
        wellFormed("XML_IS_WELL_FORMED_CONTENT", XmlParsing::of),
        wellFormed("XML_IS_WELL_FORMED_DOCUMENT", XmlParsing::document));
  }

  /** Whether the value has one root element, with no text but blanks around it. */
  static boolean isDocument(XmlValue value) {
    int elements = 0;
    for (XmlNode node : Iterables.concat(Iterables.transform(value.nodes(), XmlChecks::content))) {
      if (node.kind() == NodeKind.ELEMENT ? ++elements > 1 : isText(node)) {
        return false;
      }
    }
    return elements == 1;
  }

  private static Iterable<XmlNode> content(XmlNode node) {
    return node.kind() == NodeKind.DOCUMENT ? node::children : List.of(node);
  }

  private static boolean isText(XmlNode node) {
    return (node.kind() == NodeKind.TEXT || node.kind().isInStartTag())
        && !Whitespace.isBlank(node.rawText());
  }

  private static Routine wellFormed(String name, Consumer<String> parser) {
    return Routine.strict(
        name, Signature.of(Argument.TEXT), SqlTypeName.BOOLEAN, a -> parses(a.text(0), parser));
  }

  private static boolean parses(String text, Consumer<String> parser) {
    try {
      parser.accept(text);
      return true;
    } catch (OxqlException failure) {
      // Any other failure, such as a limit that is exceeded, leaves the question open.
      if (failure.code() == ErrorCode.MALFORMED_XML || failure.code() == ErrorCode.BAD_ENCODING) {
        return false;
      }
      throw failure;
    }
  }
}
