package org.oxql.adapter.xmlql;

import java.util.Set;
import java.util.TreeSet;

/** Names the columns of one select list after what they hold, no two alike. */
final class ColumnNames {
  private static final int LONGEST = 40;

  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** A quoted name. */
  String take(String wanted) {
    String base = wanted.length() > LONGEST ? "value" : wanted;
    String name = base;
    for (int i = 2; !taken.add(name); i++) {
      name = base + "_" + i;
    }
    return Sql.identifier(name);
  }
}
