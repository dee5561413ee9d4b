package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.store.Folders;
import org.oxql.testing.TestDatabase;

/** Fills the file system, of 30 to 500 MB, on which the folder {@code -Doxql.smallDisk} lies. */
@EnabledIfSystemProperty(named = "oxql.smallDisk", matches = ".+")
class FullDiskTest {
  private static final String DISK_FULL = "53100";

  private Path home;
  private TestDatabase database;

  @BeforeEach
  void open() throws IOException {
    home = Files.createTempDirectory(Path.of(System.getProperty("oxql.smallDisk")), "oxql");
    database = TestDatabase.connect("jdbc:oxql:" + home.resolve("db"));
    database.put("notes", "first", "<note/>");
  }

  @AfterEach
  void remove() {
    database.close();
    Folders.deleteQuietly(home);
  }

  private Path leaveFree(int bytes) throws IOException {
    long free = Files.getFileStore(home).getUsableSpace();
    assertThat(free).as("free bytes on the small disk").isBetween(25_000_000L, 500_000_000L);
    return Files.write(home.resolve("ballast"), new byte[(int) free - bytes]);
  }

  private void assertSoundAfterReopening(int documents) {
    database.close();
    database = TestDatabase.connect("jdbc:oxql:" + home.resolve("db"));
    assertThat(database.rows("SELECT name FROM notes_Document")).hasSize(documents);
    assertThat(database.rows("CHECK DATABASE")).isEmpty();
  }

  @Test
  void aCommitThatDoesNotFitCanBeRepeatedOnceThereIsRoom() throws IOException {
    String insert =
        "INSERT INTO notes_Document (name, this) VALUES ('long', '<note>%s</note>')"
            .formatted("some words ".repeat(4_000));
    Path ballast = leaveFree(20_000);
    assertThat(database.failure(insert).getSQLState()).isEqualTo(DISK_FULL);
    assertThat(database.rows("SELECT name FROM notes_Document")).containsExactly("first");
    Files.delete(ballast);
    database.update(insert);
    assertSoundAfterReopening(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void droppingACollectionMakesRoom(boolean reconnect) throws IOException {
    String numbers = new Random(1).longs(100_000).boxed().toList().toString();
    database.put("large", "numbers", "<n>" + numbers + "</n>");
    database.put("notes", "second", "<note/>");
    leaveFree(0);
    String insert =
        "INSERT INTO notes_Document (name, this) VALUES ('long', '<note>%s</note>')"
            .formatted("some words ".repeat(4_000));
    assertThat(database.failure(insert).getSQLState()).isEqualTo(DISK_FULL);
    assertThat(database.failure(insert).getSQLState()).isEqualTo(DISK_FULL);
    if (reconnect) {
      assertSoundAfterReopening(2);
    }
    database.update("DROP COLLECTION large");
    database.update(insert);
    assertSoundAfterReopening(3);
  }

  @Test
  void aDiskThatSmallCommitsHaveFilledLosesNoneOfThem() throws IOException {
    database.put(
        "large", "numbers", "<n>" + new Random(1).longs(100_000).boxed().toList() + "</n>");
    leaveFree(150_000);
    int documents = 1;
    try {
      while (true) {
        database.put("notes", "note" + documents, "<note>%s</note>".formatted(documents));
        documents++;
      }
    } catch (IllegalStateException e) {
      assertThat(e).hasMessageStartingWith(DISK_FULL);
    }
    database.update("DROP COLLECTION large");
    assertSoundAfterReopening(documents);
  }

  @Test
  void aLoadThatDoesNotFitLeavesNothing(@TempDir Path files) throws IOException {
    String numbers =
        new Random(1)
            .longs(100_000)
            .mapToObj(n -> "<n>" + n + "</n>")
            .collect(Collectors.joining());
    Files.writeString(files.resolve("numbers.xml"), "<note>" + numbers + "</note>");
    String load = "LOAD '" + files + "' INTO notes";
    for (int free : List.of(0, 300_000, 2_500_000)) {
      Path ballast = leaveFree(free);
      assertThat(database.failure(load).getSQLState()).isEqualTo(DISK_FULL);
      Files.delete(ballast);
    }
    database.update(load);
    assertSoundAfterReopening(2);
  }
}
