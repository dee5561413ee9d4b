package org.oxql.adapter.sql;

import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.xml.XmlExists;
import org.oxql.adapter.sql.xml.XmlTable;
import org.oxql.adapter.sql.xml.XqlFunctions;

/** The operators that planner rules look for. See also {@link XmlExists} and {@link XmlTable}. */
public final class Operators {
  /** Takes an XML value and the text of an XQL pattern. */
  public static final Routine CONTAINS = XqlFunctions.CONTAINS;

  private Operators() {}
}
