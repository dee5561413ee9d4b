package org.oxql.adapter.sql.statement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Catalogue.Kind;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;
import org.oxql.adapter.XmlColumns;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.Views;
import org.oxql.adapter.sql.compile.Compiler;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.Schemas;
import org.oxql.adapter.table.TableDescription;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;

/** Describes the tables and views of a snapshot for tools. */
public final class Catalogues {
  private Catalogues() {}

  public static Catalogue of(Snapshot snapshot, XmlColumns xmlColumns) {
    List<Catalogue.Table> tables = new ArrayList<>();
    Schemas.describe(snapshot).forEach(table -> tables.add(describe(table, xmlColumns)));
    for (Views.View view : Views.all(snapshot)) {
      List<Column> columns =
          columnsOf(view, snapshot).stream()
              .map(
                  each ->
                      new Column(
                          each.label(),
                          each.type(),
                          each.nullable(),
                          Catalogue.MAIN,
                          view.name(),
                          each.label(),
                          ""))
              .toList();
      tables.add(
          new Catalogue.Table(
              Catalogue.MAIN,
              view.name(),
              Kind.VIEW,
              view.query(),
              xmlColumns.list(columns),
              List.of(),
              List.of()));
    }
    tables.sort(Comparator.comparing(Catalogue.Table::schema).thenComparing(Catalogue.Table::name));
    return new Catalogue(
        Schemas.of(snapshot).keySet().stream().sorted().toList(), List.copyOf(tables));
  }

  /** The columns of a view, or none if its query fails, which must not hide the other tables. */
  static List<Column> columnsOf(Views.View view, Snapshot snapshot) {
    try {
      return new Compiler(snapshot, Catalogue.MAIN).columnsOf(view);
    } catch (OxqlException broken) {
      return List.of();
    }
  }

  private static Catalogue.Table describe(TableDescription table, XmlColumns xmlColumns) {
    List<Column> columns =
        table.columns().stream()
            .filter(column -> !column.hidden())
            .map(column -> describe(table, column))
            .toList();
    return new Catalogue.Table(
        table.schema(),
        table.name(),
        table.kind() == TableDescription.Kind.SYSTEM ? Kind.SYSTEM_TABLE : Kind.TABLE,
        table.remarks(),
        xmlColumns.list(columns),
        table.primaryKey(),
        table.foreignKeys().stream()
            .map(
                key ->
                    new Catalogue.ForeignKey(
                        List.of(key.column()),
                        key.schema(),
                        key.table(),
                        List.of(key.referencedColumn())))
            .toList());
  }

  private static Column describe(TableDescription table, ColumnDescription column) {
    DataType type = SqlTypes.describe(column.sqlType());
    return new Column(
        column.name(),
        type,
        column.nullable(),
        table.schema(),
        table.name(),
        column.name(),
        column.remarks());
  }
}
