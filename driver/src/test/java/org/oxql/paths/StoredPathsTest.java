package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

/** What paths do only on stored documents: ranking, prefixes across a collection, long lists. */
class StoredPathsTest {
  private final TestDatabase database = TestDatabase.open();

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void aNodeIsRankedAmongTheNodesOfItsPath() {
    database.put("c", "one", "<r><t>red wine</t><t>red <i>red</i> rose</t><u>red</u></r>");
    database.put("c", "two", "<r><t>white</t></r>");
    // Three texts of mean length 2, two of them with the word: its rarity is ln(1 + 1.5 / 2.5).
    assertThat(
            database.rows(
                """
                SELECT CAST(ROUND(1000 * XQL_SCORE(this, 'red')) AS INTEGER), XQL_SNIPPET(this, 'red')
                FROM c_Element WHERE name = 't' ORDER BY doc_id, element_id"""))
        .containsExactly("470|red wine", "567|red red rose", "0|NULL");
  }

  @Test
  void eachDocumentSuppliesItsOwnPrefixes() {
    database.put("c", "one", "<r xmlns:p='urn:1'><p:a/></r>");
    database.put("c", "two", "<r xmlns:p='urn:2'><p:a/></r>");
    database.put("c", "three", "<r xmlns:p='urn:2'><a xmlns='urn:1'/></r>");
    database.put("c", "four", "<r><a/></r>");
    String sql = "SELECT name FROM c_Document WHERE XMLEXISTS('//p:a' PASSING this)";
    assertThat(database.rows(sql)).containsExactlyInAnyOrder("one", "two");
    assertThat(database.warnings(sql)).singleElement().asString().contains("2 of 4", "urn:1");
    assertThat(database.failure(sql.replace("p:", "q:")).getMessage()).contains("'q'");
  }

  @Test
  void warnsOfADefaultNamespaceWithAndWithoutIndexes() {
    database.put("c", "one", "<r xmlns='urn:d'><a/></r>");
    String sql = "SELECT name FROM c_Document WHERE XMLEXISTS('/r/a' PASSING this)";
    try (TestDatabase navigated = database.another("indexes=false")) {
      for (TestDatabase each : List.of(database, navigated)) {
        assertThat(each.warnings(sql)).singleElement().asString().contains("DEFAULT 'urn:d'");
      }
    }
  }

  @Test
  void sortsAndCountsListsLongerThanAnyBuffer() {
    String rows =
        IntStream.range(0, 6_000)
            .mapToObj(i -> "<a id='i" + i + "'><b>" + i + "</b></a>")
            .collect(Collectors.joining());
    database.put("c", "one", "<r>" + rows + "</r>");
    assertThat(
            database.row(
                """
                SELECT XQL_VALUE(this, '(//a/id(@id))[5000]'), t.* FROM c_Document,
                  XMLTABLE('/r/a[last()]' PASSING this COLUMNS
                    far VARCHAR PATH 'preceding::b[4000]',
                    sorted VARCHAR PATH '(//text()/ancestor::a)[3000]',
                    pairs INTEGER PATH 'count(../a/preceding-sibling::a[2])') t"""))
        .isEqualTo("5000|1999|2999|5998");
  }
}
