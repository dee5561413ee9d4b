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
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.storage.store.Folders;
import org.oxql.testing.TestDatabase;

/** A crash, and then harm to the files that it left. */
class LostCommitsTest {
  @TempDir Path temporary;
  private Path live;
  private Path crashed;

  /** A place in the log, within what the sixth document has written. */
  private int sixth;

  @BeforeEach
  void name() {
    live = temporary.resolve("live");
    crashed = temporary.resolve("crashed");
  }

  private static TestDatabase open(Path folder, String... properties) {
    return TestDatabase.connect("jdbc:oxql:" + folder, properties);
  }

  private static void insert(TestDatabase database, int from, int to) {
    for (int n = from; n < to; n++) {
      database.update(
          "INSERT INTO notes_Document (name, this) VALUES (?, ?)", "" + n, "<n>" + n + "</n>");
    }
  }

  /** Leaves 3 documents in table files and 4 more in the log, as killing the writer would. */
  private Path crash() throws IOException {
    try (TestDatabase database = open(live)) {
      database.update("CREATE COLLECTION notes");
      insert(database, 0, 3);
    }
    try (TestDatabase database = open(live)) {
      insert(database, 3, 5);
      sixth = (int) Files.size(newestLog(live)) + 20;
      insert(database, 5, 7);
      copy(live, crashed);
    }
    return newestLog(crashed);
  }

  private static void copy(Path from, Path to) throws IOException {
    Folders.deleteQuietly(to);
    try (Stream<Path> all = Files.walk(from)) {
      for (Path path : all.toList()) {
        Files.copy(path, to.resolve(from.relativize(path)));
      }
    }
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.list(folder.resolve("data"))) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  private static Path newestLog(Path folder) throws IOException {
    List<Path> logs = files(folder, ".log");
    return logs.get(logs.size() - 1);
  }

  private String refusal(String properties) {
    SQLException refusal =
        assertThrows(
            SQLException.class,
            () -> DriverManager.getConnection("jdbc:oxql:" + crashed + properties));
    assertThat(refusal.getSQLState()).isEqualTo("XX001");
    return refusal.getMessage();
  }

  /** Salvages, and returns the documents that are left. */
  private List<String> salvage(String warning) throws SQLException {
    try (Connection connection =
        DriverManager.getConnection("jdbc:oxql:" + crashed + ";salvage=true")) {
      assertThat(connection.getWarnings().getMessage()).contains(warning);
    }
    try (TestDatabase database = open(crashed)) {
      List<String> left = database.rows("SELECT name FROM notes_Document ORDER BY doc_id");
      insert(database, 100, 101);
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
      return left;
    }
  }

  @Test
  void aDeletedLogIsNoticedAndCanBePutBack() throws IOException {
    Path log = crash();
    Path aside = Files.move(log, temporary.resolve("log"));
    for (String properties : List.of("", ";readOnly=true")) {
      assertThat(refusal(properties))
          .contains(
              "lost 4 acknowledged commits", "notes had 7 documents and has 3", "salvage=true");
    }
    Files.move(aside, log);
    try (TestDatabase database = open(crashed)) {
      assertThat(database.row("SELECT COUNT(*) FROM notes_Document")).isEqualTo("7");
    }
  }

  @Test
  void aShortenedLogLeavesTheEarlierCommits() throws Exception {
    Path log = crash();
    byte[] bytes = Files.readAllBytes(log);
    Files.write(log, Arrays.copyOf(bytes, sixth));
    assertThat(refusal("")).contains("lost 2 acknowledged commits");
    try (TestDatabase reader = open(crashed, "readOnly=true", "salvage=true")) {
      assertThat(reader.row("SELECT COUNT(*) FROM notes_Document")).isEqualTo("5");
      assertThat(reader.row("CHECK DATABASE")).contains("commits", "lost 2");
    }
    assertThat(salvage("lost 2")).containsExactly("0", "1", "2", "3", "4");
  }

  @Test
  void aDamagedLogLeavesTheEarlierCommits() throws Exception {
    Path log = crash();
    byte[] bytes = Files.readAllBytes(log);
    bytes[sixth] ^= 1;
    Files.write(log, bytes);
    assertThat(refusal("")).contains("lost 2 acknowledged commits");
    assertThat(salvage("lost 2")).containsExactly("0", "1", "2", "3", "4");
  }

  @Test
  void aDamagedLogIsRefusedAlsoWithoutAReceipt() throws Exception {
    Path log = crash();
    Files.delete(crashed.resolve("oxql.receipt"));
    byte[] bytes = Files.readAllBytes(log);
    bytes[sixth] ^= 1;
    Files.write(log, bytes);
    assertThat(refusal("")).contains("damaged log");
    assertThat(salvage("damaged log")).hasSize(5);
  }

