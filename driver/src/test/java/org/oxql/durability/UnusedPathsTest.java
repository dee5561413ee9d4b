package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** Paths that no stored version has any more stop counting against the limit. */
class UnusedPathsTest {
  @TempDir Path folder;

  /** A document with a path for each pair of a group and a leaf. */
  private static String wide(String prefix, int groups, int leaves) {
    String content = elements(prefix + "e", leaves, "");
    return "<d>" + elements(prefix + "g", groups, content) + "</d>";
  }

  private static String elements(String name, int count, String content) {
    return IntStream.range(0, count)
        .mapToObj(number -> "<%1$s%2$d>%3$s</%1$s%2$d>".formatted(name, number, content))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLimitIsFreeAgain(boolean versions) {
    try (TestDatabase database = TestDatabase.open()) {
      database.update("CREATE COLLECTION c WITH (fulltext = false, versions = " + versions + ")");
      database.put("c", "kept", "<d><k>1</k></d>").put("c", "first", wide("a", 230, 230));
      database.update("DELETE FROM c_Document WHERE name = 'first'");
      if (versions) {
        database.update("PURGE c");
      }
      database.put("c", "second", wide("b", 230, 230));
      assertThat(database.row("SELECT text FROM c_Element WHERE name = 'k'")).isEqualTo("1");
    }
  }

  @Test
  void anEmptiedCollectionHasTheWholeLimit() {
    try (TestDatabase database = TestDatabase.open()) {
      database.update("CREATE COLLECTION c WITH (fulltext = false)");
      database.put("c", "first", wide("a", 30, 30));
      database.update("DELETE FROM c_Document");
      database.update("PURGE c");
      database.put("c", "second", wide("b", 315, 315));
      assertThat(database.rows("SELECT name FROM c_Document")).containsExactly("second");
    }
  }

  @Test
  void whatRemainsKeepsItsNamesAndIds() {
    String url = "jdbc:oxql:" + folder;
    List<String> queries =
        List.of(
            "SELECT path, node_id, node_count FROM c_Path",
            "SELECT table_name, column_name, type, path FROM system.mapping",
            "SELECT node_id, text FROM c_Element WHERE this CONTAINS('//x related \"barn\"')",
            "SELECT doc_id, name, version FROM c_Document");
    List<List<String>> before;
    try (TestDatabase database = TestDatabase.connect(url)) {
      database.put("c", "rivals", "<d gone='1'><old><r><X>1</X><x>2</x></r><r/></old><R/><R/></d>");
      database.put("c", "wide", wide("a", 35, 35));
      database.put("c", "kept", "<d n='1'><r><x>barn</x></r><r><x>door</x></r></d>");
      database.update("DELETE FROM c_Document WHERE name <> 'kept'");
      before = queries.stream().map(sql -> database.rows(sql)).toList();
      assertThat(before).noneMatch(List::isEmpty);
      assertThat(before.get(1)).anyMatch(row -> row.contains("x_2"));
      assertThat(database.warnings("PURGE c")).isEmpty();
      assertThat(queries.stream().map(sql -> database.rows(sql))).isEqualTo(before);
    }
    try (TestDatabase database = TestDatabase.connect(url)) {
      assertThat(queries.stream().map(sql -> database.rows(sql))).isEqualTo(before);
      database.put("c", "later", "<d m='1' n='2'><new/></d>");
      assertThat(database.rows("SELECT node_id FROM c_Path")).doesNotHaveDuplicates();
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
    }
  }
}
