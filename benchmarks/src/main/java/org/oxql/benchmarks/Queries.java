package org.oxql.benchmarks;

import com.google.common.collect.ImmutableList;
import java.util.List;

/** The questions that all engines answer. */
final class Queries {
  private static final String ARTICLES = " FROM dblp, XMLTABLE('/dblp/article";
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
  private static final List<String> SPEAKERS =
      List.of("HAMLET", "IAGO", "FALSTAFF", "OTHELLO", "MACBETH", "BRUTUS", "ROSALIND", "TIMON");

  private Queries() {}

  static List<Query> all(int megabytes) {
    return List.of(
        yearRange(),
        byKey(megabytes),
        twig(),
        fullText(),
        like(),
        groupBy(),
        twoColumns(),
        documentsByAttribute(),
        report(),
        join(),
        linesOfSpeaker(),
        fourSteps());
  }

  /**
   * Those, and two more look-ups. The searches by word and by attribute among them find ten times
   * the rows in ten times the data; these find one row in any amount.
   */
  static List<Query> forGrowth(int megabytes) {
    return ImmutableList.<Query>builder()
        .addAll(all(megabytes))
        .add(byRareWord(megabytes), documentById(megabytes))
        .build();
  }

  /**
   * A rank below {@code count}. Any few runs cover common and rare ranks alike, so that a slow
   * query, which is run seldom, is timed on the same mix of literals as a quick one.
   */
  private static int scattered(int run, int count) {
    return (int) (run * GOLDEN_RATIO % 1 * count);
  }

  private static Query yearRange() {
    return new Query(
        "count over a year range",
        Workload.BIBLIOGRAPHY,
        false,
        1,
        run -> List.of(2000 + run % 20, 2002 + run % 20 + run / 20 % 3),
        "SELECT COUNT(*) FROM dblp_Element WHERE this CONTAINS('//article[year >= %d and year <= %d]')",
        "count($docs/dblp/article[year >= %d and year <= %d])",
        null,
        "SELECT count(*)"
            + ARTICLES
            + "[year >= %d and year <= %d]' PASSING doc COLUMNS n FOR ORDINALITY) t");
  }

  private static Query byKey(int megabytes) {
    return new Query(
        "one record by key",
        Workload.BIBLIOGRAPHY,
        true,
        2,
        run -> List.of(articleKey(run, megabytes)),
        "SELECT title, year FROM dblp.article WHERE key = '%s'",
        "for $a in $docs/dblp/article[@key = '%s'] return (string($a/title), string($a/year))",
        null,
        "SELECT title, year"
            + ARTICLES
            + "[@key = \"%s\"]' PASSING doc COLUMNS title text, year int) t");
  }

  private static String articleKey(int run, int megabytes) {
    int tens = megabytes * Bibliography.RECORDS_PER_MEGABYTE / 11;
    return Bibliography.key((int) (run * 7_919L % tens) * 10);
  }

  private static Query byRareWord(int megabytes) {
    return Query.lookUpInSql(
        "one record by a rare word",
        Workload.BIBLIOGRAPHY,
        // Other records than those that were looked up by key.
        run -> List.of(articleKey(run + 1_000_000, megabytes).replaceAll(".*/", "")),
        "SELECT title FROM dblp.article WHERE this CONTAINS('./@key related \"%s\"')");
  }

  private static Query documentById(int megabytes) {
    return Query.lookUpInSql(
        "one document by an attribute value",
        Workload.ORDERS,
        run -> List.of(scattered(run, megabytes * Orders.FEWEST_PER_MEGABYTE)),
        "SELECT name FROM orders_Document WHERE this CONTAINS('/purchaseOrder/@id = \"%d\"')");
  }

  private static Query twig() {
    return new Query(
        "twig with two conditions",
        Workload.BIBLIOGRAPHY,
        true,
        1,
        run -> List.of(Bibliography.author(scattered(run, 5_000)), 2005 + run % 10),
        "SELECT text FROM dblp_Element WHERE this CONTAINS('//article[author = \"%s\" and year > %d]/title')",
        "$docs/dblp/article[author/text() = '%s' and year > %d]/title/string()",
        null,
        "SELECT title"
            + ARTICLES
            + "[author = \"%s\" and year > %d]' PASSING doc COLUMNS title text) t");
  }

  private static Query fullText() {
    return new Query(
        "two words and a condition",
        Workload.BIBLIOGRAPHY,
        true,
        1,
        run ->
            List.of(
                Bibliography.WORDS.word(40 + scattered(run, 160)),
                Bibliography.WORDS.word(200 + run * 331 % 800),
                2000 + run % 10),
        "SELECT key FROM dblp.article WHERE this CONTAINS('./title related \"%s & %s\"') AND year >= %d",
        "$docs/dblp/article[title/text() contains text {'%s', '%s'} all words][year >= %d]/@key/string()",
        "$docs/dblp/article[let $words := tokenize(lower-case(title), '\\W+')"
            + " return $words = '%s' and $words = '%s'][year >= %d]/@key/string()",
        "SELECT key"
            + ARTICLES
            + "' PASSING doc COLUMNS key text PATH '@key', title text, year int) t"
            + " WHERE title ~* '\\m%s\\M' AND title ~* '\\m%s\\M' AND year >= %d");
  }

