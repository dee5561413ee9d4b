package org.oxql.storage;

/** Why something failed. Each code names the standard five-character state that clients see. */
public enum ErrorCode {
  // The database and its surroundings.
  CANNOT_OPEN("08001"),
  DATABASE_IN_USE("08004"),
  FORMAT_TOO_NEW("08001"),
  CLOSED("08003"),
  CONNECTION_LOST("08006"),
  WRONG_PASSWORD("28P01"),
  DAMAGED("XX001"),
  DISK_FULL("53100"),
  OUT_OF_MEMORY("53200"),
  INPUT_OUTPUT("58030"),
  LIBRARY_CONFLICT("58000"),
  FILE_NOT_FOUND("58P01"),
  FILE_EXISTS("58P02"),
  NOT_ALLOWED("42501"),

  // Transactions.
  READ_ONLY("25006"),
  INVALID_TRANSACTION_STATE("25000"),
  TRANSACTION_UNDER_WAY("25001"),
  NO_TRANSACTION("25P01"),
  UNKNOWN_SAVEPOINT("3B001"),
  LOCK_TIMEOUT("55P03"),
  SERIALIZATION_FAILURE("40001"),
  SNAPSHOT_GONE("72000"),
  CANCELLED("57014"),
  TIMED_OUT("HYT00"),

  // Documents and values.
  MALFORMED_XML("2200M"),
  INVALID_XML("2200N"),
  BAD_ENCODING("22021"),
  DUPLICATE_DOCUMENT("23505"),
  NULL_NOT_ALLOWED("22004"),
  BAD_VALUE("22018"),
  BAD_OPTION("22023"),
  OUT_OF_RANGE("22003"),
  VALUE_TOO_LONG("22001"),
  DIVISION_BY_ZERO("22012"),
  TOO_MANY_VALUES("21000"),
  LIMIT_EXCEEDED("54000"),

  // Statements and queries.
  SYNTAX("42601"),
  UNKNOWN_TABLE("42P01"),
  UNKNOWN_COLUMN("42703"),
  UNKNOWN_FUNCTION("42883"),
  ALREADY_EXISTS("42P07"),
  WRONG_TYPE("42804"),
  INVALID_STATEMENT("42000"),
  BAD_PARAMETER("07001"),
  UNSUPPORTED("0A000"),

  // Calls of the JDBC interface.
  OBJECT_CLOSED("55000"),
  WRONG_CALL("HY010"),
  BAD_INDEX("07009"),
  BAD_CURSOR_STATE("24000"),

  INTERNAL("XX000");

  private final String state;

  ErrorCode(String state) {
    this.state = state;
  }

  public String state() {
    return state;
  }
}
