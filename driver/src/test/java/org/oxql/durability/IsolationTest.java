package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** What readers and writers see of each other, and when space comes back. */
class IsolationTest {
  private static final String INSERT = "INSERT INTO c_Document (name, this) VALUES (?, ?)";

  @TempDir Path folder;

  @Test
  void anOpenResultKeepsItsSnapshotThroughDeletionPurgeAndDrop() throws SQLException {
    try (TestDatabase writer = TestDatabase.connect("jdbc:oxql:" + folder);
        TestDatabase reader = writer.another();
        Statement statement = reader.connection().createStatement()) {
      writer.put("c", "a.xml", words(1, 30_000));
      ResultSet open = statement.executeQuery("SELECT this FROM c_Element WHERE name = 'w'");
      assertThat(open.next()).isTrue();
      writer.update("DELETE FROM c_Document");
      writer.update("PURGE c");
      writer.update("DROP COLLECTION c");
      assertThat(TestDatabase.rows(open)).hasSize(29_999).allMatch(xml -> xml.startsWith("<w>"));
    }
  }

  @Test
  void writersTakeTurnsAndReadersNeverWait() throws SQLException {
    try (TestDatabase first = TestDatabase.connect("jdbc:oxql:" + folder);
        TestDatabase second = first.another("lockTimeout=1")) {
      first.update("CREATE COLLECTION c");
      first.connection().setAutoCommit(false);
      first.update(INSERT, "a.xml", "<a/>");
      assertThat(first.rows("SELECT name FROM c_Document")).containsExactly("a.xml");
      assertThat(second.rows("SELECT name FROM c_Document")).isEmpty();
      SQLException refused = second.failure(INSERT, "b.xml", "<b/>");
      assertThat(refused.getSQLState()).isEqualTo("55P03");
      assertThat(refused.getMessage()).contains("Another connection is writing", "lockTimeout");
      first.connection().commit();
      second.update(INSERT, "b.xml", "<b/>");
      assertThat(second.rows("SELECT name FROM c_Document")).containsExactly("a.xml", "b.xml");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1})
  void purgeGivesTheSpaceOfOldVersionsBack(int wordsInThousands) throws IOException {
    try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + folder)) {
      database.put("c", "a.xml", "<a/>");
      for (int version = 0; version < 200 / wordsInThousands; version++) {
        database.update("UPDATE c_Document SET this = ?", words(version, wordsInThousands * 1_000));
      }
      database.update("UPDATE c_Document SET this = '<a/>'");
      assertThat(size()).isGreaterThan(4_000_000);
      database.update("PURGE c");
      assertThat(size()).isLessThan(400_000);
      assertThat(database.rows("SELECT this FROM c_Version")).containsExactly("<a/>");
    }
  }

  @Test
  void withoutVersionsTheSpaceComesBackUnasked() throws IOException {
    try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + folder)) {
      database.update("CREATE COLLECTION c WITH (versions = false)");
      database.put("c", "a.xml", words(0, 100_000));
      long once = size();
      for (int version = 1; version < 4; version++) {
        database.update("UPDATE c_Document SET this = ?", words(version, 100_000));
      }
      assertThat(size()).isLessThan(once * 5 / 4);
      database.update("DELETE FROM c_Document");
      assertThat(size()).isLessThan(once / 10);
    }
  }

  private static String words(long seed, int count) {
    return new Random(seed)
        .longs(count)
        .mapToObj(number -> "<w>" + Long.toHexString(number) + "</w>")
        .collect(Collectors.joining("", "<a>", "</a>"));
  }

  private long size() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
