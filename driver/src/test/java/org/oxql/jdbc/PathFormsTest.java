package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** Each path of a URL or a property may be written in the ways that people copy paths. */
class PathFormsTest {
  @TempDir Path folder;

  private String written(String form, String name) {
    Path path = folder.resolve(name);
    return switch (form) {
      case "quoted" -> "\"" + path + "\"";
      case "URL" -> path.toUri().toString();
      default -> "~/" + Path.of(System.getProperty("user.home")).relativize(path);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"quoted", "URL", "home"})
  void findsFilesCachesScriptsAndDatabases(String form) throws IOException {
    Files.writeString(folder.resolve("my file.xml"), "<a>1</a>");
    Files.writeString(folder.resolve("my init.sql"), "CREATE VIEW v AS SELECT name FROM PDocument");
    try (TestDatabase files =
            TestDatabase.connect(
                "jdbc:oxql:files:" + written(form, "my file.xml"),
                "cache=" + written(form, "my cache"),
                "init=" + written(form, "my init.sql"));
        TestDatabase database = TestDatabase.connect("jdbc:oxql:" + written(form, "my db"))) {
      assertThat(files.row("SELECT * FROM v")).isEqualTo("my file.xml");
      database.update("CREATE COLLECTION c");
    }
    assertThat(folder.resolve("my cache")).isNotEmptyDirectory();
    assertThat(folder.resolve("my db/oxql.format")).exists();
  }
}
