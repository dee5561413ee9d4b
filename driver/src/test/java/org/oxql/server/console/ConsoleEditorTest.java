package org.oxql.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** The map, and the editor that its queries go to. */
class ConsoleEditorTest extends ServedTestCase {
  private static final String INSERT = "INSERT INTO n_Document (name, this) VALUES ('b', '<n/>')";

  private JsonNode run(String sql) throws Exception {
    return served.call("query", "text", sql);
  }

  private void putNumbers(int count) {
    StringBuilder xml = new StringBuilder("<n>");
    for (int i = 0; i < count; i++) {
      xml.append("<i>").append(i).append("</i>");
    }
    database.put("n", "a", xml + "</n>");
  }

  @Test
  void everyQueryOfTheMapRunsAndGivesTheCountShown() throws Exception {
    database.update("CREATE COLLECTION \"order\"");
    database.update(
        "INSERT INTO order_Document (name, this) VALUES ('a', ?)",
        "<order xmlns:x='urn:x'><select x:id='1'><항목/></select><select/></order>");
    assertThat(served.call("collections").at("/collections/0/elements").intValue()).isEqualTo(4);
    JsonNode paths = served.call("paths", "collection", "order").get("items");
    assertThat(paths.findValuesAsText("path"))
        .containsExactlyInAnyOrder(
            "/order", "/order/select", "/order/select/@x:id", "/order/select/항목");
    for (JsonNode path : paths) {
      assertThat(run(path.get("query").textValue()).at("/grid/rows"))
          .hasSize(path.get("count").intValue());
    }
    JsonNode tables = served.call("tables", "collection", "order").get("items");
    assertThat(tables).hasSize(2);
    for (JsonNode table : tables) {
      assertThat(run(table.get("query").textValue()).findValuesAsText("label"))
          .isEqualTo(table.get("columns").findValuesAsText("name"));
    }
  }

  @Test
  void rowsComeInPages() throws Exception {
    putNumbers(130);
    JsonNode first = run("SET COMMENT 'x'; SELECT i, NULLIF(i, 0) FROM n.i ORDER BY i");
    assertThat(first.at("/grid/rows")).hasSize(100);
    assertThat(first.at("/grid/rows/0").toString()).isEqualTo("[\"0\",null]");
    assertThat(first.at("/grid/more").booleanValue()).isTrue();
    JsonNode second = served.call("query", "text", first.get("sql").textValue(), "offset", 100);
    assertThat(second.at("/grid/rows")).hasSize(30);
    assertThat(second.at("/grid/rows/0/0").textValue()).isEqualTo("100");
    assertThat(second.at("/grid/more").booleanValue()).isFalse();
  }

  @Test
  void longValuesAreCut() throws Exception {
    putNumbers(5000);
    JsonNode row = run("SELECT this, XML_ORIGINAL(this) FROM n_Document").at("/grid/rows/0");
    assertThat(row.get(0).textValue()).startsWith("<n><i>0</i>").endsWith("…").hasSize(2001);
    assertThat(row.get(1).textValue()).isEqualTo("(53,897 bytes)");
  }

  @Test
  void changesAreRecordedUnderTheVisitorsName() throws Exception {
    putNumbers(1);
    assertThat(run("BEGIN; " + INSERT + "; COMMIT").get("changed").intValue()).isEqualTo(1);
    assertThat(database.rows("SELECT author FROM n_Version WHERE name = 'b'"))
        .containsExactly("tester");
  }

  @Test
  void aTransactionLeftOpenIsRolledBackAndSaidToBe() throws Exception {
    putNumbers(1);
    assertThat(served.failure("query", "text", "BEGIN; " + INSERT)).contains("Add COMMIT");
    assertThat(database.rows("SELECT name FROM n_Document")).containsExactly("a");
  }

  @Test
  void errorsNameTheirStatement() throws Exception {
    assertThat(served.failure("query", "text", "SELECT 1; SELECT * FROM nowhere"))
        .startsWith("42P01 In statement 2 of 2: ");
  }

  @Test
  void thePlanNamesItsIndex() throws Exception {
    putNumbers(500);
    assertThat(
            served.call("plan", "text", "SELECT i FROM n.i WHERE i = 7;").get("plan").textValue())
        .contains("value index");
  }

  @Test
  void xmlQlRunsAndShowsItsSqlAndPlan() throws Exception {
    putNumbers(2);
    String query =
        "CONSTRUCT <r>{ WHERE <n><i>$i</></> IN \"a\" CONSTRUCT <v q=\"it's\">$i</> }</r>";
    assertThat(
            served
                .call("query", "language", "xmlql", "text", query)
                .at("/grid/rows/0/0")
                .textValue())
        .isEqualTo("<r><v q=\"it's\">0</v><v q=\"it's\">1</v></r>");
    JsonNode explained = served.call("plan", "language", "xmlql", "text", query);
    assertThat(explained.get("sql").textValue())
        .isEqualTo(database.row("SELECT XMLQL_TO_SQL(?)", query));
    assertThat(explained.get("plan").textValue()).contains("n_");
    assertThat(served.failure("query", "language", "xmlql", "text", "WHERE <n"))
        .startsWith("42601");
  }

  @Test
  void csvHoldsAllRowsAndNoFormula() throws Exception {
    putNumbers(130);
    String sql = "SELECT i, '=1+1' AS f FROM n.i ORDER BY i";
    assertThat(Served.send(served.signed("csv", "text", sql)).body().lines())
        .hasSize(131)
        .startsWith("i,f", "0,'=1+1");
    served.failure("csv", "text", INSERT);
    assertThat(database.rows("SELECT name FROM n_Document")).containsExactly("a");
  }

  @Test
  void aCsvThatFailsHalfwayIsNotDelivered() {
    putNumbers(5000);
    String sql = "SELECT 100 / (i - 4000) FROM n.i";
    assertThatThrownBy(() -> Served.send(served.signed("csv", "text", sql)))
        .isInstanceOf(IOException.class);
  }

  @Test
  void aRunningQueryCanBeStopped() throws Exception {
    putNumbers(3000);
    String endless = "SELECT SUM(a.i + b.i * c.i) FROM n.i a, n.i b, n.i c";
    FutureTask<HttpResponse<String>> running =
        new FutureTask<>(() -> Served.send(served.signed("query", "text", endless)));
    new Thread(running).start();
    while (!running.isDone()) {
      served.call("stop");
    }
    assertThat(running.get().body()).contains("57014");
  }
}
