package org.oxql.durability;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oxql.testing.TestDatabase;

/**
 * Commits numbered steps until it is killed, and prints each number once its commit has returned.
 * Every step sets the counter and adds documents, so a part of one would show.
 */
public final class EndlessWriter {
  static final int LARGE_ITEMS = 30_000;

  private EndlessWriter() {}

  /** Every seventh step loads a file large enough to be written as table files. */
  static int itemsOf(long step) {
    return step % 7 == 0 ? LARGE_ITEMS : 3;
  }

  public static void main(String[] arguments) throws Exception {
    Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
    try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + arguments[0])) {
      database.connection().setAutoCommit(false);
      long step = Long.parseLong(database.row("SELECT text FROM counter_Element"));
      while (!System.out.checkError()) {
        step++;
        Path file = Files.writeString(scratch.resolve(step + ".xml"), document(step));
        database.update("LOAD '" + file + "' INTO steps");
        database.update("UPDATE counter_Element SET text = ?", Long.toString(step));
        database.update("DELETE FROM steps_Document WHERE name = ?", (step - 10) + ".xml");
        if (step % 11 == 0) {
          database.update("PURGE steps");
        }
        database.connection().commit();
        System.out.println(step);
        Files.delete(file);
      }
    }
  }

  private static String document(long step) {
    return IntStream.range(0, itemsOf(step))
        .mapToObj(item -> "<item n='%d'>word%d of step %d</item>".formatted(item, item, step))
        .collect(Collectors.joining("\n", "<step>", "</step>"));
  }
}
