package org.oxql.xmlql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oxql.xmlql.RulesTest.RUN;
import static org.oxql.xmlql.RulesTest.TRANSLATE;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.testing.TestDatabase;

/** Bad queries, and queries past the limits. */
class ErrorsTest {
  private static TestDatabase database;

  @BeforeAll
  static void open() {
    database = RulesTest.shelves().put("rack", "other.xml", "<rack/>");
  }

  @AfterAll
  static void close() {
    database.close();
  }

  /** A caret marks the place that the message must name, and a tilde starts a new line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          ^SELECT 1 # 42601 # WHERE or CONSTRUCT
          WHERE <a/> ^CONSTRUCT <b/> # 42601 # expected IN
          WHERE <a/> IN ^"shelf.xml CONSTRUCT <b/> # 42601 # never closed
          WHERE <a/> IN ^'shelf.xml' CONSTRUCT <b/> # 42601 # Single quotes
          WHERE <a/> IN "shelf.xml" ^order by 1 CONSTRUCT <b/> # 42601 # hyphen
          WHERE <a/> IN "shelf.xml" CONSTRUCT^ # 42601 # the query ends
          WHERE <a.^$x/> IN "shelf.xml" CONSTRUCT 1 # 42601 # its own tag
          CONSTRUCT <a>~  <b>^</a></b> # 42601 # does not match
          WHERE <a.b>^</b> IN "shelf.xml" CONSTRUCT 1 # 42601 # not a plain name
          WHERE <$e>^</e> IN "shelf.xml" CONSTRUCT 1 # 42601 # not a plain name
          CONSTRUCT <a>{CONSTRUCT <b/>^</a> # 42601 # '}'
          CONSTRUCT <a/>^</a> # 42601 # end of the query
          CONSTRUCT <a x=1 ^x=2/> # 42601 # twice
          CONSTRUCT <a>^$5</a> # 42601 # dollar sign
          WHERE <a/>~IN ^"http://example.org/a.xml" CONSTRUCT 1 # 42P01 # unknown document
          WHERE <a/> IN ^"other.xml" CONSTRUCT 1 # 42000 # "rack/other.xml" or "shelf/other.xml"
          WHERE <a>$x</> IN "shelf.xml" CONSTRUCT ^$X # 42703 # $X is unbound
          WHERE <b/> IN ^$x, <a>$x</> IN "shelf.xml" CONSTRUCT 1 # 42703 # unbound
          CONSTRUCT {WHERE <a>$x</> IN "shelf.xml" CONSTRUCT 1} ^$x # 42703 # unbound
          WHERE <a x=$x y=$y/> IN "shelf.xml" GROUP-BY $x CONSTRUCT ^$y # 42000 # ungrouped
          WHERE <a x=$x/> IN "shelf.xml" ORDER-BY ^$x CONSTRUCT count($x) # 42000 # ungrouped
          WHERE <a x=$x/> IN "shelf.xml" CONSTRUCT sum($x){WHERE ^$x = 1 CONSTRUCT 1} # 42000 # ungrouped
          WHERE <a x=$x/> IN "shelf.xml", <b/> IN ^$x CONSTRUCT 1 # 42804 # no nodes
          WHERE <a>$x</> IN "shelf.xml" GROUP-BY $x CONSTRUCT {WHERE <b/> IN ^$x CONSTRUCT 1} # 42804 # no nodes
          WHERE <a x=$x/> IN "shelf.xml", ^count($x) > 1 CONSTRUCT 1 # 42000 # in WHERE
          WHERE <a x=$x/> IN "shelf.xml" CONSTRUCT max(text(^min($x))) # 42000 # inside another
          CONSTRUCT <a>^count(1)</a> # 42000 # outside a select
          WHERE <* year=$y/> IN "shelf.xml"~CONSTRUCT <^$y/> # 2200N # '1999' is not an XML name
          WHERE <*.note>$n</> IN "shelf.xml" CONSTRUCT <^$n/> # 2200N # not an XML name
          CONSTRUCT <^p:a/> # 2200N # xmlns:p
          CONSTRUCT <a ^xmlns:p=""/> # 2200N # declaration
          """)
  void nameTheirPlace(String marked, String state, String words) {
    String before = marked.substring(0, marked.indexOf('^'));
    long line = before.chars().filter(character -> character == '~').count() + 1;
    int column = before.length() - before.lastIndexOf('~');
    SQLException failure = database.failure(RUN, marked.replace("^", "").replace('~', '\n'));
    assertThat(failure.getMessage()).contains("line " + line + ", column " + column + ":", words);
    assertThat(failure.getSQLState()).isEqualTo(state);
  }

  @Test
  void collectionPicksAmongEqualNames() {
    assertThat(database.row(RUN, "WHERE <$r/> IN \"Rack/other.xml\" CONSTRUCT $r"))
        .isEqualTo("<Result>rack</Result>");
  }

  @Test
  void charactersThatXmlLacksAreRefused() {
    assertThat(database.failure(RUN, "CONSTRUCT \"\0\"").getMessage()).contains("U+0000");
  }

  @Test
  void limitsAreNamed() {
    String tail = " IN \"shelf.xml\" CONSTRUCT 1";
    assertPastLimit("CONSTRUCT " + "x".repeat(100_000), "100000 characters");
    for (String opening : List.of("<a>", "{CONSTRUCT ", "<a>WHERE 1 = 1 CONSTRUCT ")) {
      assertPastLimit("CONSTRUCT " + opening.repeat(3_000), "64 levels");
    }
    for (String opening : List.of("<a>", "(", "NOT ", "text(")) {
      assertPastLimit("WHERE " + opening.repeat(10_000), "64 levels");
    }
    assertPastLimit("WHERE <" + "(".repeat(10_000), "64 levels");
    assertPastLimit("WHERE <" + "a.".repeat(1_024) + "a/>" + tail, "1024");
    assertPastLimit("WHERE " + "1 = 1 OR ".repeat(1_024) + "1 = 1 CONSTRUCT 1", "1024");
    assertPastLimit("WHERE <a>" + "<b/>".repeat(200) + "</>" + tail, "joined");
    assertPastLimit(
        "WHERE 1 = 1 CONSTRUCT count(1){".repeat(30) + "CONSTRUCT 1" + "}".repeat(30), "joined");
  }

  @Test
  void longQueriesWithinTheLimitsRun() {
    String path = "$?.".repeat(1_023) + "x";
    assertThat(database.row(RUN, "WHERE <" + path + ">$x</> IN \"shelf.xml\" CONSTRUCT $x"))
        .isEqualTo("<Result>pqr</Result>");
    String choices =
        IntStream.range(0, 1_000)
            .mapToObj(i -> "$n = \"" + 2 * i + "\"")
            .collect(Collectors.joining(" OR "));
    assertThat(database.row(RUN, "WHERE <* n=$n/> IN \"shelf.xml\", " + choices + " CONSTRUCT $n"))
        .isEqualTo("<Result>24</Result>");
    String deep = "<a>".repeat(63) + "<a/>" + "</a>".repeat(63);
    assertThat(database.row(RUN, "CONSTRUCT " + deep)).isEqualTo(deep);
  }

  private static void assertPastLimit(String query, String words) {
    SQLException failure = database.failure(TRANSLATE, query);
    assertThat(failure.getMessage()).contains(words);
    assertThat(failure.getSQLState()).isEqualTo("54000");
  }
}
