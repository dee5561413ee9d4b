package org.oxql.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WindowType;
import org.oxql.testing.TestDatabase;

/** The pages, used as a person would use them. Screenshots go to {@code target/screenshots}. */
class ConsoleBrowserTest extends ServedTestCase {
  private static final Path SCREENSHOTS = Path.of("target", "screenshots");

  @TempDir static Path downloads;
  private static Browser browser;

  @BeforeAll
  static void openBrowser() {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void thePageHadNoErrors() {
    List<String> errors = browser.errors();
    // Left open, the page would outlive its server and fail in the next test's log.
    browser.driver.get("about:blank");
    assertThat(errors).isEmpty();
  }

  private void enter() {
    browser.driver.get(served.server.address().toString());
    browser.signIn(Served.PASSWORD);
  }

  private void loadExamples() {
    database.load(TestDatabase.ROOT.resolve("examples/books"));
    database.load(TestDatabase.ROOT.resolve("examples/invoices"));
  }

  private static void search(String words) {
    browser.type("[name=words]", words);
    browser.press("search", "Search");
  }

  private static void run(String text) {
    browser.press("app", "Query");
    browser.type("#text", text);
    browser.click("#run");
  }

  @Test
  void onlyThePasswordOpensTheConsoleAndOnlyInItsTab() {
    String address = served.server.address().toString();
    browser.driver.get(address);
    browser.signIn("wrong");
    assertThat(browser.find("#sign-in-problem").getText()).isEqualTo("The password is wrong.");
    assertThat(browser.find("#app").isDisplayed()).isFalse();
    browser.signIn(Served.PASSWORD);
    browser.driver.navigate().refresh();
    browser.settle();
    assertThat(browser.find("#collection-size").getText()).contains("no collections");

    String first = browser.driver.getWindowHandle();
    browser.driver.switchTo().newWindow(WindowType.TAB).get(address);
    assertThat(browser.find("#sign-in").isDisplayed()).isTrue();
    browser.driver.close();
    browser.driver.switchTo().window(first);
    browser.click("#sign-out");
    browser.find("#sign-in:not([hidden])");
  }

  @Test
  void aDoubtIsShownAsTextAndItsCureSettlesIt() throws IOException {
    database.put(
        "log",
        "a.xml",
        "<log xmlns:p='&lt;img src=x>'><lap><hr>1</hr></lap><lap><p:hr>2</p:hr></lap></log>");
    enter();
    assertThat(browser.find(".doubt").getText()).contains("lap.hr", "<img src=x>");
    run("SELECT SUM(hr) FROM log.lap");
    assertThat(browser.find("#outcome .warning").getText()).contains("<img src=x>", "ALTER");
    browser.photograph(SCREENSHOTS.resolve("doubts.png"));

    browser.click(".doubt .link");
    assertThat(database.row("SELECT SUM(hr) FROM log.lap")).isEqualTo("1");
    browser.click("#run");
    assertThat(browser.find("#doubted").isDisplayed()).isFalse();
    assertThat(database.row("SELECT SUM(hr) FROM log.lap")).isEqualTo("3");
  }

  @Test
  void aSearchLeadsToTheHitInItsDocumentAndBack() throws IOException {
    loadExamples();
    enter();
    browser.click("[name=match] [value=prefix]");
    search("tree");
    assertThat(browser.texts(".hit mark"))
        .containsExactlyInAnyOrder("Trees", "Trees", "trees", "tree", "tree");
    assertThat(browser.find(".generated pre").getText()).contains("$related$ \"tree*\"");
    browser.photograph(SCREENSHOTS.resolve("search.png"));

    search("lemon");
    browser.press("hits", "small-garden.xml");
    assertThat(browser.texts(".found mark")).containsExactly("lemon");
    browser.click("#back");
    browser.find("#search:not([hidden]) .hit");
  }

  @Test
  void theMapWritesQueriesWhoseRowsPageAndDownload() throws IOException {
    database.put("n", "a", "<n>" + "<i>7</i>".repeat(130) + "</n>");
    enter();
    browser.press("paths", "i");
    assertThat(browser.find("#text").getDomProperty("value")).endsWith("WHERE path = '/n/i'");
    browser.press("tables", "i");
    assertThat(browser.find("#text").getDomProperty("value")).isEqualTo("SELECT *\nFROM n.i");
    assertThat(browser.texts("#outcome tbody tr")).hasSize(100);
    browser.press("outcome", "Next");
    assertThat(browser.texts("#outcome strong")).containsExactly("Rows 101–130 of 130");

    browser.click("#csv");
    Path csv = downloads.resolve("result.csv");
    browser.await("the download", () -> csv.toFile().length() > 0);
    assertThat(Files.readAllLines(csv)).hasSize(131);
    browser.click("#plan");
    assertThat(browser.find("#outcome pre").getText()).contains("n.i");
    run("SELECT nothing FROM n.i");
    assertThat(browser.find("#problem").getText()).contains("nothing");
  }

  @Test
  void theEditorRunsXmlQl() throws IOException {
    database.put("n", "a", "<n><i>7</i></n>");
    enter();
    browser.press("app", "Query");
    browser.click("#language [value=xmlql]");
    run("WHERE <n><i>$i</></> IN \"a\" CONSTRUCT <found>$i</>");
    assertThat(browser.find("#outcome .grid").getText()).contains("<found>7</found>");
    browser.click("#plan");
    assertThat(browser.texts("#outcome strong")).containsExactly("Translated to SQL", "Plan");

    run("CONSTRUCT <r><a k=\"1 > 0\"><b/></a><p><i><u/></i>\"<é\"</p></r>");
    assertThat(browser.texts("#outcome pre"))
        .singleElement()
        .asString()
        .matches(
            "<r>\n  <a k=\"1 (>|&gt;) 0\">\n    <b/>\n  </a>\n  <p><i><u/></i>&lt;é</p>\n</r>");
    browser.click("#xml");
    Path xml = downloads.resolve("result.xml");
    browser.await("the download", () -> xml.toFile().length() > 0);
    assertThat(Files.readString(xml)).endsWith("<b/></a><p><i><u/></i>&lt;é</p></r>");
  }

  @Test
  void aChangeInTheEditorShowsAsADifference() {
    loadExamples();
    enter();
    run("UPDATE book_Element SET text = '9.99' WHERE text = '12.90'");
    assertThat(browser.texts("#outcome strong")).containsExactly("1 changed");
    browser.press("app", "Documents");
    browser.press("document-list", "small-garden.xml");
    browser.click("#show-difference");
    assertThat(browser.texts(".change.removed, .change.added"))
        .containsExactly("  <price>12.90</price>", "  <price>9.99</price>");
    browser.press("versions", "Version 1");
    assertThat(browser.texts(".line")).contains("<price>12.90</price>");
  }

  @Test
  void theViewerLoadsMoreOnDemandAndFolds() {
    database.put("n", "a", "<n>" + "<i>x</i>".repeat(2000) + "<i>needle</i></n>");
    enter();
    search("needle");
    browser.press("hits", "a");
    assertThat(browser.texts(".line.leaf")).hasSize(7);
    browser.click(".line.earlier .link");
    assertThat(browser.texts(".line.leaf")).hasSize(47);
    browser.click(".line.open .twisty");
    assertThat(browser.texts(".line:not([hidden])")).containsExactly("<n>", "</n>");
  }

  @Test
  void storedMarkupStaysTextAndAStoredSvgIsOnlyPixels(@TempDir Path folder) throws IOException {
    String attack = "<img src=x onerror=document.title='ran'>";
    Files.writeString(
        folder.resolve("p.svg"),
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="8" height="8" onload="top.document.title='ran'">
          <rect width="8" height="8" fill="#f00"/><script>top.document.title='ran'</script>
        </svg>""");
    String html = "<html><script><![CDATA[" + attack + "]]></script><img src='p.svg'/></html>";
    database.load(Files.writeString(folder.resolve("page.xml"), html));
    database.put("html", attack, "<html>onerror</html>");
    enter();
    search("onerror");
    assertThat(browser.texts(".hit .link, .hit p"))
        .containsExactlyInAnyOrder(attack, "onerror", "page.xml", attack);
    browser.press("hits", "page.xml");
    assertThat(browser.texts(".found")).containsExactly("<script>" + attack + "</script>");
    String pixel = "return arguments[0].getContext('2d').getImageData(4, 4, 1, 1).data.join()";
    assertThat(browser.driver.executeScript(pixel, browser.find("#lines canvas.drawn")))
        .isEqualTo("255,0,0,255");
    run("SELECT name, 1 FROM html_Document");
    assertThat(browser.texts("#outcome td")).contains(attack);
    assertThat(browser.texts("main img, main script, main svg")).isEmpty();
    assertThat(browser.driver.getTitle()).isEqualTo("OXQL");
  }
}
