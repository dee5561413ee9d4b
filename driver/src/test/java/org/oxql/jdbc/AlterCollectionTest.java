package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.testing.TestDatabase;

class AlterCollectionTest {
  private static final String OPTIONS =
      "SELECT types, locale, nulls, names, namespaces FROM system.collections";

  @TempDir private Path scratch;

  @Test
  void optionsAreNormalisedStoredAndRemoved() {
    String url = "jdbc:oxql:" + scratch.resolve("db");
    try (TestDatabase db = TestDatabase.connect(url)) {
      db.update("CREATE COLLECTION c WITH (types = RICH, locale = 'de_de', nulls = 'N/A')");
      assertThat(db.row(OPTIONS)).isEqualTo("rich|de-DE|N/A|full|respect");
      db.update("ALTER COLLECTION C SET (locale = '', names = 'short', namespaces = ignore)");
    }
    try (TestDatabase db = TestDatabase.connect(url)) {
      assertThat(db.row(OPTIONS)).isEqualTo("rich|NULL|N/A|short|ignore");
      db.update("BEGIN");
      db.update("ALTER COLLECTION c SET (nulls = '', fulltext = true)");
      assertThat(db.row(OPTIONS)).isEqualTo("rich|NULL|NULL|short|ignore");
      db.update("ROLLBACK");
      assertThat(db.row(OPTIONS)).isEqualTo("rich|NULL|N/A|short|ignore");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          fulltext = false  | word index is built during a load
          versions = false  | how documents are stored
          schema = 'a.dtd'  | validated as they are loaded
          tables = 'schema' | must name a DTD or XSD
          locale = 'xx-YY'  | language tag
          locale = 'und'    | language tag
          names = 'tiny'    | full or short
          colour = 'red'    | not an option of ALTER COLLECTION
          split = true      | Give split to LOAD
          """)
  void aRefusalNamesTheReasonAndChangesNothing(String option, String reason) {
    try (TestDatabase db = TestDatabase.open()) {
      db.update("CREATE COLLECTION c");
      assertThat(db.failure("ALTER COLLECTION c SET (types = 'text', " + option + ")").getMessage())
          .contains(reason);
      assertThat(db.row(OPTIONS)).isEqualTo("infer|NULL|NULL|full|respect");
    }
  }

  @Test
  void eachOptionIsAPropertyOfFiles() throws IOException {
    Path file = Files.writeString(scratch.resolve("a.xml"), "<a/>");
    try (TestDatabase db =
        TestDatabase.connect(
            "jdbc:oxql:files:" + file,
            "cache=" + scratch.resolve("cache"),
            "types=rich;locale=fr_FR;nulls=-;names=short;namespaces=ignore")) {
      assertThat(db.row(OPTIONS)).isEqualTo("rich|fr-FR|-|short|ignore");
    }
  }
}
