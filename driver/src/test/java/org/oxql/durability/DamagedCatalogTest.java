package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** A flipped bit in a table file that holds a part of the catalogue. */
class DamagedCatalogTest {
  private static final String SALVAGE = ";readOnly=true;salvage=true";

  @TempDir Path folder;
  @TempDir Path backup;

  /** Runs a session, and names the table file that closing it writes. */
  private Path session(Consumer<TestDatabase> changes) throws IOException {
    try (TestDatabase database = TestDatabase.wrap(connect(""))) {
      changes.accept(database);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
    return Iterables.getLast(files().stream().filter(f -> f.toString().endsWith(".sst")).toList());
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(folder.resolve("data"))) {
      return all.sorted().toList();
    }
  }

  private Connection connect(String properties) throws SQLException {
    return DriverManager.getConnection("jdbc:oxql:" + folder + properties);
  }

  private String refusal(String properties) {
    SQLException refusal = assertThrows(SQLException.class, () -> connect(properties));
    assertThat(refusal.getSQLState()).isEqualTo("XX001");
    return refusal.getMessage();
  }

  private static void flip(Path file, int percent) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length * percent / 100] ^= 4;
    Files.write(file, bytes);
  }

  private static String large(String letter) {
    return "<n>" + letter.repeat(400_000) + "</n>";
  }

  private void assertBeyondSalvage() {
    for (String properties : List.of("", ";readOnly=true", ";salvage=true", SALVAGE)) {
      assertThat(refusal(properties)).contains("backup").doesNotContain("salvage=true");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 50, 90})
  void theOlderFilesAnswerAndMakeANewDatabase(int percent) throws Exception {
    session(database -> database.put("c", "a", "<n>kept</n>").put("c", "b", large("x")));
    Path newest = session(database -> database.put("d", "a", "<a>1</a>"));
    session(database -> {});
    flip(newest, percent);
    List<Path> before = files();
    for (String properties : List.of("", ";readOnly=true", ";salvage=true")) {
      assertThat(refusal(properties)).contains("readOnly=true;salvage=true");
    }
    try (TestDatabase reader = TestDatabase.wrap(connect(SALVAGE))) {
      assertThat(reader.connection().getWarnings().getMessage()).contains("older files");
      assertThat(reader.connection().getWarnings().getNextWarning().getMessage())
          .contains("lost 2 acknowledged commits", "d had 1 documents and is gone");
      reader.update("BACKUP TO ?", backup.toString());
    }
    assertThat(files()).isEqualTo(before);
    try (TestDatabase copy = TestDatabase.connect("jdbc:oxql:" + backup)) {
      assertThat(copy.rows("SELECT LENGTH(text) FROM c_Element")).containsExactly("4", "400000");
      copy.put("c", "later", "<n/>");
      assertThat(copy.rows("CHECK DATABASE")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 90})
  void withoutOlderFilesNoSalvageIsAdvised(int percent) throws IOException {
    flip(session(database -> database.put("c", "a", "<n/>")), percent);
    assertBeyondSalvage();
  }

  @Test
  void aNewerFileIsNeverReadWithoutTheOneBeforeIt() throws Exception {
    session(database -> database.put("c", "first", "<n/>"));
    Path middle = session(database -> database.put("c", "second", "<n/>"));
    session(database -> database.put("c", "third", "<n/>"));
    flip(middle, 90);
    try (TestDatabase reader = TestDatabase.wrap(connect(SALVAGE))) {
      assertThat(reader.rows("SELECT name FROM c_Document")).containsExactly("first");
      assertThat(reader.rows("CHECK DATABASE")).singleElement().asString().contains("commits");
    }
  }

  @Test
  void anOlderCatalogueNeverShowsLaterData() throws IOException {
    session(database -> database.put("c", "a", large("x")));
    Path dropping = session(database -> database.update("DROP COLLECTION c"));
    session(database -> database.put("c", "a", large("y")));
    flip(dropping, 90);
    assertBeyondSalvage();
  }
}
