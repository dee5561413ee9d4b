package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which queries are warned of a doubt, and which are left in peace. */
class DoubtWarningsTest {
  private static final String READINGS =
      "<log><r id='1' rain='2.5' no='1.1'/><r id='2' rain='N/A' no='1.10'/>"
          + "<r id='3' rain='10' no='2'/><r id='4' rain='7' no='3'/></log>";
  private static final String PROJECT =
      "<project name='p'><used><dep a='x'><ex/><ex/></dep><dep a='y'/></used>"
          + "<managed><dep a='x'/><dep a='z'/></managed></project>";

  private static Db db;

  @BeforeAll
  static void load() {
    db = new Db();
    db.store(READINGS, PROJECT);
    db.run("CREATE VIEW wet AS SELECT id, rain AS mm FROM c.r");
    db.run("CREATE VIEW used AS SELECT * FROM c.dep WHERE _path = '/project/used/dep'");
    db.run("CREATE VIEW placed AS SELECT a, _path AS place FROM c.dep");
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM c.r ORDER BY rain",
        "SELECT id FROM c.r WHERE rain > '5'",
        "SELECT id FROM c.r WHERE rain = '7'",
        "SELECT id FROM c.r WHERE rain IN ('7', '10')",
        "SELECT rain IN ('7', '10') FROM c.r",
        "SELECT id FROM c.r WHERE '7' IN (SELECT rain FROM c.r)",
        "SELECT id FROM c.r WHERE id <> 2 AND rain::decimal * 2 > 5",
        "SELECT DISTINCT rain FROM c.r",
        "SELECT rain FROM c.r UNION SELECT 'x'",
        "SELECT COUNT(*) FROM c.r GROUP BY rain",
        "SELECT COUNT(rain) FROM c.r",
        "SELECT MAX(COALESCE(rain, '0')) FROM c.r",
        "SELECT SUM(ROUND(rain + 1.0)) FROM c.r WHERE id <> 2",
        "SELECT SUM(TRY_CAST(rain AS DECIMAL)) FROM c.r",
        "SELECT SUM(CASE WHEN rain > '5' THEN 1 END) FROM c.r",
        "SELECT GREATEST(rain, '5') FROM c.r",
        "SELECT RANK() OVER (ORDER BY rain) FROM c.r",
        "SELECT MAX(rain) OVER () FROM c.r",
        "SELECT MAX(mm) FROM wet",
        "SELECT a.id FROM wet a JOIN wet b ON a.mm = b.mm",
        "SELECT id FROM c.r a WHERE EXISTS (SELECT 1 FROM c.log WHERE a.rain < '5')",
        "WITH t AS (SELECT LAG(rain) OVER (ORDER BY id) AS x FROM c.r) SELECT x FROM t ORDER BY x"
      })
  void aUseOfTheValuesIsWarnedOnce(String sql) {
    assertThat(db.run(sql)).singleElement().asString().contains("c.r.rain", "N/A", "ALTER");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM c.r WHERE no = 1.1",
        "SELECT CASE no WHEN 1.1 THEN 'first' END FROM c.r",
        "SELECT id FROM c.r ORDER BY no + 1"
      })
  void soIsAUseOfANumberWithTwoSpellings(String sql) {
    assertThat(db.run(sql)).singleElement().asString().contains("c.r.no", "1.10");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM c.dep",
        "SELECT DISTINCT a FROM c.dep",
        "SELECT COUNT(*) OVER () FROM c.dep",
        "SELECT COUNT(*) FROM placed WHERE a = 'x'",
        "SELECT MAX(XQL_VALUE(this, '@a')) FROM c.dep",
        "SELECT d.a FROM c.project p JOIN c.dep d ON d._parent_id = p._id",
        "SELECT d.a FROM c.project p JOIN c.dep d ON d._parent_id = p._id AND p._path = '/project'",
        "SELECT d.a FROM c.dep d JOIN (VALUES ('x'), ('y')) t(a) ON d.a = t.a",
        "SELECT u.a FROM used u JOIN c.dep d ON d.a = u.a",
        "SELECT name FROM c.project WHERE _id IN (SELECT _parent_id FROM c.dep)",
        "SELECT name FROM c.project p WHERE EXISTS (SELECT 1 FROM c.dep WHERE _parent_id = p._id)"
      })
  void mixingRolesIsWarnedOnce(String sql) {
    assertThat(db.run(sql)).singleElement().asString().contains("c.dep._path", "ADD TABLE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM c.r WHERE id = 2 ORDER BY id",
        "SELECT COUNT(*), MAX(id) FROM wet",
        "SELECT id FROM c.r WHERE rain IS NULL OR rain LIKE 'N%'",
        "SELECT rain IS NOT NULL, no + 1, COALESCE(rain, '0') FROM c.r",
        "SELECT rain FROM c.r UNION ALL SELECT 'x'",
        "SELECT LAG(rain) OVER (ORDER BY id) FROM c.r",
        "SELECT (SELECT rain FROM c.r WHERE id = 1)",
        "SELECT SUM(NULLIF(rain, 'N/A')::decimal) FROM c.r",
        "SELECT SUM(CASE WHEN rain IN ('N/A', '-') THEN '0' ELSE rain END::decimal) FROM c.r",
        "SELECT SUM(REPLACE(rain, 'N/A', '0')::decimal) FROM c.r",
        "SELECT id FROM c.r ORDER BY LENGTH(rain)",
        "SELECT a FROM c.dep WHERE a = 'x' ORDER BY a",
        "SELECT a, ROW_NUMBER() OVER (ORDER BY _id) FROM c.dep",
        "SELECT COUNT(*) FROM used",
        "SELECT COUNT(*) FROM placed WHERE place LIKE '%used%'",
        "SELECT _path, COUNT(*) FROM c.dep GROUP BY _path ORDER BY _path",
        "SELECT COUNT(DISTINCT _path) FROM c.dep",
        "SELECT COUNT(*) OVER (PARTITION BY _path) FROM c.dep",
        "SELECT COUNT(*) FILTER (WHERE _path LIKE '%used%') FROM c.dep",
        "SELECT SUM(CASE WHEN _path LIKE '%used%' THEN 1 END) FROM c.dep",
        "SELECT COUNT(*) FROM c.dep WHERE XMLEXISTS('parent::used' PASSING this)",
        "SELECT d.a FROM c.project p LEFT JOIN c.dep d ON d._parent_id = p._id AND d._path > ''",
        "SELECT d.a FROM c.dep d JOIN c.ex e ON e._parent_id = d._id WHERE e._path LIKE '%used%'",
        "SELECT t.b FROM c.dep d, XMLTABLE('.' PASSING d.this COLUMNS b VARCHAR PATH '@a') t",
        "SELECT t.b FROM c.dep d, LATERAL (SELECT UPPER(d.a) AS b) t"
      })
  void otherQueriesAreLeftInPeace(String sql) {
    assertThat(db.run(sql)).isEmpty();
  }

  @Test
  void aValueThatFailsNamesTheCure() {
    assertThat(db.indexed.failure("SELECT SUM(rain) FROM c.r").getMessage())
        .contains("'N/A' is not a valid DECIMAL")
        .contains("nulls = 'N/A'");
  }

  @Test
  void aCachedPlanFollowsTheData() {
    try (Db changing = new Db()) {
      String sql = "SELECT MAX(v) FROM c.r";
      changing.store("<log><r v='01'/><r v='2'/><r v='3'/></log>");
      assertThat(changing.run(sql)).isEmpty();
      changing.store("<log><r v='N/A'/></log>");
      assertThat(changing.run(sql)).singleElement().asString().contains("N/A");
      changing.run("DELETE FROM c_Document WHERE name = 'd2.xml'");
      assertThat(changing.run(sql)).isEmpty();
    }
  }
}
