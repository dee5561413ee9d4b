package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An XMLTABLE that is read as path columns gives what evaluating it on parsed text gives. */
class XmlTableScanTest extends DatabaseTestCase {
  private static final List<String> ROW_PATHS =
      List.of(
          "//item",
          "/shop/order/item",
          "//order[@id > 3]/item",
          "//item[2]",
          "//item[last()]",
          "//item/@sku",
          "//order");
  private static final List<String> COLUMNS =
      List.of(
          "VARCHAR PATH 'name'",
          "VARCHAR(20) PATH '@sku'",
          "VARCHAR PATH '.'",
          "VARCHAR PATH 'missing' DEFAULT 'a'",
          "VARCHAR PATH 'name' DEFAULT 'b'",
          "VARCHAR PATH '/shop/@city'",
          "INTEGER PATH '../@id'",
          "INTEGER PATH 'qty' DEFAULT 2",
          "BIGINT PATH 'count(*)'",
          "DECIMAL(6, 1) PATH 'price'",
          "DECIMAL(6, 3) PATH 'price'",
          "DECIMAL PATH 'price'",
          "DOUBLE PATH 'price'",
          "FOR ORDINALITY");

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void storedAndParsedDocumentsGiveTheSameRows(long seed) {
    Random random = new Random(seed);
    db.store(shop(random), shop(random));
    for (int round = 0; round < 20; round++) {
      String first = pick(random, COLUMNS);
      String second = pick(random, COLUMNS.subList(0, COLUMNS.size() - 1));
      String bound =
          first.startsWith("VARCHAR")
              ? pick(random, List.of("'a'", "' a'", "'b'"))
              : pick(random, List.of("2", "1.3"));
      String query =
          "SELECT d.name, t.* FROM c_Document d, XMLTABLE('%s' PASSING NODE COLUMNS a %s, b %s) t WHERE t.a %s"
              .formatted(
                  pick(random, ROW_PATHS),
                  first,
                  second,
                  pick(random, List.of("= " + bound, ">= " + bound, "IS NULL")));
      assertThat(db.rows(query.replace("NODE", "d.this")))
          .as("seed %d: %s", seed, query)
          .isEqualTo(
              db.indexed.rows(query.replace("NODE", "XMLPARSE(DOCUMENT CAST(d.this AS VARCHAR))")));
    }
  }

  @Test
  void aFilterNeverHidesAValueThatDoesNotFit() {
    db.store("<r><i k='a' n='1'/><i k='b' n='x'/></r>");
    String sql =
        "SELECT t.k FROM c_Document d, XMLTABLE('/r/i' PASSING d.this COLUMNS k VARCHAR PATH '@k', n INTEGER PATH '@n') t WHERE t.k = 'a'";
    assertThat(db.indexed.failure(sql).getMessage()).contains("d1.xml", "column n", "'x'");
  }

  @Test
  void aLengthLetsAFilterUseTheIndexUntilATextIsTooLong() {
    db.store("<r><i k='a' n='abc'/>" + "<i k='b' n='x'/>".repeat(300) + "</r>");
    String sql =
        "SELECT t.n FROM c_Document d, XMLTABLE('/r/i' PASSING d.this COLUMNS k VARCHAR(1) PATH '@k', n VARCHAR(3) PATH '@n') t WHERE t.k = 'a'";
    assertThat(db.rows(sql)).containsExactly("abc");
    assertThat(db.indexed.plan(sql)).contains("value index /r/i/@k");
    assertThat(Fetched.by(db.indexed, sql)).isLessThan(10);
    db.store("<r><i k='b' n='abcd'/></r>");
    assertThat(db.indexed.failure(sql).getMessage()).contains("d2.xml", "too long for VARCHAR(3)");
    db.run("DELETE FROM c_Document WHERE name = 'd2.xml'");
    assertThat(db.rows(sql)).containsExactly("abc");
  }

  @Test
  void aParameterAsAColumnsPathUsesTheIndex() {
    db.store("<r><i k='a' m='b' n='1'/>" + "<i k='b' m='c' n='2'/>".repeat(300) + "</r>");
    String sql =
        "SELECT t.n FROM c_Document d, XMLTABLE('/r/i' PASSING d.this COLUMNS k VARCHAR PATH ?, n INT PATH '@n') t WHERE t.k = ?";
    assertThat(db.rows(sql, "@k", "a")).containsExactly("1");
    assertThat(db.rows(sql, "@m", "b")).containsExactly("1");
    assertThat(db.indexed.plan(sql, "@m", "b")).contains("value index /r/i/@m");
    assertThat(db.indexed.failure(sql, null, "b").getMessage()).contains("PATH", "NULL");
  }

  @Test
  void xpathExistsUsesTheIndex() {
    db.store("<r xmlns='u'>" + "<i k='b'/>".repeat(300) + "</r>", "<r xmlns='u'><i k='a'/></r>");
    String sql = "SELECT name FROM c_Document WHERE xpath_exists(?, this, ARRAY[['p', 'u']])";
    assertThat(db.rows(sql, "//p:i[@k = 'a']")).containsExactly("d2.xml");
    assertThat(db.indexed.plan(sql, "//p:i[@k = 'a']")).contains("value index");
  }

  @Test
  void theLengthOfMixedContentIsThatOfAllItsText() {
    db.store("<r><i k='a'>ab</i><i k='b'>ab<b>cd</b></i></r>");
    String sql =
        "SELECT t.n FROM c_Document d, XMLTABLE('/r/i' PASSING d.this COLUMNS k VARCHAR PATH '@k', n VARCHAR(3) PATH '.') t WHERE t.k = 'a'";
    assertThat(db.indexed.failure(sql).getMessage()).contains("too long for VARCHAR(3)");
  }

  @Test
  void nestedRowsEachGetAllThatLiesInsideThem() {
    db.store("<p n='1'><v>a</v><p n='2'><v>b</v></p></p>");
    assertThat(
            db.rows(
                "SELECT p.n, t.v FROM c.p, XMLTABLE('.//v' PASSING p.this COLUMNS v VARCHAR PATH '.') t"))
        .containsExactly("1|a", "1|b", "2|b");
  }

  private static String shop(Random random) {
    StringBuilder xml = new StringBuilder("<shop city='" + pick(random, List.of("a", "b")) + "'>");
    for (int order = 0; order < 8; order++) {
      xml.append("<order id='").append(order).append("'>");
      for (int item = random.nextInt(4); item > 0; item--) {
        xml.append("<item sku='").append(pick(random, List.of("a", "b", "c "))).append("'>");
        xml.append(
            pick(
                random,
                List.of(
                    "", "<name>a</name>", "<name> a</name>", "<name>a<b/>b</name>", "<name/>")));
        xml.append(pick(random, List.of("", "<qty>1</qty>", "<qty> 2 </qty>")));
        xml.append(
            pick(
                random,
                List.of("", "<price>1.25</price>", "<price>1.3</price>", "<price>2</price>")));
        xml.append("</item>");
      }
      xml.append("</order>");
    }
    return xml + "</shop>";
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
