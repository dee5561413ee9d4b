package org.oxql.adapter.sql.xml;

import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.path.Item;

/** One XMLQUERY: the items of a path as an XML value. */
public final class XmlQuery extends XPathRoutine {
  /** Without items the result is NULL, or an empty value if {@code keepsEmpty}. */
  public XmlQuery(XPathContext context, boolean keepsEmpty) {
    super(
        keepsEmpty ? "XMLQUERY OR EMPTY" : "XMLQUERY",
        context,
        SqlTypeName.OTHER,
        items -> {
          XmlValue value = Queries.sequence(items, Item::stringValue);
          return value == null && keepsEmpty ? XmlValue.ofAll(List.of()) : value;
        });
  }
}
