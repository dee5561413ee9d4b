package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of work that a scan takes over, shown by the rows and by the plan. */
class PushDownTest {
  private static final int ORDERS = 3_000;
  private static Db db;

  /** Order n has the key k{n}, n % 3 lines, and a note that names a quince only for n = 77. */
  @BeforeAll
  static void load() {
    db = new Db();
    StringBuilder xml = new StringBuilder("<orders>");
    for (int n = 0; n < ORDERS; n++) {
      xml.append(
          "<po key='k%d' n='%d'><note>%s %d</note>"
              .formatted(n, n, n == 77 ? "quince" : "pear", n));
      for (int line = 1; line <= n % 3; line++) {
        xml.append("<line><qty>%d</qty><price>%d.25</price></line>".formatted(line, n));
      }
      xml.append("</po>");
    }
    db.store(xml + "</orders>", "<orders><po key='other' n='-1'><note/></po></orders>");
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT n FROM c.po WHERE key = 'k12'; 12; value index
          SELECT n FROM c.po WHERE key IN ('k12', 'k3', 'none'); 3 12; value index
          SELECT n FROM c.po WHERE n > 4.5 AND n < 7; 5 6; value index
          SELECT n FROM c.po WHERE NOT (n >= 0); -1; value index
          SELECT n FROM c.po WHERE note LIKE 'quin%'; 77; value index
          SELECT n FROM c.po WHERE note LIKE '%inc%7'; 77; LIKE
          SELECT n FROM c.po WHERE note ILIKE 'QUIN%'; 77; ILIKE
          SELECT qty FROM c.line WHERE price = 5.25; 1 2; value index
          SELECT n FROM c.po WHERE _doc_id = 2; -1; seek by key
          SELECT _parent_table FROM c.orders WHERE _parent_id IS NULL; NULL NULL; IS NULL
          SELECT n FROM c.po WHERE this CONTAINS('note $related$ "quince"'); 77; word index
          SELECT n FROM c.po WHERE this CONTAINS('@key = "k5"') OR n = 9; 5 9; value index
          SELECT n FROM c.po WHERE NOT this CONTAINS('line') AND n BETWEEN 1 AND 6; 3 6; NOT this CONTAINS
          SELECT n FROM c.po WHERE XMLEXISTS('line[price = $p]' PASSING this, 4.25 AS p); 4; value index
          SELECT name FROM c_Document WHERE XMLEXISTS('//po[@key = "other"]' PASSING this); d2.xml; value index
          SELECT doc_id FROM c_Document WHERE name = 'd2.xml'; 2; seek by key
          SELECT dewey FROM c_Element WHERE name = 'note' AND text = 'pear 1'; 1.2.1; value index
          SELECT element_id FROM c_Attribute WHERE path = '/orders/po/@key' AND text = 'k0'; 2; value index
          SELECT name FROM c_Element WHERE doc_id = 2 AND depth > 1; po note; seek by key
          SELECT position FROM c_Word WHERE word = 'quince'; 1; word index
          SELECT n FROM c.po ORDER BY _id LIMIT 2 OFFSET 3; 3 4; fetch
          SELECT COUNT(*) FROM c.po WHERE n BETWEEN 10 AND 19; 10; aggregate
          SELECT qty, COUNT(*), SUM(price), MAX(price) FROM c.line WHERE price < 5 GROUP BY qty; 1|3|7.75|4.25 2|1|2.25|2.25; group by
          SELECT COUNT(*), SUM(n), MIN(key) FROM c.po WHERE key = 'none'; 0|NULL|NULL; aggregate
          SELECT p.key, l.qty FROM c.po p JOIN c.line l ON l._parent_id = p._id WHERE p.n = 2; k2|1 k2|2; merge join
          SELECT p.key, l.qty FROM c.po p LEFT JOIN c.line l ON l._parent_id = p._id WHERE p.n IN (0, 1); k0|NULL k1|1; merge join
          SELECT p.key, l.qty FROM c.line l RIGHT JOIN c.po p ON l._parent_id = p._id WHERE p.n IN (0, 1); k0|NULL k1|1; merge join
          SELECT d.name FROM c_Element e JOIN c_Document d ON d.doc_id = e.doc_id WHERE e.text = 'quince 77'; d1.xml; merge join
          SELECT t.* FROM c_Document d, XMLTABLE('//line' PASSING d.this COLUMNS k VARCHAR PATH '../@key', qty INTEGER) t WHERE t.k = 'k2'; k2|1 k2|2; value index
          SELECT t.* FROM c.po p, XMLTABLE('line' PASSING p.this COLUMNS i FOR ORDINALITY, twice INTEGER PATH 'qty * 2') t WHERE p.n = 2; 1|2 2|4; XMLTABLE
          """)
  void oneScanDoesItAll(String sql, String rows, String sign) {
    assertThat(String.join(" ", db.rows(sql))).isEqualTo(rows);
    String plan = db.indexed.plan(sql);
    assertThat(plan).contains(sign).containsOnlyOnce("StoreScan");
    assertThat(plan).doesNotContainPattern("Filter|condition|Join|Sort|Limit|Aggregate|Correlate");
    assertThat(db.navigating.plan(sql))
        .contains("navigation")
        .doesNotContain("value index", "word index");
  }

  @Test
  void whatCannotBeTranslatedStaysAboveTheScan() {
    String sql = "SELECT n FROM c.po WHERE n < 20 AND (UPPER(key) = 'K12' OR n = 3)";
    assertThat(db.rows(sql)).containsExactly("3", "12");
    assertThat(db.indexed.plan(sql)).contains("UPPER", "value index");
  }

  @Test
  void aPlanIsSharedByItsParameterValues() {
    String sql = "SELECT n FROM c.po WHERE key = ? OR this CONTAINS(?)";
    assertThat(db.rows(sql, "k1", "@n = 2")).containsExactly("1", "2");
    assertThat(db.rows(sql, null, "@n = 5")).containsExactly("5");
    assertThat(db.rows(sql, "k7", null)).containsExactly("7");
  }

  @Test
  void keysAreFoundBySeeking() {
    String id = db.indexed.row("SELECT _id FROM c.po WHERE n = 2000");
    assertThat(db.rows("SELECT key FROM c.po WHERE _id = " + id)).containsExactly("k2000");
    assertThat(db.rows("SELECT qty FROM c.line WHERE _parent_id = " + id))
        .containsExactly("1", "2");
    assertThat(Fetched.by(db.indexed, "SELECT qty FROM c.line WHERE _parent_id = " + id))
        .isLessThan(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "SELECT COUNT(*) FROM c_Element WHERE name = 'line'; 3000",
        "SELECT COUNT(*) FROM c.po; 3001",
        "SELECT * FROM c_Element WHERE 1 = 0; ''",
        "SELECT * FROM (SELECT * FROM c.po) t LIMIT 0; ''"
      })
  void someAnswersNeedNoNode(String sql, String rows) {
    assertThat(String.join(" ", db.rows(sql))).isEqualTo(rows);
    assertThat(Fetched.by(db.indexed, sql)).isZero();
  }

  @Test
  void onlyProjectedColumnsAreRead() {
    long one = Fetched.by(db.indexed, "SELECT n FROM c.po");
    assertThat(Fetched.by(db.indexed, "SELECT n, key, note FROM c.po")).isGreaterThan(one + ORDERS);
  }

  @Test
  void aHashJoinHoldsTheSmallerSide() {
    String sql = "SELECT COUNT(*) FROM c_Document d JOIN c.line l ON l.qty = d.version";
    assertThat(db.rows(sql)).containsExactly("4000");
    assertThat(db.indexed.plan(sql)).containsSubsequence("HashJoin", "c.line", "c_Document");
  }
}
