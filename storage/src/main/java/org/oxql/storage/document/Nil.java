package org.oxql.storage.document;

import javax.xml.XMLConstants;
import org.oxql.storage.text.Whitespace;

/** The attribute {@code xsi:nil}, by which an empty element says that it has no value. */
public final class Nil {
  private Nil() {}

  public static boolean isSet(XmlNode element) {
    return element.attributes(Nil::isName).stream()
        .map(nil -> Whitespace.trim(nil.rawText()))
        .anyMatch(value -> value.equals("true") || value.equals("1"));
  }

  public static boolean isName(Name name) {
    return name.local().equals("nil")
        && name.namespace().equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
  }
}
