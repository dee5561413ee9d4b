package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** Equality with a short text is answered by the value index alone, wherever that is right. */
class EqualityFromIndexTest {
  private static final String LONGEST_WHOLE = "x".repeat(39);
  private static final List<String> TEXTS =
      List.of(
          "a b",
          "A b",
          "a",
          "?",
          "7",
          "07",
          "",
          "é",
          LONGEST_WHOLE,
          LONGEST_WHOLE + "y",
          "a\u0001");
  private static final List<String> NEVER_STORED = List.of(" a", "a  b", "a b ", "\ud800", "7.0");

  private final TestDatabase indexed = TestDatabase.open();
  private final TestDatabase navigated = indexed.another("indexes=false");

  @AfterEach
  void close() {
    navigated.close();
    indexed.close();
  }

  /** Padded, so that the document is too long to be read without asking the index. */
  private static String document(String more) {
    StringBuilder xml = new StringBuilder("<?xml version='1.1'?><r>");
    for (String text : TEXTS) {
      xml.append("<e k='%1$s'><v>%1$s</v></e>".formatted(text.replace("\u0001", "&#1;")));
    }
    return xml + more + "<e k='z'><v>z</v></e>".repeat(200) + "</r>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<e k=' a'><v> a</v></e><e k='a  b'><v>a  b</v></e>",
        "<e><v xml:space='preserve'>a b </v></e>",
        "<e><v>a<!-- c --> b</v></e><e><v><i>a</i></v></e>",
        "<e><v xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='true'/></e><e/>"
      })
  void theAnswersAreThoseOfNavigation(String oddElements) {
    indexed.put("c", "replaced", document("")).put("c", "odd", document(oddElements));
    indexed.put("c", "last", document(""));
    compareAll();
    indexed.update(
        "UPDATE c_Document SET this = ? WHERE name = 'replaced'", document("<e k='a'/>"));
    compareAll();
    // The statistics forget the odd texts, while the index keeps them as an old version.
    indexed.update("DELETE FROM c_Document WHERE name = 'odd'");
    compareAll();
  }

  private void compareAll() {
    int found = 0;
    for (List<String> texts : List.of(TEXTS, NEVER_STORED)) {
      for (String text : texts) {
        found += compare("SELECT _id FROM c.e WHERE v = ?", text);
        found += compare("SELECT COUNT(*) FROM c.e WHERE k = ?", text);
        for (String step : List.of("v", "@k")) {
          String path = "/r/e[%s = \"%s\"]".formatted(step, text);
          found += compare("SELECT doc_id, element_id FROM c_Element WHERE this CONTAINS(?)", path);
          found +=
              compare(
                  "SELECT d.name, t.n FROM c_Document d, XMLTABLE('%s' PASSING d.this COLUMNS n INT PATH 'count(preceding-sibling::e)') t"
                      .formatted(path));
        }
      }
    }
    assertThat(found).isGreaterThan(8 * TEXTS.size());
  }

  private int compare(String sql, Object... parameters) {
    List<String> expected = navigated.rows(sql, parameters);
    assertThat(indexed.rows(sql, parameters))
        .as("%s with %s", sql, List.of(parameters))
        .containsExactlyInAnyOrderElementsOf(expected);
    return expected.size();
  }

  @Test
  void noNodeIsFetchedUnlessTheTermIsCut() {
    indexed.put("c", "one", document("")).put("c", "two", document(""));
    String count = "SELECT COUNT(*) FROM c_Attribute WHERE this CONTAINS('//@k = \"%s\"')";
    assertThat(indexed.row(count.formatted(LONGEST_WHOLE))).isEqualTo("2");
    assertThat(analysis(count.formatted(LONGEST_WHOLE))).contains("value index", "fetched: 0");
    assertThat(analysis(count.formatted(LONGEST_WHOLE + "y"))).contains("fetched: 2");
  }

  private String analysis(String sql) {
    return String.join("\n", indexed.rows("EXPLAIN ANALYZE " + sql));
  }
}
