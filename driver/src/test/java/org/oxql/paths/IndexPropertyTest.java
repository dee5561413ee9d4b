package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

/**
 * Random XQL gives the same rows from the indexes as by navigation, on documents that span blocks
 * and segments, before and after changes. {@code -Doxql.rounds=10} runs ten times as many.
 */
class IndexPropertyTest {
  private static final int COLLECTIONS = 2 * Integer.getInteger("oxql.rounds", 1);
  private static final int QUERIES = 15;
  private static final String ITEMS =
      "SELECT doc_id, kind, name, location, text FROM TABLE(XQL('c', ?))";
  private static final List<String> ROWS =
      List.of(
          "SELECT doc_id FROM c_Document WHERE this CONTAINS(?)",
          "SELECT doc_id, element_id FROM c_Element WHERE this CONTAINS(?)",
          "SELECT doc_id, element_id, name FROM c_Attribute WHERE this CONTAINS(?)");

  private final List<String> mismatches = new ArrayList<>();
  private int compared;
  private int found;

  @Test
  void indexesAndNavigationAgree() {
    for (int seed = 0; seed < COLLECTIONS; seed++) {
      try (TestDatabase indexed = TestDatabase.open();
          TestDatabase navigated = indexed.another("indexes=false")) {
        RandomDocuments documents = new RandomDocuments(seed);
        RandomXql queries = new RandomXql(seed);
        fill(indexed, documents, seed % 2 == 0 ? 2_000 : 100);
        compare(indexed, navigated, queries, "seed " + seed);
        change(indexed, documents);
        compare(indexed, navigated, queries, "seed " + seed + " after changes");
      }
    }
    assertThat(mismatches).isEmpty();
    assertThat(found).isGreaterThan(compared / 3);
  }

  @Test
  void thePlansDiffer() {
    try (TestDatabase indexed = TestDatabase.open();
        TestDatabase navigated = indexed.another("indexes=false")) {
      fill(indexed, new RandomDocuments(0), 2_000);
      Map<String, String> indexes =
          Map.of(
              "'/r/a/b'",
              "path",
              "'/r/a/@n = \"17\"'",
              "value",
              "'/r/a/@k related \"ray\"'",
              "word");
      for (String sql : Stream.concat(Stream.of(ITEMS), ROWS.stream()).toList()) {
        indexes.forEach(
            (query, index) -> {
              String statement =
                  sql.replace(
                      "?", sql.contains("c_Attribute") ? query.replace("/b", "/@k") : query);
              assertThat(indexed.plan(statement)).as(statement).contains(index + " index");
              assertThat(navigated.plan(statement)).as(statement).doesNotContain(" index");
            });
      }
    }
  }

  /** Each statement writes a segment of its own. */
  private static void fill(TestDatabase database, RandomDocuments documents, int largest) {
    database.put("c", "first", documents.next(30)).put("c", "large", documents.next(largest));
    database.update(
        "INSERT INTO c_Document (name, this) VALUES ('tiny', ?), ('small', ?), ('medium', ?)",
        documents.next(1),
        documents.next(20),
        documents.next(100));
  }

  private static void change(TestDatabase database, RandomDocuments documents) {
    database.update("DELETE FROM c_Document WHERE name = 'small'");
    database.update("UPDATE c_Document SET this = ? WHERE name = 'first'", documents.next(80));
    String inMedium =
        "doc_id = " + database.row("SELECT doc_id FROM c_Document WHERE name = 'medium'");
    database.update(
        "UPDATE c_Attribute SET text = 'red 7' WHERE name = 'k' AND element_id < 50 AND "
            + inMedium);
    database.update("DELETE FROM c_Element WHERE name = 'c' AND depth = 2 AND " + inMedium);
    database.put("c", "small", documents.next(40));
  }

  private void compare(
      TestDatabase indexed, TestDatabase navigated, RandomXql queries, String stage) {
    for (int i = 0; i < QUERIES; i++) {
      String query = queries.query();
      note(stage, ITEMS, query, indexed.rows(ITEMS, query), navigated.rows(ITEMS, query));
      String pattern = queries.pattern();
      for (String sql : ROWS) {
        note(
            stage,
            sql,
            pattern,
            sorted(indexed.rows(sql, pattern)),
            sorted(navigated.rows(sql, pattern)));
      }
    }
  }

  private void note(
      String stage, String sql, String query, List<String> actual, List<String> expected) {
    compared++;
    found += expected.isEmpty() ? 0 : 1;
    if (!actual.equals(expected)) {
      mismatches.add(
          "\n%s: %s with %s gave %d rows from the indexes and %d by navigation"
              .formatted(stage, sql, query, actual.size(), expected.size()));
    }
  }

  private static List<String> sorted(List<String> rows) {
    return rows.stream().sorted().toList();
  }
}
