package org.oxql.adapter.path.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;

class TextMatchingTest {
  @ParameterizedTest(name = "{1} in {0}")
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          Café, don't!    => CAFE don t        => true
          red dry wine    => red wine          => false
          red dry wine    => !red wine         => true
          red wine        => re* wine*         => true
          running         => run               => false
          a               => a | b & c         => true
          a               => (a | b) & c       => false
          a               => !!a & !b          => true
          a b             => a and b           => false
          ``              => !draft            => true
          SQL문은         => sql 문            => true
          복              => 보                => false
          개인정보        => 정보*             => true
          문서를 저장한   => 문서 저장         => true
          문서저장        => 문서 저장         => false
          문서 저장       => 문서저장          => false
          """)
  void matchesWords(String text, String pattern, boolean expected) {
    assertThat(WordPattern.parse(pattern).matches(text)).isEqualTo(expected);
  }

  @Test
  void likeAgreesWithRegularExpressionsHoweverTheTextIsCut() {
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed);
      String pattern = String.join("", some(random, 6, "a", "b", "😀", "%", "%", "_", "\\"));
      List<String> pieces = some(random, 8, "a", "b", "ab", "😀", "\n", "\\", "aaa");
      String regex = pattern.replace("\\", "\\\\").replace("%", ".*").replace('_', '.');
      String text = String.join("", pieces);
      LikePattern like = new LikePattern(pattern, false);
      assertThat(List.of(like.matches(text), like.matches(pieces.iterator())))
          .as("seed %d", seed)
          .containsOnly(text.matches("(?s)" + regex));
    }
  }

  @Test
  void likeDoesNotBacktrack() {
    assertThat(new LikePattern("%a".repeat(200) + "%b", false).matches("a".repeat(50_000)))
        .isFalse();
  }

  @Test
  void phrasesRunAcrossThePiecesOfALongText() {
    XmlNode node = XmlValues.parse("<a>" + "<b>x</b>".repeat(5_000) + "<b>y</b></a>");
    assertThat(NodeText.pieces(node)).toIterable().hasSizeGreaterThan(1);
    assertThat(WordPattern.parse("x ".repeat(3_000) + "y").matches(NodeText.pieces(node))).isTrue();
  }

  @Test
  void scoresByBm25() {
    Corpus corpus =
        new Corpus() {
          @Override
          public long size() {
            return 10;
          }

          @Override
          public double averageLength() {
            return 8;
          }

          @Override
          public long textsWith(WordPattern.Phrase phrase) {
            return 2;
          }
        };
    XmlNode node = XmlValues.parse("<a>red wine, red rose</a>");
    // ln(1 + 8.5 / 2.5) * 2 * 2.2 / (2 + 1.2 * (0.25 + 0.75 * 4 / 8))
    assertThat(Scorer.score(node, WordPattern.parse("red & !dry"), corpus))
        .isBetween(2.3705, 2.3706);
    assertThat(Scorer.score(node, WordPattern.parse("red & dry"), corpus)).isZero();
  }

  @Test
  void quotesTheTextAroundTheMatch() {
    String filler = "<b>lorem</b>".repeat(20_000);
    XmlNode node = XmlValues.parse("<a>" + filler + "Red <i>Wine</i>" + filler + "</a>");
    assertThat(Snippets.of(node, WordPattern.parse("red wine")))
        .isEqualTo("…" + "lorem ".repeat(8) + "Red Wine" + " lorem".repeat(13) + "…");
    assertThat(Snippets.of(node, WordPattern.parse("!beer"))).startsWith("lorem").endsWith("…");
    assertThat(Snippets.of(node, WordPattern.parse("beer"))).isNull();
    XmlNode run = XmlValues.parse("<a>" + "一".repeat(500) + "検索" + "二".repeat(500) + "</a>");
    assertThat(Snippets.of(run, WordPattern.parse("検索"))).contains("一検索二").hasSizeLessThan(150);
  }

  private static List<String> some(Random random, int most, String... choices) {
    return random
        .ints(random.nextInt(most + 1), 0, choices.length)
        .mapToObj(i -> choices[i])
        .toList();
  }
}
