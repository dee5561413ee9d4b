package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;

/** A collection near the limit on paths, in a heap of 256 MB. */
@EnabledIfSystemProperty(named = "oxql.slow", matches = "true", disabledReason = "Takes a minute")
class ManyPathsTest {
  @TempDir Path folder;

  @Test
  void itIsCheckedAndTakesWrites() throws IOException {
    String url = "jdbc:oxql:" + folder.resolve("database");
    String document = "<d>" + elements("g", 300, elements("e", 325, "x")) + "</d>";
    try (TestDatabase database = TestDatabase.connect(url)) {
      database.put("c", "a.xml", document).put("c", "b.xml", document);
    }
    try (Jvm child = new Jvm(ManyPathsTest.class, folder, url)) {
      assertThat(child.readLine()).isEqualTo("[] 3");
    }
  }

  private static String elements(String name, int count, String content) {
    return IntStream.range(0, count)
        .mapToObj(number -> "<%1$s%2$d>%3$s</%1$s%2$d>".formatted(name, number, content))
        .collect(Collectors.joining());
  }

  public static void main(String[] arguments) {
    try (TestDatabase database = TestDatabase.connect(arguments[0])) {
      database.put("c", "small.xml", "<d/>");
      String count = database.row("SELECT COUNT(*) FROM c_Document");
      System.out.println(database.rows("CHECK DATABASE") + " " + count);
    }
  }
}
