package org.oxql.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.DataType;
import org.oxql.adapter.Session;

/** The metadata about the SQL dialect: its words, functions and types, and what it has none of. */
abstract class DialectMetaData extends Capabilities {
  private static String functionsOf(Catalogue.Category category) throws SQLException {
    return Errors.call(Session::functions).stream()
        .filter(function -> function.category() == category)
        .map(Catalogue.Function::name)
        .distinct()
        .collect(Collectors.joining(","));
  }

  private static ResultSet none(String header) {
    return Listing.of(header).toResultSet();
  }

  /** Every reserved word, those of the standard too, since tools quote what is listed here. */
  @Override
  public String getSQLKeywords() throws SQLException {
    return String.join(",", Errors.call(Session::reservedWords));
  }

  @Override
  public String getNumericFunctions() throws SQLException {
    return functionsOf(Catalogue.Category.NUMERIC);
  }

  @Override
  public String getStringFunctions() throws SQLException {
    return functionsOf(Catalogue.Category.STRING);
  }

  @Override
  public String getSystemFunctions() throws SQLException {
    return functionsOf(Catalogue.Category.SYSTEM);
  }

  @Override
  public String getTimeDateFunctions() throws SQLException {
    return functionsOf(Catalogue.Category.TIME_DATE);
  }

  @Override
  public ResultSet getFunctions(String catalog, String schemaPattern, String namePattern)
      throws SQLException {
    Listing listing =
        Listing.of(
            "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE:short SPECIFIC_NAME");
    boolean here =
        NamePattern.isThisCatalog(catalog)
            && NamePattern.like(schemaPattern).test(Catalogue.SYSTEM);
    Predicate<String> names = NamePattern.like(namePattern);
    for (Catalogue.Function function : Errors.call(Session::functions)) {
      if (here && names.test(function.name())) {
        boolean table = function.category() == Catalogue.Category.TABLE;
        listing.add(
            null,
            Catalogue.SYSTEM,
            function.name(),
            Listing.orNull(function.remarks()),
            table ? functionReturnsTable : functionNoTable,
            function.name());
      }
    }
    return listing.toResultSet();
  }

  @Override
  public ResultSet getTypeInfo() {
    Listing listing =
        Listing.of(
            """
            TYPE_NAME DATA_TYPE:int PRECISION:int LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS
            NULLABLE:short CASE_SENSITIVE:boolean SEARCHABLE:short UNSIGNED_ATTRIBUTE:boolean
            FIXED_PREC_SCALE:boolean AUTO_INCREMENT:boolean LOCAL_TYPE_NAME MINIMUM_SCALE:short
            MAXIMUM_SCALE:short SQL_DATA_TYPE:int SQL_DATETIME_SUB:int NUM_PREC_RADIX:int
            """);
    SqlTypes.ALL.stream()
        .sorted(Comparator.comparingInt(SqlTypes::code))
        .forEach(type -> addType(listing, type));
    return listing.toResultSet();
  }

  private static void addType(Listing listing, DataType type) {
    String prefix =
        switch (type.jdbcType()) {
          case CHAR, VARCHAR -> "'";
          case DATE, TIME, TIMESTAMP -> type.name() + " '";
          case VARBINARY -> "X'";
          default -> null;
        };
    String parameters =
        switch (type.jdbcType()) {
          case CHAR, VARCHAR, VARBINARY -> "length";
          case DECIMAL -> "precision,scale";
          default -> null;
        };
    listing.add(
        type.name(),
        SqlTypes.code(type),
        SqlTypes.size(type),
        prefix,
        prefix == null ? null : "'",
        parameters,
        typeNullable,
        SqlTypes.isText(type),
        SqlTypes.isText(type) ? typeSearchable : typePredBasic,
        false,
        false,
        false,
        type.name(),
        0,
        type.scale(),
        null,
        null,
        SqlTypes.isNumber(type) ? 10 : null);
  }

  @Override
  public ResultSet getTableTypes() {
    Listing listing = Listing.of("TABLE_TYPE");
    Arrays.stream(Catalogue.Kind.values())
        .map(TableListings::typeName)
        .sorted()
        .forEach(listing::add);
    return listing.toResultSet();
  }

  @Override
  public ResultSet getCatalogs() {
    return none("TABLE_CAT");
  }

  @Override
  public ResultSet getFunctionColumns(
      String catalog, String schema, String function, String column) {
    return none(
        """
        FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME COLUMN_NAME COLUMN_TYPE:short DATA_TYPE:int
        TYPE_NAME PRECISION:int LENGTH:int SCALE:short RADIX:short NULLABLE:short REMARKS
        CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE SPECIFIC_NAME
        """);
  }

  @Override
  public ResultSet getProcedures(String catalog, String schema, String procedure) {
    return none(
        """
        PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME RESERVED_1 RESERVED_2 RESERVED_3 REMARKS
        PROCEDURE_TYPE:short SPECIFIC_NAME
        """);
  }

  @Override
  public ResultSet getProcedureColumns(
      String catalog, String schema, String procedure, String column) {
    return none(
        """
        PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME COLUMN_NAME COLUMN_TYPE:short DATA_TYPE:int
        TYPE_NAME PRECISION:int LENGTH:int SCALE:short RADIX:short NULLABLE:short REMARKS
        COLUMN_DEF SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int
        ORDINAL_POSITION:int IS_NULLABLE SPECIFIC_NAME
        """);
  }

  @Override
  public ResultSet getColumnPrivileges(String catalog, String schema, String table, String column) {
    return none(
        "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE");
  }

  @Override
  public ResultSet getTablePrivileges(String catalog, String schema, String table) {
    return none("TABLE_CAT TABLE_SCHEM TABLE_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE");
  }

  @Override
  public ResultSet getVersionColumns(String catalog, String schema, String table) {
    return TableListings.rowIdentifiers(List.of());
  }

  @Override
  public ResultSet getPseudoColumns(String catalog, String schema, String table, String column) {
    return none(
        """
        TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:int COLUMN_SIZE:int
        DECIMAL_DIGITS:int NUM_PREC_RADIX:int COLUMN_USAGE REMARKS CHAR_OCTET_LENGTH:int IS_NULLABLE
        """);
  }

  @Override
  public ResultSet getUDTs(String catalog, String schema, String type, int[] types) {
    return none("TYPE_CAT TYPE_SCHEM TYPE_NAME CLASS_NAME DATA_TYPE:int REMARKS BASE_TYPE:short");
  }

  @Override
  public ResultSet getSuperTypes(String catalog, String schema, String type) {
    return none("TYPE_CAT TYPE_SCHEM TYPE_NAME SUPERTYPE_CAT SUPERTYPE_SCHEM SUPERTYPE_NAME");
  }

  @Override
  public ResultSet getSuperTables(String catalog, String schema, String table) {
    return none("TABLE_CAT TABLE_SCHEM TABLE_NAME SUPERTABLE_NAME");
  }

  @Override
  public ResultSet getAttributes(String catalog, String schema, String type, String attribute) {
    return none(
        """
        TYPE_CAT TYPE_SCHEM TYPE_NAME ATTR_NAME DATA_TYPE:int ATTR_TYPE_NAME ATTR_SIZE:int
        DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS ATTR_DEF SQL_DATA_TYPE:int
        SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE SCOPE_CATALOG
        SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:short
        """);
  }

  @Override
  public ResultSet getClientInfoProperties() {
    return none("NAME MAX_LEN:int DEFAULT_VALUE DESCRIPTION");
  }
}
