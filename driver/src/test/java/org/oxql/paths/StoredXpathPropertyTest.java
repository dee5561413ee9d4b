package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

/** Random XPath on stored documents, through XMLTABLE and XMLEXISTS, against the JDK's answers. */
class StoredXpathPropertyTest {
  private static final int COLLECTIONS = 2 * Integer.getInteger("oxql.rounds", 1);
  private static final int QUERIES = 25;
  private static final String TABLE =
      """
      SELECT d.name, t.description FROM c_Document d,
        XMLTABLE(XMLNAMESPACES('urn:d' AS d), '%s' PASSING d.this
          COLUMNS n FOR ORDINALITY, description VARCHAR PATH '%s') t
      ORDER BY d.doc_id, t.n""";
  private static final String EXISTS =
      "SELECT name FROM c_Document WHERE XMLEXISTS('%s' PASSING this) ORDER BY doc_id";

  @Test
  void agreesWithTheJdk() throws Exception {
    int found = 0;
    for (int seed = 0; seed < COLLECTIONS; seed++) {
      try (TestDatabase database = TestDatabase.open()) {
        RandomDocuments documents = new RandomDocuments(seed);
        List<JdkXpath> references = new ArrayList<>();
        for (int size : List.of(10, 60, 25)) {
          String xml = documents.root(size);
          database.put("c", Integer.toString(references.size()), xml);
          references.add(new JdkXpath(xml));
        }
        RandomXpath queries = new RandomXpath(seed);
        for (int i = 0; i < QUERIES; i++) {
          found += check(database, references, queries.nodes(), seed) ? 1 : 0;
        }
      }
    }
    assertThat(found).isGreaterThan(COLLECTIONS * QUERIES / 4);
  }

  /** Whether the query was compared and found something. */
  private static boolean check(
      TestDatabase database, List<JdkXpath> references, String query, int seed) throws Exception {
    List<String> rows = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>();
    for (int name = 0; name < references.size(); name++) {
      Optional<List<String>> nodes = references.get(name).nodes(query);
      if (nodes.isEmpty()) {
        return false;
      }
      for (String node : nodes.get()) {
        rows.add(name + "|" + node);
        names.add(Integer.toString(name));
      }
    }
    assertThat(database.rows(TABLE.formatted(quoted(query), quoted(JdkXpath.DESCRIPTION))))
        .as("seed %d: %s", seed, query)
        .isEqualTo(rows);
    // XMLEXISTS declares no prefixes, and the root elements do not declare this one.
    if (!query.contains("d:b")) {
      assertThat(database.rows(EXISTS.formatted(quoted(query))))
          .as("seed %d: XMLEXISTS of %s", seed, query)
          .containsExactlyElementsOf(names);
    }
    return !rows.isEmpty();
  }

  private static String quoted(String text) {
    return text.replace("'", "''");
  }
}
