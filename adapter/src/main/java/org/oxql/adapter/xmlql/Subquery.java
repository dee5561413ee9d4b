package org.oxql.adapter.xmlql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A query of the WITH clause. Its select list grows as the queries that read it ask for more. */
final class Subquery {
  private final String name;
  private final Supplier<String> clauses;
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final ColumnNames names = new ColumnNames();

  /** {@code clauses} gives the text from FROM on, once the whole query is translated. */
  Subquery(String name, Supplier<String> clauses) {
    this.name = name;
    this.clauses = clauses;
  }

  String name() {
    return name;
  }

  /** Selects an expression over the tables inside, and gives it as it is read from outside. */
  Sql export(Sql expression, String label) {
    String column = columns.computeIfAbsent(expression.text(), same -> names.take(label));
    return Sql.column(name, column, expression.type());
  }

  String definition() {
    List<String> list = new ArrayList<>();
    columns.forEach((expression, column) -> list.add(expression + " AS " + column));
    return name + " AS (\n" + select(list) + ")";
  }

  /** This query with another select list. */
  String select(List<String> list) {
    return "SELECT " + (list.isEmpty() ? "1" : String.join(",\n  ", list)) + "\n" + clauses.get();
  }
}
