package org.oxql.adapter.path;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.oxql.adapter.path.text.NodeText;
import org.oxql.adapter.path.text.Scorer;
import org.oxql.adapter.path.text.Snippets;
import org.oxql.adapter.path.text.WordPattern;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;

/**
 * Damages valid queries at random. Each must be refused with a proper error, or else run. {@code
 * -Doxql.fuzz.seconds=120} lets each parser go on for that long.
 */
class FuzzTest {
  private static final int LEAST_ROUNDS = 3_000;
  private static final XmlNode DOCUMENT =
      XmlValues.parse(
          """
          <!--c--><a xmlns:p="urn:p" x="1" id="i"><b x="2020-01-02">red wine<a> 7 </a></b><?t d?>\
          <p:b xml:space="preserve"> 정보 <b/>😀</p:b></a>""");
  private static final List<String> TOKENS =
      Splitter.on('~')
          .splitToList(
              """
              a~b~p:b~*~@~@x~.~..~/~//~(~)~[~]~,~!~|~&~=~!=~<~>=~:~::~$~'~"~ ~\n~-~+~0~1~-1~2.5~\
              99999999999999999999~'x'~'%_'~ and ~ or ~ not ~ all ~$any$~ to ~ intersect ~ ieq ~\
              like ~ related ~ div ~ mod ~text()~node()~count(~count()~index()~end()~date(~id(~\
              ancestor(~last()~position()~true()~substring(~translate(~sum(~name(~lang(~$v~\
              namespace::~preceding::~following-sibling::~ancestor-or-self::~정보~😀~́~\uD800~\0""");

  @Test
  void xql() {
    fuzz(
        List.of(
            "//a[b/@x = 'x' and not . related 'red & w*']/b[0 to -1, 2]!text()",
            "all //b/(a | ..)[end()] >= count(//a) or id(@id)//. like '%7'",
            "//b/ancestor(a[0])/date(b/@x) < date('2021-01-01') intersect /a//@*",
            "a/node()!index() = 1"),
        text -> run(PathQuery.xql(text)));
  }

  @Test
  void xpath() {
    fuzz(
        List.of(
            "//a[b/@x != 'x' and position() < last()]/preceding::node()[1] | id(@id)/..",
            "substring(concat(//b, 'x', $v), sum(//a) div 2, -count(//p:*/namespace::*))",
            "(//text()/ancestor::* | //@*)[$v]/following::*[not(lang('en'))]",
            "translate(name(*), 'a', 'b') = round(2.5) mod 2"),
        text -> run(Queries.xpath(text)));
  }

  @Test
  void wordPatterns() {
    fuzz(
        List.of("red wi* & !(dry | 정보)", "!a | (b c & 7)", "red"),
        text -> {
          WordPattern pattern = WordPattern.parse(text);
          boolean matches = pattern.matches(NodeText.of(DOCUMENT));
          assertThat(Snippets.of(DOCUMENT, pattern) != null).isEqualTo(matches);
          assertThat(new Scorer(stored -> null).score(DOCUMENT, pattern))
              .isBetween(0.0, matches ? 1e6 : 0);
        });
  }

  private static void run(PathQuery query) {
    Navigator navigator = new Navigator(new Work(), Map.of("v", 1), true);
    List<Item> items = Lists.newArrayList(navigator.items(query, DOCUMENT));
    List<XmlNode> nodes = items.stream().filter(Item::isNode).map(Item::node).toList();
    assertThat(nodes).isSortedAccordingTo(DocumentOrder::compare).doesNotHaveDuplicates();
    assertThat(nodes).map(navigator::location).doesNotHaveDuplicates();
    if (query.type() == ResultType.NODES) {
      assertThat(navigator.matches(query, DOCUMENT)).isEqualTo(!items.isEmpty());
    }
    assertThat(navigator.resolve(query, DOCUMENT).rowPattern().toString()).isNotEmpty();
    DOCUMENT.descendants().forEachRemaining(row -> navigator.contains(query, row));
  }

  private static void fuzz(List<String> samples, Consumer<String> target) {
    long end = System.nanoTime() + Long.getLong("oxql.fuzz.seconds", 0) * 1_000_000_000;
    List<String> valid = new ArrayList<>(samples);
    Random random = new Random(7);
    int rounds = 0;
    while (rounds++ < LEAST_ROUNDS || System.nanoTime() < end) {
      List<String> pool = random.nextBoolean() ? samples : valid;
      String text = damaged(pool.get(random.nextInt(pool.size())), samples, random);
      try {
        target.accept(text);
        valid.add(Math.min(valid.size(), random.nextInt(1_000)), text);
        valid.subList(Math.min(valid.size(), 1_000), valid.size()).clear();
      } catch (OxqlException e) {
        assertThat(e.code()).as(text).isNotEqualTo(ErrorCode.INTERNAL);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("Round " + rounds + " failed on: " + text, e);
      }
    }
    assertThat(valid).hasSizeGreaterThan(LEAST_ROUNDS / 30);
  }

  private static String damaged(String query, List<String> samples, Random random) {
    StringBuilder text = new StringBuilder(query);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int start = random.nextInt(text.length() + 1);
      int end = random.nextBoolean() ? start : Math.min(text.length(), start + random.nextInt(9));
      String donor = samples.get(random.nextInt(samples.size()));
      int from = random.nextInt(donor.length());
      String inserted =
          switch (random.nextInt(4)) {
            case 0 -> "";
            case 1 -> donor.substring(from, from + random.nextInt(donor.length() - from + 1));
            default -> TOKENS.get(random.nextInt(TOKENS.size()));
          };
      text.replace(start, end, inserted);
    }
    return text.length() > 200 ? query : text.toString();
  }
}
