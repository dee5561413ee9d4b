package org.oxql.jdbc;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Catalogue.ForeignKey;
import org.oxql.adapter.Catalogue.Table;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;

/** Tables, columns and keys in the shapes that {@link DatabaseMetaData} prescribes. */
final class TableListings {
  private TableListings() {}

  static String typeName(Catalogue.Kind kind) {
    return kind.name().replace('_', ' ');
  }

  static ResultSet tables(Stream<Table> tables) {
    Listing listing =
        Listing.of(
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME
            SELF_REFERENCING_COL_NAME REF_GENERATION
            """);
    tables
        .sorted(Comparator.comparing(table -> typeName(table.kind())))
        .forEach(
            table ->
                listing.add(
                    null,
                    table.schema(),
                    table.name(),
                    typeName(table.kind()),
                    Listing.orNull(table.remarks())));
    return listing.toResultSet();
  }

  static ResultSet columns(List<Table> tables, Predicate<String> names) {
    Listing listing =
        Listing.of(
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int
            BUFFER_LENGTH:int DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS COLUMN_DEF
            SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int
            IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:short
            IS_AUTOINCREMENT IS_GENERATEDCOLUMN
            """);
    for (Table table : tables) {
      for (int i = 0; i < table.columns().size(); i++) {
        if (names.test(table.columns().get(i).name())) {
          addColumn(listing, table, i);
        }
      }
    }
    return listing.toResultSet();
  }

  private static void addColumn(Listing listing, Table table, int index) {
    Column column = table.columns().get(index);
    DataType type = column.type();
    listing.add(
        null,
        table.schema(),
        table.name(),
        column.name(),
        SqlTypes.code(type),
        type.name(),
        SqlTypes.size(type),
        null,
        SqlTypes.hasScale(type) ? type.scale() : null,
        SqlTypes.isNumber(type) ? 10 : null,
        column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls,
        Listing.orNull(column.remarks()),
        null,
        null,
        null,
        SqlTypes.isText(type) ? Integer.MAX_VALUE : null,
        index + 1,
        column.nullable() ? "YES" : "NO",
        null,
        null,
        null,
        null,
        "NO",
        "NO");
  }

  static ResultSet primaryKeys(List<Table> tables) {
    Listing listing =
        Listing.of("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ:short PK_NAME");
    for (Table table : tables) {
      for (String column : new TreeSet<>(table.primaryKey())) {
        int position = table.primaryKey().indexOf(column) + 1;
        listing.add(null, table.schema(), table.name(), column, position, keyName(table.name()));
      }
    }
    return listing.toResultSet();
  }

  /** Lists each primary key as the unique index that it is. */
  static ResultSet indexes(List<Table> tables) {
    Listing listing =
        Listing.of(
            """
            TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE:boolean INDEX_QUALIFIER INDEX_NAME
            TYPE:short ORDINAL_POSITION:short COLUMN_NAME ASC_OR_DESC CARDINALITY:long PAGES:long
            FILTER_CONDITION
            """);
    for (Table table : tables) {
      int position = 0;
      for (String column : table.primaryKey()) {
        listing.add(
            null,
            table.schema(),
            table.name(),
            false,
            null,
            keyName(table.name()),
            DatabaseMetaData.tableIndexOther,
            ++position,
            column,
            "A");
      }
    }
    return listing.toResultSet();
  }

  static ResultSet rowIdentifiers(List<Table> tables) {
    Listing listing =
        Listing.of(
            """
            SCOPE:short COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int BUFFER_LENGTH:int
            DECIMAL_DIGITS:short PSEUDO_COLUMN:short
            """);
    for (Table table : tables) {
      for (Column column : table.columns()) {
        if (table.primaryKey().contains(column.name())) {
          listing.add(
              DatabaseMetaData.bestRowTemporary,
              column.name(),
              SqlTypes.code(column.type()),
              column.type().name(),
              SqlTypes.size(column.type()),
              null,
              column.type().scale(),
              DatabaseMetaData.bestRowNotPseudo);
        }
      }
    }
    return listing.toResultSet();
  }

  /** The keys of {@code tables} that point at an accepted table, by table and then by target. */
  static ResultSet foreignKeys(List<Table> tables, Predicate<ForeignKey> accepted) {
    Listing listing =
        Listing.of(
            """
            PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM
            FKTABLE_NAME FKCOLUMN_NAME KEY_SEQ:short UPDATE_RULE:short DELETE_RULE:short FK_NAME
            PK_NAME DEFERRABILITY:short
            """);
    for (Table table : tables) {
      table.foreignKeys().stream()
          .filter(accepted)
          .sorted(
              Comparator.comparing(ForeignKey::targetSchema).thenComparing(ForeignKey::targetTable))
          .forEach(key -> addForeignKey(listing, table, key));
    }
    return listing.toResultSet();
  }

  private static void addForeignKey(Listing listing, Table table, ForeignKey key) {
    String name =
        String.join("_", table.name(), String.join("_", key.columns()), key.targetTable(), "fkey");
    for (int i = 0; i < key.columns().size(); i++) {
      listing.add(
          null,
          key.targetSchema(),
          key.targetTable(),
          key.targetColumns().get(i),
          null,
          table.schema(),
          table.name(),
          key.columns().get(i),
          i + 1,
          DatabaseMetaData.importedKeyCascade,
          DatabaseMetaData.importedKeyCascade,
          name,
          keyName(key.targetTable()),
          DatabaseMetaData.importedKeyNotDeferrable);
    }
  }

  private static String keyName(String table) {
    return table + "_pkey";
  }
}
