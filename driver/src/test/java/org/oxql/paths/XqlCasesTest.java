package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;
import org.oxql.testing.TestDatabase;

/** Runs {@code xql/cases.tsv} in memory, and on stored documents with and without indexes. */
class XqlCasesTest {
  private static final Path FOLDER = Path.of("src/test/resources/xql").toAbsolutePath();
  private static TestDatabase indexed;
  private static TestDatabase navigated;

  /** Expects locations, values after {@code =}, {@code -} for nothing, or {@code ERROR}. */
  record Case(String id, String file, String query, String expected) {
    String collection() {
      return file.replace(".xml", "_cases");
    }
  }

  static List<Case> cases() throws IOException {
    return Files.readAllLines(FOLDER.resolve("cases.tsv")).stream()
        .skip(1)
        .map(Splitter.on('\t')::splitToList)
        .map(fields -> new Case(fields.get(0), fields.get(1), fields.get(2), fields.get(3)))
        .toList();
  }

  @BeforeAll
  static void store() throws IOException {
    indexed = TestDatabase.open();
    navigated = indexed.another("indexes=false");
    Set<String> stored = new HashSet<>();
    for (Case test : cases()) {
      if (stored.add(test.file())) {
        indexed.put(test.collection(), test.file(), Files.readString(FOLDER.resolve(test.file())));
      }
    }
  }

  @AfterAll
  static void close() {
    navigated.close();
    indexed.close();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void givesTheExpectedItems(Case test) throws IOException {
    String sql =
        "SELECT CASE kind WHEN 'value' THEN '=' || text ELSE location END FROM TABLE(XQL('%s', ?))"
            .formatted(test.collection());
    if (test.expected().equals("ERROR")) {
      assertThat(indexed.failure(sql, test.query()).getMessage()).contains("column ", "^");
      return;
    }
    assertThat(
            List.of(
                inMemory(test), indexed.rows(sql, test.query()), navigated.rows(sql, test.query())))
        .map(items -> items.isEmpty() ? "-" : String.join(" ", items))
        .containsOnly(test.expected());
  }

  private static List<String> inMemory(Case test) throws IOException {
    XmlNode document = XmlValues.parse(Files.readString(FOLDER.resolve(test.file())));
    Navigator navigator = new Navigator(new Work(), Map.of(), true);
    return Lists.newArrayList(navigator.items(PathQuery.xql(test.query()), document)).stream()
        .map(item -> item.isNode() ? navigator.location(item.node()) : "=" + item.text())
        .toList();
  }
}
