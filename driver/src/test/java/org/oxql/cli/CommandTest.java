package org.oxql.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.ingest.CollectionOptions;
import org.oxql.storage.ingest.LoadOptions;
import org.oxql.testing.TestDatabase;
import org.w3c.dom.Document;

class CommandTest {
  private static final String MEMORY = "jdbc:oxql:mem:";
  private static final String BOOKS = TestDatabase.ROOT.resolve("examples/books").toString();
  private static final String AWKWARD =
      "SELECT 'a,\"b\"' AS t, -1.50 AS n, CAST(NULL AS VARCHAR) AS z, '' AS e, TRUE AS b,"
          + " XMLPARSE(DOCUMENT '<x y=\"1\">&amp;</x>') AS \"x 1\", x'010203' AS t";

  @TempDir private Path scratch;

  private record Outcome(int status, String out, String err) {}

  private static Outcome runWithInput(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            arguments,
            new Streams(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static Outcome run(String... arguments) {
    return runWithInput("", arguments);
  }

  private static String output(String... arguments) {
    Outcome outcome = run(arguments);
    assertThat(outcome.status).as(outcome.err).isZero();
    return outcome.out;
  }

  private String database() {
    return scratch.resolve("my;db").toString();
  }

  @Test
  void takesPathsInQuotesAndAsUrls() throws IOException {
    Path script =
        Files.writeString(scratch.resolve("my.sql"), "SELECT COUNT(*) AS n FROM PDocument");
    Path book = Files.writeString(scratch.resolve("my book.xml"), "<book/>");
    Path folder = scratch.resolve("my db");
    output("load", folder.toUri().toString(), "\"" + book + "\"");
    assertThat(
            output("query", "\"" + folder + "\"", "-f", script.toUri().toString(), "--format=csv"))
        .isEqualToIgnoringWhitespace("n 1");
  }

  @Test
  void queriesFilesAndAlignsWideCharacters() {
    Outcome outcome =
        run(
            "query",
            BOOKS,
            "SELECT title, price FROM book.book WHERE year > 2020 ORDER BY year",
            "-p",
            "cache=" + scratch);
    assertThat(outcome)
        .isEqualTo(
            new Outcome(
                0,
                """
                title                        | price
                -----------------------------+------
                Keeping Bytes Safe           | 41.00
                처음 배우는 XML 데이터베이스 | 27.00
                """,
                "(2 rows)\n"));
  }

  @Test
  void runsXmlqlAndShowsItsSql() {
    String movies = "src/test/resources/xmlql/movies/";
    String files = movies + "*List.xml";
    String cache = "cache=" + scratch;
    assertThat(output("query", files, "-p", cache, "--xmlql", movies + "q1.xmlql"))
        .startsWith("<Result><Film year=\"1994\">The Salt Orchard</Film>")
        .endsWith("</Result>\n");
    String sql = output("query", files, "-p", cache, "--xmlql", movies + "q1.xmlql", "--show-sql");
    assertThat(output("query", files, sql, "-p", cache, "--format", "csv")).hasLineCount(4);
    assertThat(runWithInput("CONSTRUCT $x", "query", MEMORY, "--xmlql", "-").status).isEqualTo(1);
    assertThat(run("query", MEMORY, "SELECT 1", "--show-sql").status).isEqualTo(2);
  }

  @Test
  void aTableShowsLinesAndDisarmsControlCharacters() {
    assertThat(output("query", MEMORY, "SELECT 'a\nb\u001b[2J' AS t, 1 AS n"))
        .isEqualTo("t        | n\n---------+--\na        | 1\nb\\x1b[2J |\n");
  }

  @Test
  void aTableWrapsToTheScreen() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (TestDatabase database = TestDatabase.open()) {
      new TablePrinter(new Streams(InputStream.nullInputStream(), out, out, false), 16)
          .print(
              database
                  .connection()
                  .createStatement()
                  .executeQuery("SELECT 'one two 가나다라마바사' AS t, 12 AS n"));
    }
    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "t           |  n", "------------+---", "one two     | 12", "가나다라마  |", "바사        |");
  }

  @Test
  void csvQuotesAndTellsNullFromEmpty() {
    assertThat(output("query", MEMORY, AWKWARD, "--format", "csv"))
        .isEqualTo(
            "t,n,z,e,b,x 1,t\n\"a,\"\"b\"\"\",-1.50,,\"\",true,\"<x y=\"\"1\"\">&amp;</x>\",\"AQID\"\n");
  }

  @Test
  void csvGuardsFormulasButNotNumbers() {
    String sql = "SELECT '=1+1' AS \"=a\", ' @x' AS b, '-2+3' AS c, '-2.5' AS d, -7 AS e";
    assertThat(output("query", MEMORY, sql, "--format=csv"))
        .isEqualTo("'=a,b,c,d,e\n'=1+1,' @x,'-2+3,-2.5,-7\n");
    assertThat(output("query", MEMORY, sql, "--format=csv", "--no-formula-guard"))
        .isEqualTo("=a,b,c,d,e\n=1+1, @x,-2+3,-2.5,-7\n");
  }

