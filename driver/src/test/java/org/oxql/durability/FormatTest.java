package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/**
 * Every released format must open for ever. Each has a zipped database among the resources, made by
 * running {@code formats/contents.sql} in that folder. An existing archive is never made again.
 */
class FormatTest {
  @TempDir Path folder;

  @Test
  void theCurrentFormatHasAnArchive() throws IOException {
    TestDatabase.connect("jdbc:oxql:" + folder).close();
    String current = Files.readString(folder.resolve("oxql.format")).strip();
    assertThat(getClass().getResource("/formats/format-" + current + ".zip")).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(ints = 1)
  void anArchivedDatabaseOpensWholeAndTakesChanges(int format) throws IOException {
    unzip("/formats/format-" + format + ".zip");
    try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + folder)) {
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
      assertThat(database.rows("SELECT doc_id, name, version, comment, removed FROM notes_Version"))
          .containsExactlyInAnyOrder(
              "1|note.xml|1|first|false",
              "2|gone.xml|1|first|false",
              "1|note.xml|2|second|false",
              "2|gone.xml|2|second|true");
      assertThat(database.rows("SELECT * FROM lines")).containsExactly("1|green barn", "2|개인정보 보호");
      assertThat(database.rows("SELECT due + INTERVAL '1' DAY, cost * 2 FROM notes.note"))
          .containsExactly("2024-03-01|5.00");
      assertThat(database.rows("SELECT name FROM notes_Resource")).containsExactly("note.dtd");
      assertFound(database, "//p related \"정보\"", "000102");
      assertFound(database, "//*[@due > date(\"2024-01-01\") and id(\"n1\")]", "0001");
      assertThat(database.row("SELECT COUNT(*), SUM(n) FROM bulk.n WHERE n < 3"))
          .isEqualTo("27000|27000");
      assertThat(database.rows("SELECT p, COUNT(*) FROM packed.p WHERE p LIKE '%n%' GROUP BY p"))
          .containsExactlyInAnyOrder("the green barn by the 개울|2000", "quince|1");
      assertThat(
              database
                  .failure("INSERT INTO notes_Document (name, this) VALUES ('x', '<x/>')")
                  .getSQLState())
          .isEqualTo("2200N");
      database.update("UPDATE notes_Element SET text = 'blue' WHERE text = 'green barn'");
      database.update("PURGE notes");
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = 1)
  void anArchivedDatabaseIsShapedWithoutBeingLoadedAgain(int format) throws IOException {
    unzip("/formats/format-" + format + ".zip");
    for (String properties : List.of(";readOnly=true", "")) {
      try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + folder + properties)) {
        assertThat(database.rows("SELECT doubt FROM system.doubts")).isEmpty();
        database.update("ALTER COLLECTION bulk SET (nulls = '10', types = 'rich')");
        database.update("ALTER TABLE bulk.n RENAME COLUMN n TO digit");
        assertThat(database.row("SELECT MAX(digit), COUNT(digit), MIN(_path) FROM bulk.n"))
            .isEqualTo("9|90000|/r/n");
        assertThat(database.rows("CHECK DATABASE")).isEmpty();
      }
    }
  }

  private static void assertFound(TestDatabase database, String query, String nodeId) {
    assertThat(database.rows("SELECT node_id FROM notes_Element WHERE this CONTAINS(?)", query))
        .containsExactly(nodeId);
  }

  private void unzip(String resource) throws IOException {
    try (ZipInputStream archive = new ZipInputStream(getClass().getResourceAsStream(resource))) {
      for (ZipEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(archive, file);
        }
      }
    }
  }
}
