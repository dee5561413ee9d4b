package org.oxql.adapter.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.adapter.path.text.WordPattern;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;

/** Lists longer than any buffer, deep documents and long queries. */
class LargeInputTest {
  private static final int ROWS = 50_000;
  private static final XmlNode WIDE = wide();
  private static final XmlNode DEEP = XmlValues.parse("<a>".repeat(1_000) + "</a>".repeat(1_000));

  private static XmlNode wide() {
    StringBuilder xml = new StringBuilder("<r>");
    for (int i = 0; i < ROWS; i++) {
      xml.append("<a id='i").append(i).append("'><b>").append(i).append("</b></a>");
    }
    return XmlValues.parse(xml + "<z/></r>");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          string(/r/a[last()])                             => 49999
          string(/r/a[position() > 1][last() - 1])         => 49998
          count(//b/ancestor::*)                           => 50001
          string((//*/..)[40000])                          => 39997
          count(//a/preceding-sibling::a[1])               => 49999
          count(//a/preceding-sibling::a)                  => 49999
          count(//a/following-sibling::*)                  => 50000
          count(//b/following::b)                          => 49999
          count(//b/preceding::b)                          => 49999
          string(//z/preceding::b[30000])                  => 20000
          count(//a[b = //b[. mod 2 = 0]])                 => 25000
          count(//a[b + 1 = count(//a)])                   => 1
          count(/r/a/../self::*[z])                        => 1
          count(//*[. = '7'])                              => 2
          """)
  void evaluatesXpathOnLongLists(String query, String expected) {
    assertThat(Queries.navigator().string(Queries.xpath(query), WIDE)).isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "/r[z]/a, 50000",
    "/r/a[1 to -2], 49998",
    "//b/ancestor(r/a[-1]), 1",
    "//b/ancestor(r[z])/a, 50000",
    "//a/id(@id), 50000",
    "//*/(@id | ..)[-1]/.., 50002"
  })
  void containsAnswersRowsInAnyOrder(String pattern, long expected) {
    List<XmlNode> rows = new ArrayList<>(Queries.nodes("/ | r | r/a", WIDE));
    Collections.shuffle(rows, new Random(1));
    Navigator navigator = Queries.navigator();
    long found =
        rows.stream().filter(row -> navigator.contains(PathQuery.xql(pattern), row)).count();
    // The document's row counts whenever anything is selected.
    assertThat(found).isEqualTo(pattern.endsWith("..") ? expected : expected + 1);
  }

  @Test
  void stopsAtTheFirstItemAndNoticesCancellation() {
    Work work = new Work();
    Navigator navigator = new Navigator(work, Map.of(), false);
    work.cancel();
    assertThat(navigator.matches(PathQuery.xql("//a/b = 3"), WIDE)).isTrue();
    assertThat(navigator.string(Queries.xpath("/r/a[position() < 3][last()]"), WIDE))
        .isEqualTo("1");
    assertThatThrownBy(() -> navigator.count(PathQuery.xql("//b"), WIDE))
        .hasMessageContaining("cancelled");
  }

  @Test
  void followsPathsAsLongAsDocumentsAreDeep() {
    Navigator navigator = Queries.navigator();
    XmlNode deepest = Queries.nodes("/a".repeat(1_000), DEEP).get(0);
    assertThat(navigator.location(deepest)).isEqualTo("/a[1]".repeat(1_000));
    assertThat(navigator.contains(PathQuery.xql("//a".repeat(200)), deepest)).isTrue();
    assertThat(navigator.count(PathQuery.xql("//a".repeat(255)), DEEP)).isEqualTo(746);
    assertThat(navigator.count(Queries.xpath("//a".repeat(255)), DEEP)).isEqualTo(746);
    assertThat(navigator.count(Queries.xpath("/a".repeat(1_000)), DEEP)).isOne();
    assertThat(navigator.count(PathQuery.xql("a" + "/(a)".repeat(250)), DEEP)).isEqualTo(1);
    assertThat(navigator.count(PathQuery.xql("a" + "[0]".repeat(250)), DEEP)).isEqualTo(1);
    assertThat(navigator.count(PathQuery.xql("a[".repeat(64) + "a" + "]".repeat(64)), DEEP))
        .isOne();
    assertThat(navigator.number(Queries.xpath("count(a)" + "+1".repeat(250)), DEEP)).isEqualTo(251);
  }

  @Test
  void takesVeryWideUnionsAndConditions() {
    Navigator navigator = Queries.navigator();
    assertThat(navigator.count(PathQuery.xql("a" + "|a".repeat(30_000)), DEEP)).isOne();
    assertThat(navigator.contains(PathQuery.xql("a" + " and a".repeat(10_000)), DEEP)).isTrue();
    assertThat(navigator.count(Queries.xpath("b" + "|a".repeat(30_000)), DEEP)).isOne();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a/, 30000, chain limit",
    "(a)/, 20000, chain limit",
    "(, 30000, nesting limit",
    "a[, 30000, nesting limit",
    "not(, 20000, nesting limit",
    "a|, 60000, length limit"
  })
  void namesTheLimitThatAQueryPasses(String piece, int times, String limit) {
    String query = piece.repeat(times) + "a";
    assertThatThrownBy(() -> PathQuery.xql(query)).hasMessageContaining(limit);
    assertThatThrownBy(() -> Queries.xpath(query.replace("(a)", "a"))).hasMessageContaining(limit);
  }

  @Test
  void limitsOperatorsAndWordPatternsToo() {
    assertThatThrownBy(() -> Queries.xpath("1" + "+1".repeat(30_000)))
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> Queries.xpath("1" + "=1".repeat(30_000)))
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> Queries.xpath("-".repeat(30_000) + "1")).hasMessageContaining("limit");
    assertThatThrownBy(() -> WordPattern.parse("!(".repeat(30_000))).hasMessageContaining("limit");
  }
}
