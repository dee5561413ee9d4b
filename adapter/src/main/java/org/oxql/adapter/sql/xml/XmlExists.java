package org.oxql.adapter.sql.xml;

import org.apache.calcite.sql.type.SqlTypeName;

/** One XMLEXISTS. As in PostgreSQL, any string, number or boolean counts as something found. */
public final class XmlExists extends XPathRoutine {
  public static final String NAME = "XMLEXISTS";

  public XmlExists(XPathContext context) {
    super(NAME, context, SqlTypeName.BOOLEAN, items -> items.iterator().hasNext());
  }
}
