package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;

/** Savepoints through JDBC. Their SQL is in {@code transactions.cases}. */
class SavepointTest {
  private static final String NAMES = "SELECT name FROM c_Document ORDER BY name";

  private record Mark(Savepoint savepoint, TreeSet<String> names) {}

  private static String stateOf(ThrowingCallable call) {
    return catchThrowableOfType(SQLException.class, call).getSQLState();
  }

  @Test
  void randomStepsAgreeWithAModelAndSurviveReopening(@TempDir Path folder) throws SQLException {
    Random random = new Random(4);
    TreeSet<String> names = new TreeSet<>();
    List<Mark> marks = new ArrayList<>();
    try (TestDatabase db = TestDatabase.connect("jdbc:oxql:" + folder)) {
      Connection connection = db.connection();
      db.update("CREATE COLLECTION c");
      connection.setAutoCommit(false);
      for (int step = 0; step < 200; step++) {
        int choice = random.nextInt(20);
        int mark = random.nextInt(Math.max(1, marks.size()));
        if (choice < 4) {
          marks.add(new Mark(connection.setSavepoint("same"), new TreeSet<>(names)));
        } else if (choice < 7 && !marks.isEmpty()) {
          connection.rollback(marks.get(mark).savepoint());
          names = new TreeSet<>(marks.get(mark).names());
          marks.subList(mark + 1, marks.size()).clear();
        } else if (choice == 7 && !marks.isEmpty()) {
          connection.releaseSavepoint(marks.get(mark).savepoint());
          marks.subList(mark, marks.size()).clear();
        } else if (choice == 8) {
          connection.commit();
          marks.clear();
        } else if (choice < 11 && !names.isEmpty()) {
          db.update("DELETE FROM c_Document WHERE name = ?", names.pollFirst());
          db.update("PURGE c");
        } else {
          names.add("e" + step);
          db.put("c", "e" + step, "<r><e" + step + ">text</e" + step + "></r>");
        }
        assertThat(db.rows(NAMES)).as("step %s", step).containsExactlyElementsOf(names);
      }
      connection.commit();
    }
    try (TestDatabase db = TestDatabase.connect("jdbc:oxql:" + folder)) {
      assertThat(db.rows("SELECT name FROM c_Element WHERE depth = 2 ORDER BY name"))
          .containsExactlyElementsOf(names);
      assertThat(db.rows("CHECK DATABASE")).isEmpty();
    }
  }

  @Test
  void undoesTheDefinitionsOfAReadOnlyConnection() throws SQLException {
    try (TestDatabase db = TestDatabase.open()) {
      db.connection().setReadOnly(true);
      db.connection().setAutoCommit(false);
      db.update("CREATE VIEW kept AS SELECT 1");
      Savepoint savepoint = db.connection().setSavepoint();
      db.update("DROP VIEW kept");
      db.update("CREATE VIEW undone AS SELECT 2");
      db.connection().rollback(savepoint);
      db.connection().commit();
      assertThat(db.row("SELECT * FROM kept")).isEqualTo("1");
      assertThat(db.failure("SELECT * FROM undone").getSQLState()).isEqualTo("42P01");
    }
  }

  @Test
  void refusesSavepointsThatAreNotThere() throws SQLException {
    try (TestDatabase db = TestDatabase.open();
        TestDatabase other = db.another()) {
      Connection connection = db.connection();
      assertThat(stateOf(connection::setSavepoint)).isEqualTo("25P01");
      connection.setAutoCommit(false);
      other.connection().setAutoCommit(false);
      Savepoint own = connection.setSavepoint("it's \"mine\"");
      Savepoint foreign = other.connection().setSavepoint();
      assertThat(own.getSavepointName()).isEqualTo("it's \"mine\"");
      assertThat(stateOf(own::getSavepointId)).isEqualTo("HY010");
      assertThat(stateOf(() -> connection.rollback(foreign))).isEqualTo("3B001");
      connection.commit();
      assertThat(stateOf(() -> connection.rollback(own))).isEqualTo("3B001");
    }
  }

  @Test
  void endingATransactionDoesNotWarnWhileAutoCommitIsOff() throws SQLException {
    try (TestDatabase db = TestDatabase.open()) {
      db.connection().setAutoCommit(false);
      assertThat(db.warnings("COMMIT")).isEmpty();
      assertThat(db.warnings("ROLLBACK")).isEmpty();
    }
  }
}