  private static Query like() {
    return new Query(
        "substring in all titles",
        Workload.BIBLIOGRAPHY,
        false,
        1,
        run -> List.of(Bibliography.WORDS.word(500 + run).substring(1) + " "),
        "SELECT COUNT(*) FROM dblp_Element WHERE this CONTAINS('//title $like$ \"%%%s%%\"')",
        "count($docs//title[contains(., '%s')])",
        null,
        "SELECT count(*) FROM dblp, XMLTABLE('/dblp/*/title' PASSING doc COLUMNS title text PATH '.') t"
            + " WHERE title LIKE '%%%s%%'");
  }

  private static Query groupBy() {
    return new Query(
        "GROUP BY",
        Workload.BIBLIOGRAPHY,
        false,
        2,
        run -> List.of(1960 + run % 30),
        "SELECT journal, COUNT(*) FROM dblp.article WHERE year >= %d GROUP BY journal",
        "for $a in $docs/dblp/article[year >= %d] group by $j := string($a/journal) return ($j, count($a))",
        null,
        "SELECT journal, count(*)"
            + ARTICLES
            + "' PASSING doc COLUMNS journal text, year int) t WHERE year >= %d GROUP BY journal");
  }

  private static Query twoColumns() {
    return new Query(
        "two columns of 150,000 rows",
        Workload.BIBLIOGRAPHY,
        false,
        2,
        run -> List.of(150_000 - run % 100),
        "SELECT key, title FROM dblp.article LIMIT %d",
        "for $a in subsequence($docs/dblp/article, 1, %d) return (string($a/@key), string($a/title))",
        null,
        "SELECT key, title"
            + ARTICLES
            + "' PASSING doc COLUMNS key text PATH '@key', title text) t LIMIT %d");
  }

  private static Query documentsByAttribute() {
    return new Query(
        "documents with an attribute value",
        Workload.ORDERS,
        true,
        1,
        run -> List.of(Orders.sku(500 + scattered(run, 10_000))),
        "SELECT name FROM orders_Document WHERE this CONTAINS('//item/@sku = \"%s\"')",
        "$docs//item[@sku = '%s']/ancestor::document-node() ! db:path(.)",
        "$docs[.//item/@sku = '%s'] ! replace(base-uri(.), '.*/([^/]+/[^/]+)$', '$1')",
        "SELECT name FROM orders WHERE XMLEXISTS('//item[@sku = \"%s\"]' PASSING doc)");
  }

  private static Query report() {
    String table =
        " COLUMNS region VARCHAR(20) PATH '../../customer/region', quantity INTEGER PATH 'quantity',"
            + " price DECIMAL(10, 2) PATH 'price') t WHERE quantity > %d GROUP BY region";
    String select = "SELECT region, SUM(quantity * price) FROM ";
    return new Query(
        "XMLTABLE report",
        Workload.ORDERS,
        false,
        2,
        run -> List.of(run % 10),
        select + "orders_Document d, XMLTABLE('/purchaseOrder/items/item' PASSING d.this" + table,
        "for $i in $docs/purchaseOrder/items/item[quantity > %d]"
            + " let $amount := xs:integer($i/quantity) * xs:decimal($i/price)"
            + " group by $r := string($i/../../customer/region) return ($r, sum($amount))",
        null,
        select + "orders, XMLTABLE('/purchaseOrder/items/item' PASSING doc" + table);
  }

  private static Query join() {
    return new Query(
        "parent-child join",
        Workload.ORDERS,
        false,
        2,
        run ->
            List.of(
                Orders.FIRST_DAY.plusDays(run % 900), Orders.FIRST_DAY.plusDays(run % 900 + 30)),
        "SELECT o.id, i.sku FROM orders.purchaseOrder o JOIN orders.item i ON i._parent_id = o._id"
            + " WHERE o.placed >= DATE '%s' AND o.placed < DATE '%s'",
        "for $o in $docs/purchaseOrder[@placed >= '%s' and @placed < '%s'], $i in $o/items/item"
            + " return (string($o/@id), string($i/@sku))",
        null,
        "SELECT id, sku FROM orders, XMLTABLE('/purchaseOrder/items/item' PASSING doc COLUMNS"
            + " id int PATH '../../@id', placed date PATH '../../@placed', sku text PATH '@sku') t"
            + " WHERE placed >= '%s' AND placed < '%s'");
  }

  private static Query linesOfSpeaker() {
    return new Query(
        "lines of one speaker",
        Workload.PLAYS,
        false,
        1,
        run -> List.of(SPEAKERS.get(run % SPEAKERS.size())),
        "SELECT text FROM plays_Element WHERE this CONTAINS('//SPEECH[SPEAKER = \"%s\"]/LINE')",
        "$docs//SPEECH[SPEAKER/text() = '%s']/LINE/string()",
        null,
        "SELECT line FROM plays, XMLTABLE('//SPEECH[SPEAKER = \"%s\"]/LINE' PASSING doc COLUMNS line text PATH '.') t");
  }

  private static Query fourSteps() {
    return new Query(
        "four-step path",
        Workload.PLAYS,
        false,
        1,
        run -> List.of(100_000 + run),
        "SELECT text FROM plays_Element WHERE this CONTAINS('/PLAY/ACT/SCENE/TITLE') LIMIT %d",
        "subsequence($docs/PLAY/ACT/SCENE/TITLE, 1, %d) ! string()",
        null,
        "SELECT title FROM plays, XMLTABLE('/PLAY/ACT/SCENE/TITLE' PASSING doc COLUMNS title text PATH '.') t LIMIT %d");
  }
}
