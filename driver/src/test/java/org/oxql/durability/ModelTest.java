package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.testing.TestDatabase;

/** Random changes, rollbacks, merges and reopenings against a map, while others read. */
class ModelTest {
  private static final String DOCUMENTS = "SELECT name, XQL_VALUE(this, '/d/v') FROM c_Document";

  @TempDir Path folder;
  private Random random;
  private TestDatabase database;
  private Map<String, Integer> committed = new TreeMap<>();
  private Map<String, Integer> pending = new TreeMap<>();

  /** Every state that was, or was about to be, committed. A reader must see one of them. */
  private final Set<Set<String>> states = ConcurrentHashMap.newKeySet();

  @ParameterizedTest
  @CsvSource({"1, true", "2, false", "3, true"})
  void theDatabaseFollowsTheModel(long seed, boolean versions) throws Exception {
    random = new Random(seed);
    states.add(Set.of());
    for (int opening = 0; opening < 3; opening++) {
      try (TestDatabase opened = TestDatabase.connect("jdbc:oxql:" + folder)) {
        database = opened;
        database.update("CREATE COLLECTION IF NOT EXISTS c WITH (versions = " + versions + ")");
        pending = new TreeMap<>(committed);
        assertMatchesModel();
        changeWhileOthersRead();
        assertThat(database.rows("CHECK DATABASE")).isEmpty();
      }
    }
  }

  private void changeWhileOthersRead() throws Exception {
    database.connection().setAutoCommit(false);
    AtomicBoolean done = new AtomicBoolean();
    List<CompletableFuture<Void>> readers = new ArrayList<>();
    for (String indexes : List.of("indexes=true", "indexes=false")) {
      TestDatabase reader = database.another(indexes);
      readers.add(
          CompletableFuture.runAsync(() -> read(reader, done), task -> new Thread(task).start()));
    }
    try {
      for (int i = 0; i < 120; i++) {
        change();
        assertMatchesModel();
      }
    } finally {
      done.set(true);
    }
    readers.forEach(CompletableFuture::join);
  }

  private void read(TestDatabase reader, AtomicBoolean done) {
    try (reader) {
      do {
        Set<String> seen = Set.copyOf(reader.rows(DOCUMENTS + " WHERE this CONTAINS('v >= 0')"));
        assertThat(states.contains(seen)).as("%s was never committed", seen).isTrue();
        LockSupport.parkNanos(2_000_000);
      } while (!done.get());
    }
  }

  private void change() throws SQLException {
    String name = "d" + random.nextInt(25);
    int value = random.nextInt(10);
    int action = random.nextInt(20);
    if (action < 9) {
      store(name, value);
    } else if (action < 11) {
      long edited =
          database.update(
              "UPDATE c_Element SET text = '0' WHERE this CONTAINS(?)", "//v = " + value);
      assertThat(edited).isEqualTo(Collections.frequency(pending.values(), value));
      pending.replaceAll((any, old) -> old == value ? 0 : old);
    } else if (action < 13) {
      long deleted = database.update("DELETE FROM c_Document WHERE name = ?", name);
      assertThat(deleted).isEqualTo(pending.remove(name) == null ? 0 : 1);
    } else if (action == 13) {
      database.failure("INSERT INTO c_Document (name, this) VALUES ('x', '<d/>'), ('y', '<d>')");
    } else if (action == 14) {
      database.update("PURGE c");
    } else if (action < 17) {
      database.connection().rollback();
      pending = new TreeMap<>(committed);
    } else {
      states.add(rows(pending));
      database.connection().commit();
      committed = new TreeMap<>(pending);
    }
  }

  private void store(String name, int value) {
    String xml =
        "<d><v>%d</v>%s</d>".formatted(value, "<pad>filler</pad>".repeat(random.nextInt(400)));
    database.update(
        pending.put(name, value) == null
            ? "INSERT INTO c_Document (this, name) VALUES (?, ?)"
            : "UPDATE c_Document SET this = ? WHERE name = ?",
        xml,
        name);
  }

  private void assertMatchesModel() {
    assertThat(database.rows(DOCUMENTS)).containsExactlyInAnyOrderElementsOf(rows(pending));
    int value = random.nextInt(10);
    String count = Integer.toString(Collections.frequency(pending.values(), value));
    for (String query : List.of("//v = " + value, "//v related '" + value + "'")) {
      assertThat(database.row("SELECT COUNT(*) FROM c_Element WHERE this CONTAINS(?)", query))
          .isEqualTo(count);
    }
    assertThat(database.rows("SELECT node_count FROM c_Path WHERE path = '/d/v'"))
        .isEqualTo(pending.isEmpty() ? List.of() : List.of(Integer.toString(pending.size())));
  }

  private static Set<String> rows(Map<String, Integer> model) {
    return model.entrySet().stream()
        .map(entry -> entry.getKey() + "|" + entry.getValue())
        .collect(Collectors.toSet());
  }
}
