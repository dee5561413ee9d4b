package org.oxql.adapter.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;

class XpathTest {
  private static final XmlNode DOCUMENT =
      XmlValues.parse(
          """
          <r xmlns:p="urn:p" xml:lang="en-GB"><a n="a1" id="x">1</a><a n="a2" xml:id="y">2</a>\
          <p:b n="b" k="v"><c/></p:b><d xmlns="urn:d" n="d"><e n="e" xmlns=""/></d></r>""");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          //p:b | //*:d                        => b d
          //e/namespace::*                     => @p @xml
          count(//namespace::*)                => =15
          //*:d/namespace::*[name() = '']/..   => d
          //p:b/namespace::p | //p:b/@k | //p:b => b @p @k
          //@k/following::*                    => c d e
          //@k/preceding::*[1]                 => a2
          //@k/following-sibling::node()       => -
          //e/ancestor::*[1]                   => d
          (//e/ancestor::*)[1]                 => r
          id('x y')                            => a2
          //a[lang('EN')][not(lang('e'))]      => a1 a2
          //a[. != 'x'][. != 0 div 0]          => a1 a2
          //none = false()                     => =true
          //*[contains(., '12')]               => r
          starts-with(/, '12')                 => =true
          contains(none, '')                   => =true
          2 > //a                              => =true
          //a[1.5] | //a[0] | //a[-1]          => -
          1 div 3                              => =0.3333333333333333
          0.1 + 0.2                            => =0.30000000000000004
          200000000000 * 1000000000000         => =200000000000000000000000
          1 div 10000000                       => =0.0000001
          1 div round(-0.4)                    => =-Infinity
          round(0.49999999999999994)           => =0
          round(-2.5)                          => =-2
          - 0                                  => =0
          --5 mod -2                           => =1
          number('1e3')                        => =NaN
          number('+1')                         => =NaN
          number(' -.5 ')                      => =-0.5
          string-length('😀a')                 => =2
          substring('😀ab', 2, 1)              => =a
          translate('😀ab', 'b😀b', '😁')      => =a😁
          count(div) div count(*)*count(*)     => =0
          """)
  void evaluates(String query, String expected) {
    assertThat(Queries.brief(Queries.xpath(query), DOCUMENT)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a/",
        "a[]",
        ".[1]",
        "1e3",
        "a b",
        "f()",
        "p:f()",
        "a/string()",
        "up::a",
        "count(1)",
        "count()",
        "concat('a')",
        "1 | a",
        "'a'/b",
        "1[1]",
        "$",
        "text(1)",
        "a =",
        "@",
        "a : b"
      })
  void refuses(String query) {
    assertThatThrownBy(() -> Queries.xpath(query))
        .isInstanceOf(OxqlException.class)
        .hasMessageContaining("XPath query at column ");
  }

  @Test
  void variablesTakeTheTypeOfTheirValue() {
    Navigator navigator = Queries.navigator();
    PathQuery query = Queries.xpath("//a[$v]");
    Map<Object, String> expected = Map.of(2, "a2", "2", "a1 a2", "", "-", DOCUMENT, "a1 a2");
    expected.forEach(
        (value, nodes) -> {
          navigator.bind(Map.of("V", value));
          assertThat(Queries.brief(navigator.items(query, DOCUMENT))).isEqualTo(nodes);
        });
    navigator.bind(Collections.singletonMap("v", null));
    assertThat(navigator.matches(Queries.xpath("//a != $v"), DOCUMENT)).isFalse();
  }

  @Test
  void aVariableMayHoldANodeOfAnotherDocument() {
    Navigator navigator = Queries.navigator();
    navigator.bind(Map.of("other", XmlValues.parse("<o><a>2</a><a>3</a></o>")));
    assertThat(navigator.string(Queries.xpath("//a[. = $other//a]/@n"), DOCUMENT)).isEqualTo("a2");
    assertThat(navigator.number(Queries.xpath("count((/ | $other)//a/preceding::a)"), DOCUMENT))
        .isEqualTo(2);
  }

  @Test
  void aMisusedVariableIsNamed() {
    Navigator navigator = new Navigator(new Work(), Map.of("v", 1), true);
    assertThatThrownBy(() -> navigator.first(Queries.xpath("$w"), DOCUMENT))
        .hasMessageContaining("$w has no value");
    assertThatThrownBy(() -> navigator.first(Queries.xpath("$v/a"), DOCUMENT))
        .hasMessageContaining("$v is used as nodes");
  }

  @Test
  void prefixesComeFromTheQueryAndThenFromEachRoot() {
    Navigator navigator = Queries.navigator();
    PathQuery query = Queries.xpath("//p:b");
    XmlNode other = XmlValues.parse("<r xmlns:p='urn:other'><p:b/><b xmlns='urn:p'/></r>");
    assertThat(Queries.brief(navigator.items(query, DOCUMENT))).isEqualTo("b");
    assertThat(Queries.brief(navigator.items(query, other))).isEqualTo("p:b");
    assertThat(Queries.brief(PathQuery.xpath("//p:b", Map.of("p", "urn:p")), other)).isEqualTo("b");
    assertThat(Queries.brief(PathQuery.xpath("//d/@n", Map.of("", "urn:d")), DOCUMENT))
        .isEqualTo("@n");
    assertThatThrownBy(() -> navigator.first(query, XmlValues.parse("<r/>")))
        .hasMessageContainingAll("'p'", "XMLNAMESPACES");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void warnsOnlyWhenADefaultNamespaceHidesAName(boolean useSummary) {
    Work work = new Work();
    Navigator navigator = new Navigator(work, Map.of(), useSummary);
    assertThat(navigator.count(Queries.xpath("//none | //b | //e"), DOCUMENT)).isEqualTo(1);
    assertThat(work.warnings()).isEmpty();
    assertThat(navigator.matches(Queries.xpath("/r/d"), DOCUMENT)).isFalse();
    assertThat(work.warnings()).singleElement().asString().contains("DEFAULT 'urn:d'", "*:d");
  }
}
