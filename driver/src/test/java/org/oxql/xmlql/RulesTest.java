package org.oxql.xmlql;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.oxql.testing.TestDatabase;

/** The rules of the language, each against an XQuery that says the same. */
class RulesTest {
  static final String RUN = "SELECT this FROM TABLE(XMLQL(?))";
  static final String TRANSLATE = "SELECT XMLQL_TO_SQL(?)";

  private static final String SHELF = Basex.resource("shelf.xml");
  private static final String OTHER = "<shelf><book><title>Tides</title></book></shelf>";

  private static TestDatabase database;
  private static Basex basex;

  record Rule(String title, String xmlql, String xquery) {}

  static List<Rule> rules() {
    return Splitter.on("## ")
        .omitEmptyStrings()
        .splitToStream(Basex.resource("rules.txt"))
        .map(text -> text.split("\n", 2))
        .map(
            parts -> {
              List<String> queries = Splitter.on("\n--\n").splitToList(parts[1]);
              return new Rule(parts[0], queries.get(0), queries.get(1));
            })
        .toList();
  }

  static TestDatabase shelves() {
    return TestDatabase.open().put("shelf", "other.xml", OTHER).put("shelf", "shelf.xml", SHELF);
  }

  @BeforeAll
  static void open() {
    database = shelves();
    basex = new Basex();
  }

  @AfterAll
  static void close() {
    database.close();
    basex.close();
  }

  @TestFactory
  Stream<DynamicTest> agreeWithXquery() {
    return rules().stream().map(rule -> DynamicTest.dynamicTest(rule.title(), () -> check(rule)));
  }

  private static void check(Rule rule) throws Exception {
    String expected = basex.run(rule.xquery(), SHELF, OTHER);
    assertThat(basex.normalize(database.row(RUN, rule.xmlql()))).isEqualTo(expected);
    try (TestDatabase navigating = database.another("indexes=false")) {
      assertThat(basex.normalize(navigating.row(RUN, rule.xmlql()))).isEqualTo(expected);
    }
  }
}
