package org.oxql.durability;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.durability.SimulatedDisk.Call;
import org.oxql.durability.SimulatedDisk.Loss;
import org.oxql.storage.store.Folders;
import org.oxql.testing.TestDatabase;

/**
 * Records what a writer does to the disk, and cuts the power at random points of that record. The
 * next writer starts from what one of the cuts has left, so recovery is cut short too. {@code
 * -Doxql.powerCuts=1000} makes the long run, and {@code -Doxql.powerCuts.seed} another one.
 */
@EnabledOnOs(OS.LINUX)
class PowerLossTest {
  private static final int CUTS = Integer.getInteger("oxql.powerCuts", 24);
  private static final int CUTS_PER_WRITER = Math.min(50, Math.max(1, CUTS / 2));
  private static final int WRITERS_PER_DATABASE = 4;
  private static final long SEED = Long.getLong("oxql.powerCuts.seed", 15);
  private static final List<Loss> LOSSES = List.of(Loss.values());
  private static final String DATABASE = "new/database";
  private static final String ACKNOWLEDGED = "acknowledged";

  @TempDir Path temporary;
  private final Random random = new Random(SEED);
  private Path shim;
  private Path root;
  private int cuts;

  @BeforeEach
  void buildShim() throws Exception {
    root = temporary.toRealPath().resolve("disk");
    shim = temporary.resolve("trace.so");
    String source = Path.of(getClass().getResource("/durability/trace.c").toURI()).toString();
    try {
      Process gcc =
          new ProcessBuilder("gcc", "-shared", "-fPIC", "-o", shim.toString(), source, "-ldl")
              .inheritIO()
              .start();
      assumeTrue(gcc.waitFor() == 0, "gcc cannot build the shim");
    } catch (IOException noCompiler) {
      abort("There is no gcc");
    }
  }

  @Test
  void everyAcknowledgedCommitSurvivesAndNoPartOfAnother() throws IOException {
    for (int writer = 0; cuts < CUTS; writer++) {
      if (writer % WRITERS_PER_DATABASE == 0) {
        Folders.deleteQuietly(root);
        Files.createDirectory(root);
      }
      SimulatedDisk disk = new SimulatedDisk(root);
      List<Call> calls = recordWriter();
      assertThat(calls).extracting(Call::name).contains("sync", "rename", "link", "remove");
      cutAtRandom(disk, calls);
    }
  }

  private List<Call> recordWriter() throws IOException {
    Path trace = temporary.resolve("trace");
    Files.deleteIfExists(trace);
    Map<String, String> environment =
        Map.of("LD_PRELOAD", "" + shim, "TRACE_ROOT", "" + root, "TRACE_FILE", "" + trace);
    try (Jvm writer = new Jvm(environment, PowerLossTest.class, temporary, root)) {
      assertThat(writer.readLine()).isEqualTo("done");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(trace))) {
      return Call.readAll(in);
    }
  }

  /** Checks several cuts, and puts what one more has left in the place of the root. */
  private void cutAtRandom(SimulatedDisk disk, List<Call> calls) throws IOException {
    int[] points = random.ints(CUTS_PER_WRITER, 0, calls.size() + 1).sorted().toArray();
    int carriedOn = points[random.nextInt(points.length)];
    int replayed = 0;
    for (int point : points) {
      calls.subList(replayed, point).forEach(disk::replay);
      replayed = point;
      Loss loss = LOSSES.get(cuts++ % LOSSES.size());
      Path image = temporary.resolve("image");
      disk.cutPower(loss, random, image);
      String acknowledged = disk.text(root.resolve(ACKNOWLEDGED));
      try {
        check(image, acknowledged.isEmpty() ? 0 : Long.parseLong(acknowledged));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed %d, cut %d, loss %s".formatted(SEED, cuts, loss), e);
      }
      Folders.deleteQuietly(image);
      if (point == carriedOn) {
        Folders.deleteQuietly(root);
        disk.cutPower(loss, random, root);
        Files.writeString(root.resolve(ACKNOWLEDGED), acknowledged);
      }
    }
  }

  private static void check(Path image, long acknowledged) {
    String url = "jdbc:oxql:" + image.resolve(DATABASE);
    if (acknowledged > 0) {
      try (TestDatabase reader = TestDatabase.connect(url, "readOnly=true")) {
        assertThat(lastStep(reader)).isBetween(acknowledged, acknowledged + 1);
      }
    }
    try (TestDatabase database = TestDatabase.connect(url)) {
      long step = lastStep(database);
      assertThat(step).isBetween(acknowledged, acknowledged + 1);
      if (step > 0) {
        assertThat(
                database.rows(
                    "SELECT name, CHAR_LENGTH(XMLSERIALIZE(CONTENT this AS VARCHAR)) FROM steps_Document"))
            .containsExactlyInAnyOrderElementsOf(expectedAfter(step));
      }
      database.put("later", "a.xml", "<a/>");
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
    }
  }

  private static List<String> expectedAfter(long step) {
    return LongStream.rangeClosed(Math.max(1, step - 4), step)
        .mapToObj(kept -> kept + "|" + document(kept).length())
        .toList();
  }

  private static long lastStep(TestDatabase database) {
    return database.rows("SELECT name FROM system.collections").contains("counter")
        ? Long.parseLong(database.row("SELECT text FROM counter_Element"))
        : 0;
  }

  /** Every fourth is large enough to be written as table files. */
  private static String document(long step) {
    return "<step n=\"%d\">%s</step>"
        .formatted(step, "<p>some words</p>".repeat(3) + "x".repeat(step % 4 == 0 ? 300_000 : 20));
  }

  /** The writer: two sessions of commits, each of which changes two collections. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    for (int session = 0; session < 2; session++) {
      try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + root.resolve(DATABASE))) {
        long first = lastStep(database) + 1;
        acknowledge(root, first - 1);
        for (long step = first; step < first + 11; step++) {
          commit(database, step);
          acknowledge(root, step);
        }
      }
    }
    System.out.println("done");
  }

  private static void acknowledge(Path root, long step) throws IOException {
    // Not truncated first, so that it is never empty; the numbers only grow.
    Files.writeString(root.resolve(ACKNOWLEDGED), "" + step, CREATE, WRITE);
  }

  private static void commit(TestDatabase database, long step) {
    database.update("START TRANSACTION");
    if (step == 1) {
      database.update("CREATE COLLECTION counter WITH (versions = false)");
      database.put("counter", "counter.xml", "<n>0</n>");
    }
    database.put("steps", "" + step, document(step));
    database.update("UPDATE counter_Element SET text = ?", "" + step);
    database.update("DELETE FROM steps_Document WHERE name = ?", "" + (step - 5));
    if (step % 7 == 0) {
      database.update("PURGE steps");
    }
    database.update("COMMIT");
  }
}
