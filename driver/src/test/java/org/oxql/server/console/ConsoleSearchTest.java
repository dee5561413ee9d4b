package org.oxql.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.collect.ObjectArrays;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The search form finds what it says, whatever is typed into it. */
class ConsoleSearchTest extends ServedTestCase {
  @BeforeEach
  void fill() {
    database.put(
        "shelf",
        "a.xml",
        """
        <shelf>
          <book year="1999" note="it's"><title>Red wine</title><p>Wine, wine, WINE</p><p>red café</p></book>
          <book year="2020" note="it's &quot;x&quot;"><title>Don't whine</title><p>정보를 winery</p></book>
          <book year="300" note="it_s &quot;x&quot;"><title>Water</title></book>
        </shelf>""");
  }

  private JsonNode search(Object... fields) throws Exception {
    return served.call("search", withCollection(fields));
  }

  private static Object[] withCollection(Object... fields) {
    return ObjectArrays.concat(new Object[] {"collection", "shelf"}, fields, Object.class);
  }

  private List<String> locations(Object... fields) throws Exception {
    return search(fields).findValuesAsText("location").stream()
        .map(location -> location.replace("/shelf[1]/", ""))
        .toList();
  }

  private List<String> excerpts(Object... fields) throws Exception {
    return search(fields).findValues("excerpt").stream().map(Served::text).toList();
  }

  @Test
  void wordsAloneFindTheInnermostElementsBestFirst() throws Exception {
    assertThat(excerpts("words", "wine")).containsExactly("[Wine], [wine], [WINE]", "Red [wine]");
  }

  @Test
  void punctuationStaysWithAWordInsideAnElement() throws Exception {
    database.put("shelf", "b.xml", "<shelf><p>Hot <i>tea</i>, at .5 <b>bar</b>.</p></shelf>");
    assertThat(excerpts("words", "hot")).containsExactly("[Hot] tea, at .5 bar.");
  }

  @Test
  void wordsMatchInFourWays() throws Exception {
    assertThat(excerpts("words", "CAFE red")).containsExactly("[red] [café]");
    assertThat(excerpts("words", "water café", "match", "any"))
        .containsExactlyInAnyOrder("[Water]", "red [café]");
    assertThat(excerpts("words", "red wine", "match", "phrase")).containsExactly("[Red wine]");
    assertThat(excerpts("words", "winer", "match", "prefix")).containsExactly("정보를 [winery]");
    assertThat(excerpts("words", "정보")).containsExactly("[정보를] winery");
  }

  @Test
  void operatorsAndQuotesInWordsAreOnlyPunctuation() throws Exception {
    assertThat(excerpts("words", "don't")).containsExactly("[Don't] whine");
    assertThat(excerpts("words", "!water")).containsExactly("[Water]");
    assertThat(excerpts("words", "\"(water*'] | //*[")).containsExactly("[Water]");
    assertThat(locations("words", "water|whine")).isEmpty();
    assertThat(served.failure("search", withCollection("words", "&|!"))).contains("no word");
  }

  @Test
  void namesAndPositionsAreChecked() throws Exception {
    for (String field : List.of("element", "attribute", "ancestor", "position")) {
      Object[] fields = withCollection("words", "x", "relation", "ancestor", field, "1] | //p[0");
      assertThat(served.failure("search", fields)).startsWith("22023 The " + field);
    }
    assertThat(served.failure("search", withCollection())).contains("Give words");
  }

  @Test
  void positionsCountFromOneAmongNamesakes() throws Exception {
    assertThat(locations("element", "p", "position", "2")).containsExactly("book[1]/p[2]");
    assertThat(locations("element", "p", "position", "last"))
        .containsExactly("book[1]/p[2]", "book[2]/p[1]");
    assertThat(locations("element", "p", "position", "1", "words", "red")).isEmpty();
  }

  @Test
  void attributesCompareAsNumbersOrAsExactText() throws Exception {
    assertThat(locations("attribute", "year", "test", "less", "value", "2000"))
        .containsExactly("book[1]", "book[3]");
    assertThat(locations("attribute", "year", "test", "greater", "value", "2000"))
        .containsExactly("book[2]");
    assertThat(locations("attribute", "note", "value", "it's")).containsExactly("book[1]");
    assertThat(locations("attribute", "note", "value", "it's \"x\"")).containsExactly("book[2]");
    assertThat(locations("attribute", "note", "value", "it_s \"x\"")).containsExactly("book[3]");
    assertThat(locations("attribute", "note", "value", "' or @year or \"")).isEmpty();
    assertThat(locations("attribute", "note", "test", "differs", "value", "it's"))
        .containsExactly("book[2]", "book[3]");
    assertThat(locations("attribute", "note", "test", "contains", "value", "X!"))
        .containsExactly("book[2]", "book[3]");
    assertThat(locations("attribute", "note", "test", "exists")).hasSize(3);
    assertThat(served.failure("search", withCollection("attribute", "note", "value", "'\"%")))
        .contains("cannot be compared");
  }

  @Test
  void parentsAndAncestorsComeOnce() throws Exception {
    assertThat(locations("words", "wine", "relation", "parent")).containsExactly("book[1]");
    assertThat(locations("words", "wine", "relation", "ancestor")).containsExactly("/shelf[1]");
    assertThat(locations("element", "p", "relation", "ancestor", "ancestor", "book"))
        .containsExactly("book[1]", "book[2]");
    assertThat(locations("element", "shelf", "relation", "parent")).isEmpty();
  }

  @Test
  void childrenAndSiblingsAreListedUnderTheirHit() throws Exception {
    assertThat(excerpts("words", "whine", "element", "book", "relation", "children"))
        .containsExactly("Don't [whine] 정보를 winery", "Don't [whine]", "정보를 winery");
    assertThat(excerpts("words", "wine", "element", "p", "relation", "siblings"))
        .containsExactly("[Wine], [wine], [WINE]", "Red [wine]", "red café");
  }

  @Test
  void pagesTogetherAreTheRowsOfTheQueryShown() throws Exception {
    database.put("shelf", "b.xml", "<shelf>" + "<p>tea</p><p>more tea</p>".repeat(24) + "</shelf>");
    List<String> paged = new ArrayList<>();
    for (int offset = 0; offset < 60; offset += 20) {
      JsonNode page = search("words", "tea", "offset", offset);
      assertThat(page.at("/hits/more").booleanValue()).isEqualTo(offset < 40);
      paged.addAll(page.findValuesAsText("location"));
    }
    JsonNode first = search("words", "tea");
    assertThat(first.get("total").longValue()).isEqualTo(48);
    assertThat(paged)
        .hasSize(48)
        .isEqualTo(
            database.rows(first.get("sql").textValue()).stream()
                .map(row -> Splitter.on('|').trimResults().splitToList(row).get(2))
                .toList());
  }
}
