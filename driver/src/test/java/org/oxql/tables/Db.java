package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.oxql.testing.TestDatabase;

/** A temporary database with two connections: one that uses the indexes and one that does not. */
final class Db implements AutoCloseable {
  final TestDatabase indexed = TestDatabase.open();
  final TestDatabase navigating = indexed.another("indexes=false");

  /** Runs a statement and returns its warnings. */
  List<String> run(String sql, Object... parameters) {
    return indexed.warnings(sql, parameters);
  }

  /** Stores documents in the collection c, in one statement, and returns the warnings. */
  List<String> store(String... documents) {
    run("CREATE COLLECTION IF NOT EXISTS c");
    int known = indexed.rows("SELECT name FROM c_Version").size();
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < documents.length; i++) {
      values.add("d" + (known + i + 1) + ".xml");
      values.add(documents[i]);
    }
    String marks = String.join(", ", Collections.nCopies(documents.length, "(?, ?)"));
    return run("INSERT INTO c_Document (name, this) VALUES " + marks, values.toArray());
  }

  /** The rows, once both connections have agreed on them. */
  List<String> rows(String sql, Object... parameters) {
    List<String> rows = indexed.rows(sql, parameters);
    assertThat(navigating.rows(sql, parameters).stream().sorted().toList())
        .as("without indexes: %s", sql)
        .isEqualTo(rows.stream().sorted().toList());
    return rows;
  }

  /** The data columns of an inferred table of c, each with its type. */
  List<String> columns(String table) {
    return rows(
        "SELECT column_name || ' ' || type FROM system.mapping"
            + " WHERE collection = 'c' AND table_name = ? AND path IS NOT NULL AND type <> 'XML'",
        table);
  }

  List<String> tables() {
    return rows(
        "SELECT table_name FROM system.mapping WHERE collection = 'c' AND column_name = '_id'");
  }

  @Override
  public void close() {
    navigating.close();
    indexed.close();
  }
}
