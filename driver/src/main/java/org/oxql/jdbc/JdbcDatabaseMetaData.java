package org.oxql.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Catalogue.ForeignKey;
import org.oxql.adapter.Catalogue.Table;

/** What one connection's database holds, read anew at each call. */
final class JdbcDatabaseMetaData extends DialectMetaData {
  private final JdbcConnection connection;

  JdbcDatabaseMetaData(JdbcConnection connection) {
    this.connection = connection;
  }

  private Catalogue catalogue(@Nullable String catalog) throws SQLException {
    return NamePattern.isThisCatalog(catalog)
        ? connection.gate().call(connection.session()::catalogue)
        : new Catalogue(List.of(), List.of());
  }

  private List<Table> tables(
      @Nullable String catalog, Predicate<String> schemas, Predicate<String> names)
      throws SQLException {
    return catalogue(catalog).tables().stream()
        .filter(table -> schemas.test(table.schema()) && names.test(table.name()))
        .toList();
  }

  private List<Table> named(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return tables(catalog, NamePattern.exactly(schema), NamePattern.exactly(table));
  }

  private static Predicate<ForeignKey> pointsAt(
      @Nullable String catalog, @Nullable String schema, @Nullable String table) {
    return key ->
        NamePattern.isThisCatalog(catalog)
            && NamePattern.exactly(schema).test(key.targetSchema())
            && NamePattern.exactly(table).test(key.targetTable());
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public String getURL() {
    return connection.url().toString();
  }

  @Override
  public String getUserName() {
    return connection.url().user();
  }

  @Override
  public boolean usesLocalFiles() {
    return !connection.url().isRemote();
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    return connection.isReadOnly();
  }

  @Override
  public ResultSet getSchemas() throws SQLException {
    return getSchemas(null, null);
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalog, @Nullable String pattern)
      throws SQLException {
    Listing listing = Listing.of("TABLE_SCHEM TABLE_CATALOG");
    catalogue(catalog).schemas().stream().filter(NamePattern.like(pattern)).forEach(listing::add);
    return listing.toResultSet();
  }

  @Override
  public ResultSet getTables(
      String catalog, String schemas, String names, String @Nullable [] types) throws SQLException {
    Predicate<String> wanted =
        type -> types == null || Arrays.stream(types).anyMatch(type::equalsIgnoreCase);
    return TableListings.tables(
        tables(catalog, NamePattern.like(schemas), NamePattern.like(names)).stream()
            .filter(table -> wanted.test(TableListings.typeName(table.kind()))));
  }

  @Override
  public ResultSet getColumns(String catalog, String schemas, String tables, String columns)
      throws SQLException {
    return TableListings.columns(
        tables(catalog, NamePattern.like(schemas), NamePattern.like(tables)),
        NamePattern.like(columns));
  }

  @Override
  public ResultSet getPrimaryKeys(String catalog, String schema, String table) throws SQLException {
    return TableListings.primaryKeys(named(catalog, schema, table));
  }

  @Override
  public ResultSet getIndexInfo(
      String catalog, String schema, String table, boolean unique, boolean approximate)
      throws SQLException {
    return TableListings.indexes(named(catalog, schema, table));
  }

  /** An element's number may change when its document does, so keys are promised no long life. */
  @Override
  public ResultSet getBestRowIdentifier(
      String catalog, String schema, String table, int scope, boolean nullable)
      throws SQLException {
    return TableListings.rowIdentifiers(named(catalog, schema, table));
  }

  @Override
  public ResultSet getImportedKeys(String catalog, String schema, String table)
      throws SQLException {
    return TableListings.foreignKeys(named(catalog, schema, table), key -> true);
  }

  @Override
  public ResultSet getExportedKeys(String catalog, String schema, String table)
      throws SQLException {
    return TableListings.foreignKeys(catalogue(catalog).tables(), pointsAt(catalog, schema, table));
  }

  @Override
  public ResultSet getCrossReference(
      String parentCatalog,
      String parentSchema,
      String parentTable,
      String catalog,
      String schema,
      String table)
      throws SQLException {
    return TableListings.foreignKeys(
        named(catalog, schema, table), pointsAt(parentCatalog, parentSchema, parentTable));
  }
}
