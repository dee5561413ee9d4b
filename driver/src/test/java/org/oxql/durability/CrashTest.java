package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;

/** Kills a writer at random moments. {@code -Doxql.kills=200} makes the long run. */
class CrashTest {
  @TempDir Path folder;
  @TempDir Path scratch;

  @Test
  void everyAcknowledgedCommitSurvivesAndNoPartOfAnother() throws Exception {
    String url = "jdbc:oxql:" + folder;
    try (TestDatabase database = TestDatabase.connect(url)) {
      database.update("CREATE COLLECTION counter WITH (versions = false)");
      database.update("CREATE COLLECTION steps");
      database.put("counter", "counter.xml", "<n>0</n>");
    }
    Random random = new Random(20_261);
    for (int kill = 0; kill < Integer.getInteger("oxql.kills", 4); kill++) {
      long acknowledged = runAndKill(random.nextInt(1_500));
      try (TestDatabase database = TestDatabase.connect(url)) {
        long step = Long.parseLong(database.row("SELECT text FROM counter_Element"));
        assertThat(step).as("kill %d", kill).isBetween(acknowledged, acknowledged + 1);
        assertThat(database.rows("SELECT name, XQL_COUNT(this, '//item') FROM steps_Document"))
            .containsExactlyInAnyOrderElementsOf(expectedAfter(step));
        assertThat(database.rows("CHECK DATABASE")).as("kill %d", kill).isEmpty();
      }
      assertThat(folder.resolve("scratch")).doesNotExist();
    }
  }

  private long runAndKill(int millisAfterFirstCommit) throws Exception {
    try (Jvm writer = new Jvm(EndlessWriter.class, scratch, folder)) {
      long last = Long.parseLong(writer.readLine());
      Thread.sleep(millisAfterFirstCommit);
      writer.kill();
      for (String line = writer.readLine(); line != null; line = writer.readLine()) {
        last = Long.parseLong(line);
      }
      return last;
    }
  }

  private static List<String> expectedAfter(long step) {
    return LongStream.rangeClosed(Math.max(1, step - 9), step)
        .mapToObj(kept -> kept + ".xml|" + EndlessWriter.itemsOf(kept))
        .toList();
  }

  @Test
  void aSecondProcessIsRefusedAsWriterAndFollowsAsReader() throws Exception {
    String url = "jdbc:oxql:" + folder;
    try (TestDatabase database = TestDatabase.connect(url)) {
      database.update("CREATE COLLECTION steps");
      database.put("counter", "counter.xml", "<n>0</n>");
    }
    try (Jvm writer = new Jvm(EndlessWriter.class, scratch, folder)) {
      assertThat(writer.readLine()).isEqualTo("1");
      assertThatThrownBy(() -> DriverManager.getConnection(url))
          .hasMessageContainingAll("in use", "readOnly=true");
      try (TestDatabase reader = TestDatabase.connect(url, "readOnly=true")) {
        for (int round = 0; round < 15; round++) {
          long acknowledged = Long.parseLong(writer.readLine());
          List<String> rows =
              reader.rows(
                  "SELECT name || '|' || XQL_COUNT(this, '//item') FROM steps_Document"
                      + " UNION ALL SELECT text FROM counter_Element ORDER BY 1");
          long step = Long.parseLong(rows.stream().filter(r -> !r.contains("|")).findAny().get());
          assertThat(step).isGreaterThanOrEqualTo(acknowledged);
          assertThat(rows).containsAll(expectedAfter(step)).hasSize(expectedAfter(step).size() + 1);
        }
        assertThat(reader.failure("DELETE FROM steps_Document").getMessage()).contains("read-only");
      }
    }
  }
}
