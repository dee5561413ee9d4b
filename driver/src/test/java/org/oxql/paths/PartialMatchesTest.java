package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** The warning for a name that misses documents only because of a namespace or a prefix. */
class PartialMatchesTest {
  private static final String CURE = "ALTER COLLECTION c SET (namespaces = 'ignore')";
  private static final String CHANNEL = "<rss xmlns:atom='urn:atom'><channel>%s</channel></rss>";

  private final TestDatabase database = TestDatabase.open();
  private final TestDatabase navigating = database.another("indexes=false");
  private int stored;

  @AfterEach
  void close() {
    navigating.close();
    database.close();
  }

  private void store(String... documents) {
    for (String xml : documents) {
      database.put("c", "d" + ++stored, xml);
    }
  }

  /** The warnings, once both connections have agreed on them. */
  private List<String> warnings(String sql) {
    List<String> warnings = database.warnings(sql);
    assertThat(navigating.warnings(sql)).as("without indexes: %s", sql).isEqualTo(warnings);
    return warnings;
  }

  private void assertWarns(String sql, String... parts) {
    assertThat(warnings(sql)).as(sql).singleElement().asString().contains(parts);
  }

  private static String exists(String path) {
    return "SELECT name FROM c_Document WHERE XMLEXISTS('%s' PASSING this)"
        .formatted(path.replace("'", "''"));
  }

