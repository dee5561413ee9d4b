package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

/** Words in elements with markup inside, where they may lie in different texts. */
class NearWordsTest {
  private static final String BOTH =
      "SELECT n FROM c.t WHERE this CONTAINS('. related \"red & barn\"')";

  @Test
  void wordsFarApartCostNoNodesAndThoseAtTheEndsOfOneElementAreFound() {
    String apart =
        ("<t>red</t>" + "<t>other</t>".repeat(40) + "<t>barn</t>" + "<t>x</t>".repeat(40))
            .repeat(100);
    String together =
        "<t n='1'>barn <i>and</i> <i>a</i> red</t><t n='2'>red barn</t><t>red</t><t>barn</t>";
    try (TestDatabase database = TestDatabase.open()) {
      database.put("c", "a.xml", "<r>" + apart + together + "</r>");
      assertThat(database.rows(BOTH)).containsExactly("1", "2");
      String plan = String.join("\n", database.rows("EXPLAIN ANALYZE " + BOTH));
      assertThat(plan).contains("word index").containsPattern("nodes fetched: [1-4]?\\d\\b");

      database.put(
          "c", "b.xml", "<r><t n='3'>red " + "<i>filler</i>".repeat(500) + " barn</t></r>");
      assertThat(database.rows(BOTH)).containsExactly("1", "2", "3");
    }
  }
}
