package org.oxql.adapter.sql.xml;

import org.apache.calcite.sql.type.SqlTypeName;

/** One XMLEXISTS. As in PostgreSQL, any string, number or boolean counts as something found. */
public final class XmlExists extends XPathRoutine {
  public XmlExists(XPathContext context) {
    super("XMLEXISTS", context, SqlTypeName.BOOLEAN, items -> items.iterator().hasNext());
  }
}