  private static String contains(String pattern) {
    return "SELECT name FROM c_Document WHERE this CONTAINS('%s')".formatted(pattern);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM c_Document, XMLTABLE('/r/a' PASSING this COLUMNS b INT) t",
        "SELECT n FROM c_Document, XMLTABLE('//a' PASSING this COLUMNS n FOR ORDINALITY) t",
        "SELECT b FROM c_Document LEFT JOIN XMLTABLE('//a' PASSING this COLUMNS b INT) t ON true",
        "SELECT v FROM c_Document, XMLTABLE('/r' PASSING this COLUMNS v INT PATH 'a[1]/b') t",
        "SELECT v FROM c_Document, XMLTABLE('/r' PASSING this COLUMNS v INT PATH 'count(a)') t",
        "SELECT name FROM c_Document WHERE XMLEXISTS('/r[a/b = 1]' PASSING this)",
        "SELECT name FROM c_Document WHERE NOT XMLEXISTS('//a/text()' PASSING this)",
        "SELECT name FROM PDocument WHERE XMLEXISTS('//*/following::a' PASSING this)",
        "SELECT XMLEXISTS('/r/a' PASSING this) FROM c_Document",
        "SELECT XMLQUERY('sum(/r/a/b)' PASSING this) FROM c_Document",
        "SELECT name FROM c_Document WHERE this CONTAINS('a/b = 1')",
        "SELECT name FROM c_Element WHERE this CONTAINS('//a')",
        "SELECT name FROM c_Element WHERE this CONTAINS('a')",
        "SELECT this CONTAINS('a') FROM c_Document",
        "SELECT XQL_VALUE(this, '/r/a!text()') FROM c_Document",
        "SELECT XQL_COUNT(this, 'a') FROM c_Element WHERE name = 'r'",
        "SELECT XQL_QUERY(this, '//b/ancestor(a)') FROM c_Document",
        "SELECT text FROM TABLE(XQL('c', '/r[not a]'))"
      })
  void everyWayToAskWarnsOnceAndTheCureSettlesIt(String sql) {
    store(
        "<r><a><b>1</b></a><a><b>1</b></a></r>",
        "<r xmlns:u='urn:u'><u:a><b>1</b></u:a><u:a><b>1</b></u:a></r>",
        "<r xmlns:u='urn:u'><u:a><b>1</b></u:a></r>",
        "<r><other/></r>");
    assertWarns(sql, "name 'a'", "misses 2 of 4 documents", "u:a", "urn:u", CURE);
    database.update(CURE);
    assertThat(warnings(sql)).isEmpty();
  }

  @Test
  void aNameThatMissesEveryDocumentIsToldItsDefaultNamespace() {
    store("<r xmlns='urn:d'><a/></r>", "<r xmlns='urn:d'><a/></r>");
    assertWarns(exists("/r/a"), "'r'", "2 of 2", "XMLNAMESPACES(DEFAULT 'urn:d')", "*:r");
    store("<r><a/></r>");
    assertWarns(exists("/r/a"), "2 of 3");
    assertThat(warnings(exists("/r/a")).get(0)).doesNotContain("DEFAULT");
    database.update("DELETE FROM c_Document WHERE name <> 'd3'");
    assertThat(warnings(exists("/r/a"))).isEmpty();
  }

  @Test
  void xmlValuesAndOldVersionsAreToldToo() {
    assertWarns("SELECT XMLEXISTS('/r' PASSING '<r xmlns=\"urn:d\"/>'::xml)", "DEFAULT 'urn:d'");
    store("<r xmlns='urn:d'/>");
    database.update("UPDATE c_Document SET this = '<r/>'");
    assertWarns("SELECT XMLEXISTS('/r' PASSING this) FROM c_Version", "DEFAULT 'urn:d'");
  }

  @Test
  void attributesAndInferredTablesWarn() {
    store(
        "<r><a href='1'/><a href='2'/></r>",
        "<r xmlns:x='urn:x'><a x:href='3'/><a x:href='4'/></r>");
    assertWarns("SELECT _id FROM c.a WHERE this CONTAINS('@href')", "'@href'", "x:href", "1 of 2");
    assertWarns("SELECT _id FROM c.a WHERE XMLEXISTS('@href' PASSING this)", "@*:href", "1 of 2");
    assertWarns("SELECT XQL_VALUE(this, '@x:href') FROM c.a", "'@x:href'", "no namespace");
  }

  @Test
  void anUndeclaredPrefixMeansWhatEachRootSays() {
    store("<r xmlns:p='urn:1'><p:a/></r>", "<r xmlns:p='urn:2'><p:a/></r>", "<r><b/></r>");
    assertThat(warnings(exists("/r/p:a"))).isEmpty();
    store("<r xmlns:q='urn:1'><q:a/></r>");
    assertWarns(exists("/r/p:a"), "1 of 4", "q:a");
    assertWarns(exists("/r/p:*"), "'p'", "XMLNAMESPACES");
  }

  @Test
  void aNamesakeThatThePathWouldNotReachIsNoMiss() {
    store("<r><a><b/></a></r>", "<r xmlns:u='urn:u'><x><u:a><b/></u:a></x><u:a/></r>");
    for (String path : List.of("/r/a/b", "/r/a[b]", "/r/a[b = 1]", "/r/*[local-name() = 'y']/a")) {
      assertThat(warnings(exists(path))).as(path).isEmpty();
    }
    assertWarns(exists("//a/b"), "1 of 2");
  }

  @Test
  void aChoiceWithinTheSameDocumentsIsNoMiss() {
    store(CHANNEL.formatted("<link/><atom:link/>"), CHANNEL.formatted("<link/>"));
    for (String path : List.of("//link", "/rss/channel/link", "//atom:link")) {
      assertThat(warnings(exists(path))).as(path).isEmpty();
      assertThat(warnings(contains(path))).as(path).isEmpty();
    }
    store(CHANNEL.formatted("<atom:link/>"));
    assertWarns(exists("//link"), "1 of 3", "atom:link");
  }

  @Test
  void aQueryThatNamesBothMissesNeither() {
    store("<r xmlns:u='urn:u'><a><b/></a></r>", "<r xmlns:u='urn:u'><u:a><u:b/></u:a></r>");
    for (String path : List.of("//a | //u:a", "/r[a or u:a]", "//a/* | //u:a/*", "//*:a")) {
      assertThat(warnings(exists(path))).as(path).isEmpty();
      assertThat(warnings(contains(path))).as(path).isEmpty();
    }
    assertThat(
            warnings(
                """
                SELECT COALESCE(x, y) FROM c_Document,
                  XMLTABLE('/r' PASSING this COLUMNS x VARCHAR PATH 'a', y VARCHAR PATH 'u:a') t"""))
        .isEmpty();
    assertWarns(exists("(//a | //u:a)/b"), "'b'", "u:b");
    assertWarns(exists("//a | /r"), "'a'");
  }

  @Test
  void callsThatDifferOnlyInNamespacesCoverForEachOther() {
    store("<r xmlns='urn:1'><a>1</a></r>", "<u:r xmlns:u='urn:2'><u:a>2</u:a></u:r>");
    String table =
        """
        SELECT a FROM c_Document,
          XMLTABLE(XMLNAMESPACES(DEFAULT '%s'), '/r' PASSING this COLUMNS a INT) t""";
    String union = table.formatted("urn:1") + " UNION ALL " + table.formatted("urn:2");
    assertThat(warnings(union)).isEmpty();
    assertThat(warnings(contains("/r") + " OR this CONTAINS('/u:r')")).isEmpty();
    assertThat(
            warnings(
                "SELECT COALESCE(XQL_VALUE(this, 'r'), XQL_VALUE(this, 'u:r')) FROM c_Document"))
        .isEmpty();
    assertWarns("SELECT XQL_VALUE(this, '/r') FROM c_Document WHERE this CONTAINS('/*:r')", "u:r");
    store("<r xmlns='urn:3'><a>3</a></r>");
    assertWarns(union, "1 of 3", "urn:3");
  }

  @Test
  void aNameThatMissesFromManyElementsWarnsOnce() {
    store("<r xmlns='urn:d'><x><a/></x><y><a/></y></r>", "<r xmlns='urn:d'><y><a/></y></r>");
    assertWarns("SELECT XMLQUERY('a' PASSING this) FROM c_Element", "name 'a' misses");
  }

  @Test
  void documentsThatAreNotPassedAreNotMissed() {
    store("<r><a/></r>", "<u:r xmlns:u='urn:u'><u:a/></u:r>");
    for (String sql :
        List.of(
            "SELECT XQL_COUNT(this, '/r/a') FROM c_Document WHERE name = '%s'",
            "SELECT 1 FROM c_Document, XMLTABLE('/r' PASSING this COLUMNS a XML) WHERE name = '%s'")) {
      assertThat(warnings(sql.formatted("d1"))).isEmpty();
      assertWarns(sql.formatted("d2"), "u:r");
    }
  }

  @Test
  void eachCollectionIsCuredByItsOwnName() {
    store("<r xmlns='urn:d'/>");
    database.update("CREATE COLLECTION \"order\"");
    database.update("INSERT INTO order_Document (name, this) VALUES ('o', '<r xmlns=\"urn:e\"/>')");
    String sql = "SELECT collection FROM PDocument WHERE XMLEXISTS('/r' PASSING this)";
    List<String> warnings = warnings(sql);
    assertThat(warnings).hasSize(2);
    String warning =
        warnings.stream().filter(each -> each.contains("urn:e")).findAny().orElseThrow();
    database.update(warning.substring(warning.indexOf("ALTER COLLECTION")));
    assertThat(database.rows(sql)).containsExactly("order");
    assertThat(navigating.rows(sql)).containsExactly("order");
    assertWarns(sql, "urn:d", CURE);
  }

  @Test
  void xmlQlWarnsOfItsOneDocumentAndTakesTheCure() {
    store("<r xmlns:u='urn:u'><u:a u:k='1'><x><u:b>2</u:b></x></u:a></r>", "<r><a k='3'/></r>");
    String sql =
        """
        SELECT this FROM TABLE(XMLQL(
          'WHERE <r><a k=$k><*.b>$b</></></> IN "d1" CONSTRUCT <v k=$k>$b</>'))""";
    assertWarns(sql, "'a'", "d1", "/r/u:a", CURE);
    database.update(CURE);
    assertThat(warnings(sql)).isEmpty();
    assertThat(database.row(sql)).contains("<v k=\"1\">2</v>");
  }
}
