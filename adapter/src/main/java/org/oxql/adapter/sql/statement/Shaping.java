package org.oxql.adapter.sql.statement;

import org.oxql.adapter.Prepared;
import org.oxql.adapter.sql.parse.StatementReader;

/** Prepares the statements that shape a collection's tables. */
final class Shaping {
  private final StatementReader reader;

  Shaping(Context context, StatementReader reader) {
    this.reader = reader;
  }

  /** Reads what follows {@code ALTER TABLE}. */
  Prepared alterTable() {
    throw reader.expected("COLLECTION in place of TABLE");
  }

  /** Reads what follows {@code ALTER COLLECTION collection ADD TABLE}. */
  Prepared addTable(String collection) {
    throw reader.expected("SET in place of ADD TABLE");
  }

  /** Reads what follows {@code SHOW MAPPING}. */
  Prepared showMapping() {
    throw reader.expected("another statement");
  }
}