  @Test
  void anEarlierOfTwoLogsIsMissed() throws Exception {
    Files.delete(crash());
    try (TestDatabase database = open(live)) {
      insert(database, 7, 9);
      Files.copy(newestLog(live), crashed.resolve(live.relativize(newestLog(live))));
      Files.write(
          crashed.resolve("oxql.receipt"), Files.readAllBytes(live.resolve("oxql.receipt")));
    }
    assertThat(refusal("")).contains("middle of its log");
    assertThat(salvage("gap")).containsExactly("0", "1", "2");
  }

  @Test
  void aLostLogNeverBringsBackWhatHasLostItsFiles() throws Exception {
    try (TestDatabase database = open(live)) {
      database.put("notes", "large", "<n>" + "x".repeat(400_000) + "</n>");
    }
    try (TestDatabase database = open(live)) {
      database.update("DELETE FROM notes_Document");
      database.update("PURGE notes");
      database.put("notes", "small", "<n/>");
      copy(live, crashed);
    }
    Files.delete(newestLog(crashed));
    assertThat(salvage("lost")).isEmpty();
  }

  @Test
  void checkingNoticesALogThatGoesWhileTheDatabaseIsOpen() throws IOException {
    try (TestDatabase database = open(live)) {
      database.put("notes", "a", "<n/>");
      Files.delete(newestLog(live));
      assertThat(database.row("CHECK DATABASE")).contains("commits", "lost 2");
    }
    try (TestDatabase database = open(live)) {
      assertThat(database.rows("SELECT name FROM notes_Document")).containsExactly("a");
    }
  }

  @Test
  void aMissingOrTornReceiptRaisesNoAlarm() throws IOException {
    crash();
    Path receipt = crashed.resolve("oxql.receipt");
    byte[] bytes = Files.readAllBytes(receipt);
    bytes[8] ^= 0x40;
    for (byte[] torn : List.of(bytes, Arrays.copyOf(bytes, 9), new byte[0])) {
      Files.write(receipt, torn);
      open(crashed).close();
    }
    Files.delete(receipt);
    try (TestDatabase database = open(crashed)) {
      assertThat(database.connection())
          .satisfies(one -> assertThat((Object) one.getWarnings()).isNull());
      assertThat(database.row("SELECT COUNT(*) FROM notes_Document")).isEqualTo("7");
    }
  }

  @Test
  void aBackupRestoredOverItsOriginalRaisesNoAlarm() throws IOException {
    Path backup = temporary.resolve("backup");
    try (TestDatabase database = open(live)) {
      database.update("CREATE COLLECTION notes");
      insert(database, 0, 2);
      database.update("BACKUP TO ?", backup.toString());
      insert(database, 2, 5);
    }
    copy(backup.resolve("data"), live.resolve("data"));
    try (Stream<Path> all = Files.list(backup)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        Files.write(live.resolve(file.getFileName()), Files.readAllBytes(file));
      }
    }
    try (TestDatabase database = open(live)) {
      assertThat(database.rows("SELECT name FROM notes_Document")).containsExactly("0", "1");
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
    }
  }

  @Test
  void aFlippedBitInASmallTableFileCostsOnlyItsCollection() throws IOException {
    List<String> names = List.of("a", "b", "c", "d");
    try (TestDatabase database = open(live)) {
      for (String name : names) {
        String words = IntStream.range(0, 900).mapToObj(n -> name + n * 7919).toList().toString();
        database.put(name, name, "<n>" + words + "</n>");
      }
    }
    Path table = live.relativize(files(live, ".sst").get(0));
    byte[] bytes = Files.readAllBytes(live.resolve(table));
    // The catalogue lies at the start of the file, and the file's own index at its end.
    for (int tenth = 2; tenth < 9; tenth++) {
      copy(live, crashed);
      byte[] damaged = bytes.clone();
      damaged[bytes.length * tenth / 10] ^= 1;
      Files.write(crashed.resolve(table), damaged);
      try (TestDatabase database = open(crashed)) {
        database.put("later", "later", "<n/>");
        List<String> problems = database.rows("CHECK DATABASE");
        assertThat(problems.stream().map(row -> row.charAt(0)).distinct()).hasSizeBetween(1, 2);
      }
    }
  }

  @Test
  void aMissingTableFileCanBeReadAround() throws IOException {
    Path ofLarge;
    try (TestDatabase database = open(crashed)) {
      database.put("notes", "a", "<n>kept</n>");
      database.put("large", "b", "<n>" + "x".repeat(400_000) + "</n>");
      ofLarge = Iterables.getLast(files(crashed, ".sst"));
    }
    Files.delete(ofLarge);
    assertThat(refusal("")).contains("readOnly=true;salvage=true");
    try (TestDatabase reader = open(crashed, "readOnly=true", "salvage=true")) {
      assertThat(reader.row("SELECT text FROM notes_Element")).isEqualTo("kept");
      assertThat(reader.rows("CHECK DATABASE")).anyMatch(row -> row.startsWith("large"));
    }
  }
}
