package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.testing.TestDatabase;

/** Subqueries must not read their table once for each outer row. */
class SubqueryCostTest {
  private static final int ORDERS = 300;
  private static TestDatabase database;

  @BeforeAll
  static void load() {
    Random random = new Random(1);
    StringBuilder xml = new StringBuilder("<orders>");
    for (int order = 0; order < ORDERS; order++) {
      xml.append("<o n='").append(order).append("'>").append(values(random));
      for (int items = random.nextInt(4); items > 0; items--) {
        xml.append("<i>").append(values(random)).append("</i>");
      }
      xml.append("</o>");
    }
    database = TestDatabase.open().put("c", "a.xml", xml + "</orders>");
  }

  /** Each kind of key, and now and then none. */
  private static String values(Random random) {
    int n = random.nextInt(200);
    return n < 20
        ? "<q>%s</q>".formatted(n)
        : "<q>%s</q><price>%s.5</price><code>k%s</code><due>%s</due>"
            .formatted(random.nextInt(20), n, n, LocalDate.ofEpochDay(19_000 + n));
  }

  @AfterAll
  static void close() {
    database.close();
  }

  private static void assertSameAndLinear(String subquery, String join) {
    assertThat(database.rows(subquery))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(database.rows(join));
    assertThat(Fetched.by(database, subquery)).isLessThan(40L * ORDERS);
  }

  @ParameterizedTest
  @CsvSource({"_parent_id, _id", "price, price", "code, code", "due, due"})
  void aCorrelatedScanLooksItsKeyUp(String inner, String outer) {
    String condition = "i.%s = o.%s AND i.q > o.q + 1".formatted(inner, outer);
    String subquery = "SELECT n FROM c.o WHERE EXISTS (SELECT 1 FROM c.i WHERE " + condition + ")";
    assertThat(database.plan(subquery)).contains("Correlate", "filter=[" + inner + " = $cor");
    assertSameAndLinear(subquery, "SELECT DISTINCT n FROM c.o JOIN c.i ON " + condition);
  }

  @Test
  void aTotalIsComputedOnce() {
    assertSameAndLinear(
        "SELECT n FROM c.o WHERE price > (SELECT AVG(price) FROM c.i)",
        "SELECT n FROM c.o WHERE price > " + database.row("SELECT AVG(price) FROM c.i"));
  }

  @Test
  void notInReadsItsListOnce() {
    assertSameAndLinear(
        "SELECT n FROM c.o WHERE code NOT IN (SELECT code FROM c.i WHERE code IS NOT NULL)",
        "SELECT n FROM c.o LEFT JOIN c.i ON i.code = o.code WHERE o.code IS NOT NULL AND i.code IS NULL");
  }
}
