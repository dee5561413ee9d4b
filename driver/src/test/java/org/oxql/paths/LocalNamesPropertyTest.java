package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

/**
 * A collection that ignores namespaces must answer as documents without any do, and one that does
 * not must say how many documents that would gain.
 */
class LocalNamesPropertyTest {
  private static final int COLLECTIONS = 2 * Integer.getInteger("oxql.rounds", 1);
  private static final int QUERIES = 20;
  private static final Pattern PREFIX = Pattern.compile("\\b[pqd]:(?!:)");
  private static final String TABLE =
      """
      SELECT t.description FROM c%d_Document d,
        XMLTABLE(? PASSING d.this COLUMNS description VARCHAR PATH '%s') t ORDER BY 1""";

  private final TestDatabase database = TestDatabase.open();
  private final TestDatabase navigating = database.another("indexes=false");

  @AfterEach
  void close() {
    navigating.close();
    database.close();
  }

  private static String withoutPrefixes(String text) {
    return PREFIX.matcher(text).replaceAll("");
  }

  /** Stores documents as they are in c + seed, and without namespaces in bare + seed. */
  private List<JdkXpath> store(int seed, List<Integer> sizes) throws Exception {
    RandomDocuments documents = new RandomDocuments(seed);
    List<JdkXpath> references = new ArrayList<>();
    for (int size : sizes) {
      // One element cannot lose the prefix of p:k if it has k too.
      String xml =
          documents
              .root(size)
              .replaceAll(" p:k='[^']*'", "")
              .replaceAll(" k=('[^']*' n='\\d*[147]')", " p:k=$1");
      String bare = withoutPrefixes(xml.replaceAll(" xmlns(:.)?='[^']*'", ""));
      database.put("c" + seed, "d" + references.size(), xml);
      database.put("bare" + seed, "d" + references.size(), bare);
      references.add(new JdkXpath(bare));
    }
    database.update("ALTER COLLECTION c" + seed + " SET (namespaces = 'ignore')");
    return references;
  }

  private void assertRows(List<String> expected, String sql, String query) {
    for (TestDatabase each : List.of(database, navigating)) {
      assertThat(each.rows(sql, query).stream().map(LocalNamesPropertyTest::withoutPrefixes))
          .as("%s with %s", sql, query)
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void xpathAgreesWithTheJdk() throws Exception {
    int found = 0;
    for (int seed = 0; seed < COLLECTIONS; seed++) {
      List<JdkXpath> references = store(seed, List.of(10, 60, 25));
      RandomXpath queries = new RandomXpath(seed);
      for (int i = 0; i < QUERIES; i++) {
        found += checkXpath(seed, references, queries.nodes()) ? 1 : 0;
      }
    }
    assertThat(found).isGreaterThan(COLLECTIONS * QUERIES / 4);
  }

  /** Whether the query was compared and found something. */
  private boolean checkXpath(int seed, List<JdkXpath> references, String query) throws Exception {
    List<String> rows = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < references.size(); i++) {
      Optional<List<String>> nodes = references.get(i).nodes(withoutPrefixes(query));
      if (nodes.isEmpty() || query.contains("namespace-uri")) {
        return false;
      }
      rows.addAll(nodes.get());
      if (!nodes.get().isEmpty()) {
        names.add("d" + i);
      }
    }
    assertRows(rows, TABLE.formatted(seed, JdkXpath.DESCRIPTION.replace("'", "''")), query);
    assertRows(
        names, "SELECT name FROM c" + seed + "_Document WHERE XMLEXISTS(? PASSING this)", query);
    return !rows.isEmpty();
  }

  @Test
  void xqlAgreesWithDocumentsThatHaveNoNamespaces() throws Exception {
    int found = 0;
    for (int seed = 0; seed < COLLECTIONS; seed++) {
      store(seed, List.of(10, 60, 25));
      RandomXql queries = new RandomXql(seed);
      for (int i = 0; i < QUERIES; i++) {
        found +=
            checkXql(seed, "SELECT document, kind, text FROM TABLE(XQL('%s', ?))", queries.query());
        found +=
            checkXql(
                seed,
                "SELECT doc_id, element_id FROM %s_Element WHERE this CONTAINS(?)",
                queries.pattern());
      }
    }
    assertThat(found).isGreaterThan(COLLECTIONS * QUERIES / 2);
  }

  private int checkXql(int seed, String sql, String written) {
    String query = written.replace("nodeName()", "baseName()");
    List<String> rows = navigating.rows(sql.formatted("bare" + seed), withoutPrefixes(query));
    assertRows(rows, sql.formatted("c" + seed), query);
    return rows.isEmpty() ? 0 : 1;
  }

  @Test
  void columnsFindOneValueOrFailAsWithoutNamespaces() {
    database.put("c", "one", "<r xmlns='urn:1'><a><v>1</v></a><a><v xmlns='urn:2'>2</v></a></r>");
    database.put("c", "two", "<p:r xmlns:p='urn:3'><p:a p:k='4'><p:v>3</p:v></p:a></p:r>");
    String sql =
        """
        SELECT v, k FROM c_Document,
          XMLTABLE(? PASSING this COLUMNS v INT, k INT PATH '@k') t""";
    assertRows(List.of(), sql, "/r/a");
    database.update("ALTER COLLECTION c SET (namespaces = 'ignore')");
    assertRows(List.of("1|NULL", "2|NULL", "3|4"), sql, "/r/unbound:a");
    assertThat(database.plan(sql, "/r/a")).doesNotContain("from each row's node");
    database.put("c", "three", "<r xmlns='urn:1'><a><v>1</v><v xmlns='urn:2'>2</v></a></r>");
    for (TestDatabase each : List.of(database, navigating)) {
      assertThat(each.failure(sql, "/r/a").getMessage()).contains("more than one value");
    }
  }

  @Test
  void theWarningCountsTheDocumentsThatALocalNameGains() throws Exception {
    Choices choices = new Choices(0);
    RandomDocuments documents = new RandomDocuments(0);
    List<JdkXpath> references = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      String xml = documents.root(8);
      database.put("c", "d" + i, xml);
      references.add(new JdkXpath(xml));
    }
    int warned = 0;
    for (int i = 0; i < 2 * QUERIES; i++) {
      String path = choices.oneOf("//%s", "/*/%s", "/*/*/%s", "//%s/*", "//%s/@n", "//*/../%s");
      String name = choices.oneOf("a", "a", "b", "c");
      String query = path.formatted(name);
      long gained = 0;
      for (JdkXpath reference : references) {
        boolean matches = !reference.nodes(query).orElseThrow().isEmpty();
        String loose = query.replace("/" + name, "/*[local-name() = '" + name + "']");
        gained += !matches && !reference.nodes(loose).orElseThrow().isEmpty() ? 1 : 0;
      }
      List<String> warnings =
          database.warnings("SELECT name FROM c_Document WHERE XMLEXISTS(? PASSING this)", query);
      String count = "misses " + gained + " of 12";
      assertThat(warnings)
          .as(query)
          .hasSize(gained > 0 ? 1 : 0)
          .allMatch(each -> each.contains(count));
      warned += warnings.size();
    }
    assertThat(warned).isGreaterThan(QUERIES / 4);
  }
}