  @Test
  void jsonKeepsTypesAndEveryColumn() {
    assertThat(output("query", MEMORY, AWKWARD, "--format", "JSON"))
        .isEqualTo(
            "[\n  {\"t\": \"a,\\\"b\\\"\", \"n\": -1.50, \"z\": null, \"e\": \"\", \"b\": true,"
                + " \"x 1\": \"<x y=\\\"1\\\">&amp;</x>\", \"t_2\": \"AQID\"}\n]\n");
    assertThat(output("query", MEMORY, "SELECT 1 LIMIT 0", "--format", "json")).isEqualTo("[]\n");
  }

  @Test
  void xmlIsWellFormedAndEmbedsXml() throws Exception {
    byte[] printed = output("query", MEMORY, AWKWARD, "--format", "xml").getBytes(UTF_8);
    Document result =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(printed));
    assertThat(result.getElementsByTagName("t").item(0).getTextContent()).isEqualTo("a,\"b\"");
    assertThat(result.getElementsByTagName("x").item(0).getParentNode().getNodeName())
        .isEqualTo("x_x0020_1");
    assertThat(result.getElementsByTagName("z").getLength()).isZero();
  }

  @Test
  void loadsADatabaseAndDescribesIt() {
    assertThat(run("load", database(), BOOKS).err).startsWith("Stored 4 documents");
    assertThat(output("tables", database()))
        .contains("Collection book (4 documents)", "book.chapter (9 rows)", "price DECIMAL")
        .contains("book_Document")
        .doesNotContain("doubt", "--all");
    assertThat(output("tables", database(), "book_Document")).contains("book_Document (4 rows)");
    assertThat(output("tables", database(), "book"))
        .contains("book.chapter (9 rows)")
        .containsPattern("price +DECIMAL +.*price");
  }

  private String tables(String xml, String... arguments) throws IOException {
    Path file = Files.writeString(scratch.resolve("data.xml"), xml);
    Stream<String> start =
        Stream.of("tables", file.toString(), "--split", "-p", "cache=" + scratch.resolve("cache"));
    return output(Stream.concat(start, Stream.of(arguments)).toArray(String[]::new));
  }

  private static String repeated(int times, String pattern) {
    return IntStream.range(0, times)
        .mapToObj(i -> pattern.replace("#", Integer.toString(i)))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 9})
  void theSummaryFitsTwoScreensAndAllLeavesNothingOut(int collections) throws IOException {
    String columns = repeated(40, " column_#='x'");
    String rows = repeated(9, "<t@ n='1#'/>") + "<t@ n='N/A'" + columns + "/>";
    String content = repeated(30, rows.replace("@", "#"));
    String xml = repeated(collections, "<root#>" + content + "</root#>\n");
    String summary = tables(xml);
    assertThat(summary.lines()).hasSizeLessThan(80).allMatch(line -> line.length() <= 100);
    assertThat(summary)
        .contains("root0.t0 (10 rows)", 30 * collections + " doubts", "nulls = 'N/A'", "--all");

    String all = tables(xml, "--all");
    assertThat(all)
        .contains("root" + (collections - 1) + ".t29 (10 rows)", "column_39")
        .doesNotContain("--all", "...");
    assertThat(all.lines().filter(line -> line.contains("ALTER"))).hasSize(30 * collections);
  }

  @Test
  void theDetailOfATableTellsWhatIsInEachColumn() throws IOException {
    String rows = repeated(6000, "<day n='#' none=''><rain>#.5</rain></day>");
    String last = "<day n='7' rare='a&#10;b&#x9b;'><rain>N/A</rain></day><day/>";
    assertThat(tables("<log>" + rows + last + "</log>", "log.day"))
        .contains("log.day (6,002 rows)", "ALTER COLLECTION log SET (nulls = 'N/A');")
        .containsPattern("n +BIGINT +>99% +/log/day/@n\n +examples: '0', '1', '2'")
        .containsPattern("rare +VARCHAR +<1% +/log/day/@rare\n +examples: 'a b\\\\x9b'")
        .containsPattern("/log/day/rain\n.*'0.5'.*\n +type: 'N/A' ");
  }

  @Test
  void aTableWhoseValuesNoLongerFitIsStillDescribed() {
    String insert = "INSERT INTO c_Document (name, this) VALUES ('%s', '<a><n>%s</n></a>');";
    output(
        "query",
        database(),
        "CREATE COLLECTION c;"
            + insert.formatted("1.xml", "1")
            + "ALTER TABLE c.a ALTER COLUMN n TYPE INTEGER;"
            + insert.formatted("2.xml", "many"));
    Outcome outcome = run("tables", database(), "c.a");
    assertThat(outcome.out).containsPattern("n +INTEGER +.*/a/n");
    assertThat(outcome.err).contains("Warning", "many");
    assertThat(output("tables", database())).contains("c.a (2 rows)");
  }

  @Test
  void theShellDescribesWhatItsConnectionDefined() {
    String script = "ALTER COLLECTION book SET (types = 'text');\n\\d book.book\n\\d+\n";
    Outcome outcome = runWithInput(script, "shell", BOOKS, "-p", "cache=" + scratch);
    assertThat(outcome.out).containsPattern("price +VARCHAR +100%").contains("Collection book");
  }

  @Test
  void intoGathersFilesWithDifferentRoots() throws IOException {
    assertThat(tables("<a/>\n<b/>", "--into", "both")).contains("Collection both (2 documents)");
  }

  @Test
  void flagsBecomeOptionsAndWarningsGoToStandardError() throws IOException {
    Path bad = Files.writeString(scratch.resolve("it's bad.xml"), "<a>");
    assertThat(run("load", database(), BOOKS, bad.toString()).status).isEqualTo(1);
    assertThat(run("tables", database()).err).contains("no collections");

    Outcome outcome =
        run(
            "load",
            database(),
            BOOKS,
            bad.toString(),
            "--into",
            "order",
            "--on-error",
            "skip",
            "--prefix",
            "p/",
            "--types",
            "text",
            "--no-fulltext");
    assertThat(outcome.out).isEmpty();
    assertThat(outcome.err).contains("Warning: Skipped 1 file", "Stored 4 documents");
    assertThat(
            output(
                "query", database(), "SELECT MIN(name) AS n FROM order_Document", "--format=csv"))
        .isEqualTo("n\np/asking-trees.xml\n");
    assertThat(output("tables", database(), "order.book")).containsPattern("price +VARCHAR");
    assertThat(output("query", database(), "SELECT * FROM system.collections", "--format=json"))
        .containsPattern("fulltext\\W+false");
  }

  @Test
  void filesInPlaceTakeViewsAndAnInitFile() throws IOException {
    String glob = BOOKS + "/*.xml";
    String view = "CREATE VIEW v AS SELECT COUNT(*) AS n FROM book.book;";
    String cache = "cache=" + scratch.resolve("cache");
    assertThat(output("query", glob, view + "SELECT n FROM v", "-p", cache, "--format=csv"))
        .isEqualTo("n\n4\n");
    String init = "--init=" + Files.writeString(scratch.resolve("init.sql"), view);
    assertThat(output("query", glob, "SELECT n FROM v", "-p", cache, init, "--format=csv"))
        .isEqualTo("n\n4\n");
  }

  @Test
  void everyOptionHasAFlag() {
    String help = output("load", "--help").replace("[no-]", "");
    for (String option : Iterables.concat(LoadOptions.NAMES, CollectionOptions.NAMES)) {
      assertThat(help).contains("--" + option.replace('_', '-'));
    }
    assertThat(help).contains("Examples:");
  }

  @Test
  void aScriptStopsAtItsFirstFailure() throws IOException {
    Path script =
        Files.writeString(scratch.resolve("a.sql"), "SELECT '가' AS a;\nSELECT nothing;\nSELECT 3");
    Outcome outcome = run("query", MEMORY, "--file", script.toString(), "--format", "csv");
    assertThat(outcome.status).isEqualTo(1);
    assertThat(outcome.out).isEqualTo("a\n가\n");
    assertThat(outcome.err)
        .startsWith("Error: In statement 2 of 3")
        .contains("nothing")
        .doesNotContain("Exception");
  }

  @Test
  void aMistypedPathCreatesNothing() {
    Outcome outcome =
        run(
            "query",
            scratch.resolve("typo").toString(),
            "SELECT 1",
            "-p",
            "cache=" + scratch.resolve("cache"));
    assertThat(outcome.status).isEqualTo(1);
    assertThat(outcome.err).contains("typo");
    assertThat(scratch.resolve("typo")).doesNotExist();
  }

  @Test
  void aWrongCallHasItsOwnStatus() {
    assertThat(
            List.of(
                run(),
                run("qurey"),
                run("query", MEMORY),
                run("query", MEMORY, "SELECT 1", "--format", "pdf"),
                run("query", MEMORY, "SELECT 1", "--split"),
                run("load", database()),
                run("load", database(), BOOKS, "--no-versions")))
        .allMatch(
            outcome -> outcome.status == 2 && outcome.out.isEmpty() && !outcome.err.isEmpty());
  }

  @Test
  void theShellRunsPipedInput() {
    Outcome outcome =
        runWithInput(
            "\\format csv\nSELECT 'a;\nb'\n AS t; -- done\n\\q\nSELECT 2;", "shell", MEMORY);
    assertThat(outcome).isEqualTo(new Outcome(0, "t\n\"a;\nb\"\n", ""));
  }

  @Test
  void theShellCompletesTablesAndTheirColumns() throws SQLException {
    try (TestDatabase database = TestDatabase.open().load(BOOKS)) {
      assertThat(completions(database, "SELECT * FROM bo", 16))
          .contains("book.chapter", "book_Element")
          .doesNotContain("price");
      assertThat(completions(database, "SELECT c.n FROM book.chapter c", 10))
          .contains("c.number")
          .doesNotContain("c.price");
    }
  }

  private static Stream<String> completions(TestDatabase database, String line, int cursor)
      throws SQLException {
    return new NameCompleter(database.connection())
        .names(
            new ShellParser().parse(line, cursor, org.jline.reader.Parser.ParseContext.COMPLETE));
  }
}
