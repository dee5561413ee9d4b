package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** Each statement indexes with new buffers, which a word of any length may be the first to grow. */
class WordLengthsTest {
  private static final int LONGEST = 50;

  @ParameterizedTest
  @ValueSource(strings = {"x", "é", "ж"})
  void theWordsAfterOneOfAnyLengthAreFound(String letter) {
    try (TestDatabase database = TestDatabase.open()) {
      for (int length = 1; length <= LONGEST; length++) {
        database.put("c", length + ".xml", "<v>red " + letter.repeat(length) + " barn door</v>");
        String sql = "SELECT name FROM c_Document WHERE this CONTAINS('/v related \"barn door\"')";
        assertThat(database.rows(sql)).hasSize(length);
      }
      assertThat(database.rows("CHECK DATABASE")).isEmpty();
    }
  }
}
