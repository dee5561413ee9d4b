package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;

/**
 * Random queries on random documents in memory. {@code -Doxql.rounds=10} runs ten times as many.
 */
class NavigatorPropertyTest {
  private static final int DOCUMENTS = 40 * Integer.getInteger("oxql.rounds", 1);
  private static final int QUERIES = 50;

  private final List<String> mismatches = new ArrayList<>();

  @Test
  void xpathAgreesWithTheJdk() throws Exception {
    int found = 0;
    for (int seed = 0; seed < DOCUMENTS; seed++) {
      String xml = new RandomDocuments(seed).root(25);
      JdkXpath jdk = new JdkXpath(xml);
      XmlNode document = XmlValues.parse(xml);
      Navigator navigator = new Navigator(new Work(), Map.of(), seed % 2 == 0);
      RandomXpath queries = new RandomXpath(seed);
      for (int i = 0; i < QUERIES; i++) {
        String nodes = queries.nodes();
        List<String> described =
            Streams.stream(navigator.items(xpath(nodes), document))
                .map(item -> navigator.string(xpath(JdkXpath.DESCRIPTION), item.node()))
                .toList();
        Optional<List<String>> expected = jdk.nodes(nodes);
        compare(seed, nodes, described, expected.orElse(described));
        String value = queries.value();
        String text = navigator.string(xpath(value), document);
        compare(seed, value, text, jdk.string(value).orElse(text));
        found += expected.orElse(List.of()).isEmpty() ? 0 : 1;
      }
    }
    assertThat(mismatches).isEmpty();
    assertThat(found).isGreaterThan(DOCUMENTS * QUERIES / 4);
  }

  @Test
  void anAbsolutePatternHoldsForJustTheNodesThatItSelects() {
    int found = 0;
    for (int seed = 0; seed < DOCUMENTS; seed++) {
      XmlNode document = XmlValues.parse(new RandomDocuments(seed).next(60));
      Navigator navigator = new Navigator(new Work(), Map.of(), true);
      List<XmlNode> rows = nodes(navigator, PathQuery.xql("//* | //@*"), document);
      RandomXql queries = new RandomXql(seed);
      for (int i = 0; i < QUERIES; i++) {
        PathQuery query = PathQuery.pattern(queries.query());
        if (query.rowPattern() instanceof RowPattern.Selects selects
            && Expressions.isContextFree(selects.expression())) {
          Set<XmlNode> selected = withOwners(nodes(navigator, query, document));
          Collections.shuffle(rows, queries.random);
          compare(
              seed,
              query.toString(),
              rows.stream().filter(row -> navigator.contains(query, row)).toList(),
              rows.stream().filter(selected::contains).toList());
          found += selected.isEmpty() ? 0 : 1;
        }
      }
    }
    assertThat(mismatches).isEmpty();
    assertThat(found).isGreaterThan(DOCUMENTS * QUERIES / 8);
  }

  private static Set<XmlNode> withOwners(List<XmlNode> nodes) {
    Set<XmlNode> all = new HashSet<>(nodes);
    nodes.stream()
        .filter(node -> node.kind() == NodeKind.ATTRIBUTE || node.kind() == NodeKind.TEXT)
        .forEach(node -> all.add(node.parent()));
    return all;
  }

  private static List<XmlNode> nodes(Navigator navigator, PathQuery query, XmlNode context) {
    return Lists.newArrayList(navigator.nodes(query.expression(), context));
  }

  private static PathQuery xpath(String query) {
    return PathQuery.xpath(query, RandomDocuments.NAMESPACES);
  }

  private void compare(int seed, String query, Object actual, Object expected) {
    if (!actual.equals(expected)) {
      mismatches.add("\nseed %d: %s gave %s, not %s".formatted(seed, query, actual, expected));
    }
  }
}
