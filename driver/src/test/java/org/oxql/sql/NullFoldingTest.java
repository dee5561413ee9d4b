package org.oxql.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/**
 * A query with constants that the planner can fold must give the rows of the same query with
 * columns that hold those constants, which it cannot fold.
 */
class NullFoldingTest {
  private static final int ROUNDS = 40;

  /** In these forms, # stands for a number, @ for a condition, and ~ for a NULL number. */
  private static final List<String> QUERIES =
      List.of(
          "SELECT DISTINCT r.a FROM c.r r WHERE @",
          "SELECT DISTINCT #, @ FROM c.r r",
          "SELECT r.a, SUM(#) FROM c.r r WHERE @ GROUP BY r.a, r.b, r.s, r.nothing HAVING @",
          "SELECT DISTINCT r.a, q.b FROM c.r r LEFT JOIN c.r q ON r.a = q.a AND @ WHERE @",
          "SELECT DISTINCT r.a, q.b FROM c.r r JOIN c.r q ON @",
          "SELECT DISTINCT r.a, MAX(#) OVER (PARTITION BY # ORDER BY #) FROM c.r r WHERE @",
          "SELECT DISTINCT x FROM (SELECT # AS x, # AS y FROM c.r r) u WHERE ABS(x) <> y");

  private static final List<String> NUMBERS =
      List.of(
          "r.a",
          "r.b",
          "1",
          "~",
          "~",
          "ABS(#)",
          "(# + #)",
          "COALESCE(#, #)",
          "CASE WHEN @ THEN # ELSE # END");
  private static final List<String> CONDITIONS =
      List.of(
          "ABS(r.a) = ~",
          "r.b < 2",
          "LOWER(r.s) LIKE CAST(~ AS TEXT)",
          "# <> #",
          "# IN (#, 2)",
          "# IS NULL",
          "NOT (@)",
          "(@ AND @)",
          "(@ OR @)");
  private static final List<String> NULLS =
      List.of("(NULL + 1)", "CAST(NULL AS INT)", "NULLIF(1, 1)");

  /** The first forms of each list need no further choice. */
  private static final int LEAVES = 3;

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void foldingChangesNoRow(long seed) {
    Random random = new Random(seed);
    try (TestDatabase db = TestDatabase.open()) {
      db.update("CREATE COLLECTION c");
      db.put(
          "c",
          "a",
          "<t><r a='1' b='2' s='x'/><r a='2'/><r a='2' b='0' s='y'/><r a='9' nothing='1'/></t>");
      for (int round = 0; round < ROUNDS; round++) {
        String form =
            expand(pick(random, QUERIES), random, 3)
                .replace("c.r r", "(SELECT * FROM c.r WHERE a < 9) r");
        String folded = Pattern.compile("~").matcher(form).replaceAll(place -> pick(random, NULLS));
        assertThat(db.rows(folded))
            .as("seed %d: %s", seed, folded)
            .containsExactlyInAnyOrderElementsOf(db.rows(form.replace("~", "r.nothing")));
      }
    }
  }

  private static String expand(String form, Random random, int depth) {
    return Pattern.compile("[#@]")
        .matcher(form)
        .replaceAll(
            place -> {
              List<String> forms = place.group().equals("#") ? NUMBERS : CONDITIONS;
              String part = pick(random, depth > 0 ? forms : forms.subList(0, LEAVES));
              return Matcher.quoteReplacement(expand(part, random, depth - 1));
            });
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
