package org.oxql.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;

/** What SQL can do with documents that the option {@code recover} took in. */
class DamagedFilesTest {
  private static final String DAMAGED = "<log><p:r n='1'>a & b</p:r><p:r n='2'/><p:r n='4'>cu";

  @TempDir private Path scratch;
  private final TestDatabase database = TestDatabase.open();
  private Path files;

  @BeforeEach
  void load() throws IOException {
    files = Files.createDirectory(scratch.resolve("files"));
    Files.writeString(files.resolve("damaged.xml"), DAMAGED);
    Files.writeString(files.resolve("sound.xml"), "<other>text</other>");
    database.update("LOAD ? INTO c WITH (recover = true)", files.toString());
  }

  @AfterEach
  void check() {
    try (database) {
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
    }
  }

  @Test
  void exportWritesTheOriginalBytes() {
    database.update("EXPORT c TO ?", scratch.resolve("out").toString());
    assertThat(scratch.resolve("out/damaged.xml")).hasContent(DAMAGED);
  }

  @Test
  void partsCanBeChangedOnceTheRepairedTextIsStored() {
    database.update("UPDATE c_Element SET text = 'new' WHERE name = 'other'");
    String change = "UPDATE c_Attribute SET text = '10' WHERE text = '1'";
    String cure = "SET this = XMLSERIALIZE(DOCUMENT this AS VARCHAR)";
    assertThat(database.failure(change).getMessage()).contains("damaged.xml", "recover", cure);
    database.update("UPDATE c_Document " + cure + " WHERE name = 'damaged.xml'");
    database.update(change);
    assertThat(database.row("SELECT SUM(n) FROM c.r")).isEqualTo("12");
  }

  @Test
  void aCopyOfTheDocumentIsRepairedAlike() {
    database.update(
        "INSERT INTO c_Document (name, this) SELECT 'copy/' || name, this FROM c_Document");
    assertThat(database.row("SELECT SUM(n) FROM c.r")).isEqualTo("6");
  }

  @Test
  void filesAreRepairedInPlaceIntoOneCollection() {
    String url =
        "jdbc:oxql:files:" + files + ";recover=true;into=logs;cache=" + scratch.resolve("cache");
    try (TestDatabase inPlace = TestDatabase.connect(url)) {
      assertThat(inPlace.row("SELECT COUNT(*) FROM logs_Document")).isEqualTo("2");
      assertThat(inPlace.row("SELECT SUM(n) FROM logs.r")).isEqualTo("3");
    }
  }
}
