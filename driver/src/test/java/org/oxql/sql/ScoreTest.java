package org.oxql.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** BM25 over stored nodes, against the formula. */
class ScoreTest {
  private static final String SCORE =
      "SELECT XQL_SCORE(this, 'red') FROM c_Element WHERE text = 'red red barn'";

  @ParameterizedTest
  @ValueSource(strings = {"indexes=true", "indexes=false"})
  void theCorpusIsThePathAndFollowsChanges(String indexes) {
    try (TestDatabase database = TestDatabase.open(indexes)) {
      database.put("c", "a.xml", "<r><p>red red barn</p><p>old gate</p><q>red</q></r>");
      assertScore(database, 2, 1, 2.5);
      database.put("c", "b.xml", "<r><p>a <b>Red</b> door ajar</p></r>");
      assertScore(database, 3, 2, 3);
      database.update("DELETE FROM c_Document WHERE name = 'b.xml'");
      assertScore(database, 2, 1, 2.5);
    }
  }

  private static void assertScore(
      TestDatabase database, int texts, int withRed, double meanLength) {
    double rarity = Math.log(1 + (texts - withRed + 0.5) / (withRed + 0.5));
    double expected = rarity * 2 * 2.2 / (2 + 1.2 * (0.25 + 0.75 * 3 / meanLength));
    assertThat(Double.parseDouble(database.row(SCORE))).isCloseTo(expected, within(1e-12));
  }
}
