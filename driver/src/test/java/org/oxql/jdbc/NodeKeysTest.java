package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** Saves rows as DBeaver does: by the declared key, one statement a row, in one transaction. */
class NodeKeysTest {
  private static final String LETTERS = "<r><p>a</p><p>b</p><p>c</p><p>d</p><p>e</p></r>";

  private final TestDatabase db = TestDatabase.open().put("c", "a.xml", LETTERS);

  @AfterEach
  void close() {
    db.close();
  }

  /** The condition that a grid makes of the primary key for the row with this text. */
  private String keyOf(String table, String text) throws SQLException {
    List<String> parts = new ArrayList<>();
    try (ResultSet key = db.connection().getMetaData().getPrimaryKeys(null, "main", table)) {
      while (key.next()) {
        String column = key.getString("COLUMN_NAME");
        String value = db.row("SELECT " + column + " FROM " + table + " WHERE text = ?", text);
        parts.add('"' + column + "\" = " + value);
      }
    }
    assertThat(parts).isNotEmpty();
    return " WHERE " + String.join(" AND ", parts);
  }

  private String document() {
    return db.row("SELECT this FROM c_Document");
  }

  @Test
  void aStaleKeyNeverFindsAnotherElement() throws SQLException {
    String b = keyOf("c_Element", "b");
    String c = keyOf("c_Element", "c");
    String d = keyOf("c_Element", "d");
    db.connection().setAutoCommit(false);
    assertThat(db.update("DELETE FROM main.c_Element" + b)).isEqualTo(1);
    assertThat(db.update("DELETE FROM main.c_Element" + c)).isZero();
    assertThat(db.warnings("UPDATE main.c_Element SET text = ?" + d, "D"))
        .singleElement()
        .asString()
        .contains("read the rows again");
    db.connection().commit();
    assertThat(document()).isEqualTo("<r><p>a</p><p>c</p><p>d</p><p>e</p></r>");
  }

  @Test
  void attributesHaveAKeyWhichChangesToOtherDocumentsLeaveAlone() throws SQLException {
    db.put("c", "b.xml", "<r k='1' l='2'/>").put("c", "c.xml", "<r k='3'/>");
    String one = keyOf("c_Attribute", "1");
    String two = keyOf("c_Attribute", "2");
    String three = keyOf("c_Attribute", "3");
    assertThat(db.update("DELETE FROM c_Attribute" + one)).isEqualTo(1);
    assertThat(db.update("DELETE FROM c_Attribute" + two)).isZero();
    assertThat(db.update("UPDATE c_Attribute SET text = '4'" + three)).isEqualTo(1);
    assertThat(db.rows("SELECT name, text FROM c_Attribute")).containsExactly("l|2", "k|4");
  }

  @Test
  void theKeyIsFoundByASeekAndIsThatOfTheInferredTable() {
    long id = Long.parseLong(db.row("SELECT _id FROM c.p WHERE p = 'c'"));
    String query = "SELECT text FROM c_Element WHERE _id = " + id;
    assertThat(db.plan(query)).contains("seek by key");
    assertThat(db.rows(query)).containsExactly("c");
    assertThat(db.rows("SELECT text FROM PElement WHERE _id = ?", id)).containsExactly("c");
    try (TestDatabase navigating = db.another("indexes=false")) {
      assertThat(navigating.rows(query)).containsExactly("c");
    }
  }

  /** Each script has the keys read at the bar. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "START TRANSACTION; PUT; |; ROLLBACK",
        "START TRANSACTION; SAVEPOINT s; PUT; |; ROLLBACK TO s; COMMIT",
        "PUT; |; DELETE FROM c_Document; PURGE c",
        "PUT; |; DROP COLLECTION c; CREATE COLLECTION c"
      })
  void noKeyIsGivenOutTwice(String script) {
    List<String> stale = List.of();
    for (String step : script.split("; ", -1)) {
      switch (step) {
        case "PUT" -> db.update("UPDATE c_Document SET this = ?", LETTERS);
        case "|" -> stale = db.rows("SELECT _id FROM c_Element");
        default -> db.update(step);
      }
    }
    for (int i = 0; i < 12; i++) {
      db.put("c", "new" + i, LETTERS);
    }
    assertThat(stale).hasSize(6);
    assertThat(db.rows("SELECT _id FROM c_Element")).doesNotContainAnyElementsOf(stale);
    assertThat(db.rows("CHECK DATABASE")).isEmpty();
  }
}
