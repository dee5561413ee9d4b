package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;

/** A folder of 200,000 files as a {@code files:} database, in a heap of 256 MB. */
@EnabledIfSystemProperty(named = "oxql.slow", matches = "true", disabledReason = "Takes minutes")
class ManyFilesTest {
  private static final int FILES = 200_000;

  @TempDir Path files;
  @TempDir Path temporary;

  private Path file(int number) {
    return files.resolve("message-%08d.xml".formatted(number));
  }

  private String countAndSum() throws IOException {
    String url = "jdbc:oxql:files:" + files + ";cache=" + temporary;
    try (Jvm child = new Jvm(ManyFilesTest.class, temporary, url)) {
      return child.readLine();
    }
  }

  @Test
  void itStillOpensAfterAChange() throws IOException {
    for (int number = 0; number < FILES; number++) {
      Files.writeString(file(number), "<m><n>1</n></m>");
    }
    assertThat(countAndSum()).isEqualTo("200000|200000");
    Files.writeString(file(7), "<m><n>2</n></m>");
    assertThat(countAndSum()).isEqualTo("200000|200001");
    // A new first path makes the cache start again from its stored originals.
    Files.writeString(file(0), "<m><first/><n>2</n></m>");
    assertThat(countAndSum()).isEqualTo("200000|200002");
  }

  public static void main(String[] arguments) {
    try (TestDatabase database = TestDatabase.connect(arguments[0])) {
      System.out.println(database.row("SELECT COUNT(*), SUM(n) FROM m.m"));
    }
  }
}
