package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;

/** The statements of SHOW MAPPING give the same tables again, also on other documents. */
class MappingScriptTest extends DatabaseTestCase {
  private static final String RED =
      """
      <suite xmlns:x='urn:x' name='s' x:name='t'>
        <case id='1' time='1.5' cost='9.50 EUR' pad='01.0' junk='?'><p k='w'>5</p><p k='h'>6</p></case>
        <case id='2' time='10' cost='3 EUR' pad='9.5'><failure message='no'/></case>
      </suite>""";
  private static final String GREEN =
      "<suite><case time='1234.5' id='3' pad='10.0' cost='1 EUR' junk='!'/></suite>";

  private static final String COLUMNS = "SELECT table_name, column_name, type FROM system.mapping";

  private List<String> shapedScript() {
    db.store(RED);
    db.run("ALTER COLLECTION c SET (nulls = '-')");
    db.run("ALTER TABLE c.case RENAME TO test");
    db.run("ALTER TABLE c.test RENAME COLUMN id TO \"the id\"");
    db.run("ALTER TABLE c.test DROP COLUMN junk");
    db.run(
        "ALTER TABLE c.test ALTER COLUMN cost TYPE DECIMAL(8, 2) USING SPLIT_PART(cost, ' ', 1)");
    db.run("ALTER TABLE c.test ADD COLUMN width INTEGER PATH 'p[@k = ''w'']'");
    db.run("ALTER COLLECTION c ADD TABLE failure PATH '//failure'");
    return db.indexed.rows("SHOW MAPPING c");
  }

  @Test
  void runningThemChangesNothing() {
    List<String> script = shapedScript();
    List<String> columns = db.indexed.rows(COLUMNS);
    List<String> rows = db.rows("SELECT * FROM c.test");
    for (int round = 0; round < 2; round++) {
      script.forEach(db::run);
      assertThat(db.indexed.rows(COLUMNS)).isEqualTo(columns);
      assertThat(db.rows("SELECT * FROM c.test")).isEqualTo(rows);
      assertThat(db.indexed.rows("SHOW MAPPING c")).isEqualTo(script);
    }
  }

  @Test
  void aBatchThatLacksColumnsAndTablesGetsThem() {
    List<String> script = shapedScript();
    try (Db other = new Db()) {
      other.store(GREEN);
      script.forEach(other::run);
      assertThat(other.indexed.rows(COLUMNS))
          .containsSubsequence(db.indexed.rows(COLUMNS + " WHERE table_name = 'test'"))
          .containsAll(db.indexed.rows(COLUMNS))
          .noneMatch(line -> line.startsWith("test|junk"));
      other.store(RED);
      assertThat(
              other.rows(
                  "SELECT SUM(\"the id\"), SUM(t.time), SUM(cost), MAX(pad), COUNT(failure_message), SUM(width) FROM c.test t"))
          .containsExactly("6|1246.0|13.50|10.0|1|5");
      assertThat(other.rows("SELECT name, name_attr FROM c.suite WHERE name IS NOT NULL"))
          .containsExactly("s|t");
    }
  }

  @Test
  void aShapeIsKeptWithTheDatabase(@TempDir Path folder) {
    try (TestDatabase first = TestDatabase.connect("jdbc:oxql:" + folder)) {
      first.update("CREATE COLLECTION c");
      first
          .put("c", "a", RED)
          .update("ALTER TABLE c.case ADD COLUMN \"w\t%+ x\" INTEGER PATH 'p[@k = \"w\"]'");
    }
    try (TestDatabase second = TestDatabase.connect("jdbc:oxql:" + folder)) {
      assertThat(second.row("SELECT SUM(\"w\t%+ x\") FROM c.case")).isEqualTo("5");
    }
  }
}
