package org.oxql.xmlql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oxql.xmlql.RulesTest.RUN;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

/** Seeded random queries. The property {@code oxql.fuzz.xmlql} multiplies their number. */
class FuzzTest {
  private static final int SCALE = Integer.getInteger("oxql.fuzz.xmlql", 1);
  private static final List<String> PIECES =
      Splitter.on(' ')
          .splitToList(
              "< > </ </> /> { } ( ) [ ] $ $x $y \" ' . , | * + ? = != 1 -0.5 : % \\ \n \uD83D 😀 IN NOT"
                  + " OR WHERE CONSTRUCT GROUP-BY ORDER-BY ELEMENT_AS ID=F( count( text( xmlns=");

  @Test
  void randomQueriesAgreeWithXquery() throws Exception {
    int withRows = 0;
    try (TestDatabase database = TestDatabase.open();
        Basex basex = new Basex()) {
      database.put("c", "s.xml", "<a/>").put("c", "o.xml", "<a/>");
      for (int seed = 0; seed < 20 * SCALE; seed++) {
        RandomQuery generator = new RandomQuery(new Random(seed * 7_919L));
        String first = generator.document(4);
        String second = generator.document(3);
        database.update("UPDATE c_Document SET this = ? WHERE name = 's.xml'", first);
        database.update("UPDATE c_Document SET this = ? WHERE name = 'o.xml'", second);
        RandomQuery.Both query = generator.query();
        String expected = basex.run(query.xquery(), first, second);
        String actual;
        try {
          actual = basex.normalize(database.row(RUN, query.xmlql()));
        } catch (IllegalStateException e) {
          throw new AssertionError("Seed " + seed + ": " + query.xmlql(), e);
        }
        assertThat(actual).as("seed %d: %s", seed, query.xmlql()).isEqualTo(expected);
        withRows += expected.equals("<Result/>") ? 0 : 1;
      }
    }
    assertThat(withRows).isGreaterThan(5 * SCALE);
  }

  @Test
  void damagedQueriesGiveXmlOrAnErrorWithItsPlace() throws Exception {
    List<RulesTest.Rule> rules = RulesTest.rules();
    try (TestDatabase database = RulesTest.shelves();
        Basex basex = new Basex()) {
      for (int seed = 0; seed < 300 * SCALE; seed++) {
        Random random = new Random(seed * 7_919L);
        StringBuilder query = new StringBuilder(rules.get(seed % rules.size()).xmlql());
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
          int at = random.nextInt(query.length());
          query.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
        }
        try {
          assertThat(basex.normalize(database.row(RUN, query.toString()))).startsWith("<");
        } catch (IllegalStateException e) {
          assertThat(e.getMessage())
              .as("seed %d: %s", seed, query)
              .containsPattern("XML-QL query at line \\d+, column \\d+");
        }
      }
    }
  }
}
