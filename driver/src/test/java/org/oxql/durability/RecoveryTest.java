package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksIterator;

/** Damage, foreign folders and newer formats, and the copy that guards against them. */
class RecoveryTest {
  private static final int BYTES = 0;
  private static final int COLUMN_BLOCKS = 1;
  private static final int TERM_BLOCKS = 3;

  @TempDir Path folder;
  @TempDir Path elsewhere;

  private TestDatabase open() {
    return TestDatabase.connect("jdbc:oxql:" + folder);
  }

  private SQLException refusal() {
    return assertThrows(
        SQLException.class, () -> DriverManager.getConnection("jdbc:oxql:" + folder));
  }

  private void storeNote() {
    try (TestDatabase database = open()) {
      database.put("notes", "a.xml", "<note><p>Barn door</p></note>");
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
    }
  }

  /** Changes stored bytes through RocksDB, so that its checksums cannot notice. */
  private void tamper(int part, String before, String after) throws Exception {
    try (RocksDB rocks = RocksDB.open(folder.resolve("data").toString());
        RocksIterator entries = rocks.newIterator()) {
      for (entries.seek(new byte[] {1}); entries.isValid(); entries.next()) {
        String value = new String(entries.value(), StandardCharsets.ISO_8859_1);
        if (entries.key()[9] == part && value.contains(before)) {
          rocks.put(
              entries.key(), value.replace(before, after).getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
  }

  private String problemsAfterTampering(int part, String before, String after) throws Exception {
    storeNote();
    tamper(part, before, after);
    try (TestDatabase database = open()) {
      return String.join("\n", database.rows("CHECK DATABASE"));
    }
  }

  @Test
  void aDamagedWordIndexIsReported() throws Exception {
    assertThat(problemsAfterTampering(TERM_BLOCKS, "barn", "bark"))
        .contains("word index", "/note/p")
        .doesNotContain("value index");
  }

  @Test
  void aDamagedValueIndexIsReported() throws Exception {
    assertThat(problemsAfterTampering(TERM_BLOCKS, "Barn", "Bark"))
        .contains("value index", "/note/p")
        .doesNotContain("word index");
  }

  @Test
  void aDamagedColumnIsReported() throws Exception {
    assertThat(problemsAfterTampering(COLUMN_BLOCKS, "door", "wall")).contains("/note/p", "a.xml");
  }

  @Test
  void aDamagedOriginalIsReported() throws Exception {
    assertThat(problemsAfterTampering(BYTES, "door", "wall")).contains("original", "a.xml");
  }

  @Test
  void aDamagedFileIsAnErrorAndOtherCollectionsStillAnswer() throws Exception {
    storeNote();
    List<Path> ofLarge = new ArrayList<>();
    try (TestDatabase database = open()) {
      List<Path> earlier = files(".sst");
      database.put("large", "large.xml", "<r>" + "<p>some words</p>".repeat(100_000) + "</r>");
      files(".sst").stream().filter(file -> !earlier.contains(file)).forEach(ofLarge::add);
    }
    for (Path file : ofLarge) {
      byte[] bytes = Files.readAllBytes(file);
      bytes[bytes.length / 3] ^= 0x55;
      Files.write(file, bytes);
    }
    try (TestDatabase database = open()) {
      SQLException failure = database.failure("SELECT MAX(text) FROM large_Element");
      assertThat(failure.getSQLState()).as(failure.getMessage()).isEqualTo("XX001");
      assertThat(failure.getMessage()).contains("damaged", folder.toRealPath().toString());
      assertThat(database.rows("CHECK DATABASE"))
          .isNotEmpty()
          .allMatch(row -> row.contains("large"));
      assertThat(database.rows("SELECT text FROM notes_Element WHERE name = 'p'"))
          .containsExactly("Barn door");
    }
  }

  @Test
  void aMissingFileIsNotMistakenForAnEmptyDatabase() throws Exception {
    storeNote();
    Files.delete(folder.resolve("data/CURRENT"));
    assertThat(refusal().getMessage()).contains("damaged");
  }

  @Test
  void aNewerFormatIsRefusedUntouched() throws Exception {
    storeNote();
    Files.writeString(folder.resolve("oxql.format"), "2\n");
    List<Path> before = files("");
    assertThat(refusal().getMessage()).contains("format 2", "newer driver");
    assertThat(files("")).isEqualTo(before);
  }

  @Test
  void aFolderOfOtherFilesIsRefusedUntouched() throws Exception {
    Path file = Files.writeString(folder.resolve("a.xml"), "<a/>");
    assertThat(refusal().getMessage()).contains("jdbc:oxql:files:" + folder);
    assertThat(files("")).containsExactly(folder, file);
  }

  @Test
  void aMalformedFileLeavesTheDatabaseAsItWas() throws Exception {
    storeNote();
    Files.writeString(
        elsewhere.resolve("1-good.xml"), "<note>" + "<q>new</q>".repeat(99_000) + "</note>");
    Files.writeString(elsewhere.resolve("2-bad.xml"), "<note>\n<p>\n</note>");
    String everything = "SELECT path, node_id, node_count FROM notes_Path";
    List<String> before;
    try (TestDatabase database = open()) {
      before = database.rows(everything);
      assertThat(database.failure("LOAD '" + elsewhere + "' INTO notes").getMessage())
          .contains("2-bad.xml", "line 3", "\"p\"");
      assertThat(database.rows(everything)).isEqualTo(before);
    }
    try (TestDatabase database = open()) {
      assertThat(database.rows(everything)).isEqualTo(before);
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
    }
  }

  @Test
  void aBackupTakenBesideAWriterHoldsExactlyWhatWasCommitted() throws Exception {
    try (TestDatabase writer = open();
        TestDatabase other = writer.another()) {
      writer.put("notes", "large.xml", "<note>" + "<p>kept</p>".repeat(50_000) + "</note>");
      writer.connection().setAutoCommit(false);
      writer.put("notes", "pending.xml", "<note/>");
      other.update("BACKUP TO '" + elsewhere + "'");
      assertThat(other.failure("BACKUP TO '" + elsewhere + "'").getMessage())
          .contains("not an empty");
      writer.connection().commit();
    }
    try (TestDatabase copy = TestDatabase.connect("jdbc:oxql:" + elsewhere)) {
      assertThat(copy.rows("SELECT name FROM notes_Document")).containsExactly("large.xml");
      copy.put("notes", "later.xml", "<note/>");
      assertThat(copy.rows("CHECK DATABASE")).isEmpty();
    }
  }

  private List<Path> files(String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}
