package org.oxql.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.server.ServerOptions;

/** The console on XML files in place, where definitions are not stored. */
class ConsoleDefinitionsTest {
  @TempDir private Path scratch;
  private Served served;

  @BeforeEach
  void start() throws Exception {
    Path init = Files.writeString(scratch.resolve("a.sql"), "CREATE VIEW v AS SELECT n FROM a.b");
    served =
        new Served(
            "jdbc:oxql:files:%s;cache=%s;init=%s;xml_columns=hidden"
                .formatted(write("<a><b n='9'/><b n='10'/></a>"), scratch.resolve("cache"), init),
            ServerOptions.loopback(Served.PASSWORD));
  }

  @AfterEach
  void stop() throws Exception {
    served.close();
  }

  private Path write(String xml) throws Exception {
    return Files.writeString(scratch.resolve("a.xml"), xml);
  }

  private String value(String sql) throws Exception {
    return served.call("query", "text", sql).at("/grid/rows/0/0").textValue();
  }

  @Test
  void definitionsLastForTheVisitorWhoMadeThem() throws Exception {
    assertThat(value("SELECT MAX(n) FROM v")).isEqualTo("10");
    served.call("query", "text", "-- A cure.\nALTER COLLECTION a SET (types = 'text');");
    assertThat(value("SELECT MAX(n) FROM v")).isEqualTo("9");

    String other =
        Served.send(
                served
                    .post("query", "text", "SELECT MAX(n) FROM v")
                    .header("Authorization", "Bearer " + served.signIn()))
            .body();
    assertThat(other).contains("[[\"10\"]]");
  }

  @Test
  void aDoubtIsListedAndWarnedOfUntilItsCureHasRun() throws Exception {
    write("<a>" + "<b n='9'/><b n='10'/>".repeat(5) + "<b n='N/A'/></a>");
    JsonNode doubt = served.call("doubts", "collection", "a").at("/items/0");
    assertThat(doubt.get("column").textValue()).isEqualTo("n");
    assertThat(doubt.get("example").textValue()).contains("N/A");
    String highest = "SELECT MAX(n) FROM a.b";
    assertThat(served.call("query", "text", highest).at("/warnings/0").textValue())
        .contains(doubt.get("cure").textValue());

    served.call("query", "text", doubt.get("cure").textValue());
    assertThat(served.call("doubts", "collection", "a").get("items")).isEmpty();
    assertThat(value(highest)).isEqualTo("10");
  }

  @Test
  void onlyWhatWasCommittedLasts() throws Exception {
    served.failure(
        "query", "text", "CREATE VIEW kept AS SELECT 1; BEGIN; DROP VIEW kept; SELECT nothing");
    served.failure("query", "text", "BEGIN; DROP VIEW kept");
    assertThat(value("SELECT * FROM kept")).isEqualTo("1");
  }

  @Test
  void aDefinitionThatNoLongerWorksIsReportedOnce() throws Exception {
    write("<a><b n='9' m='1'/><b n='10'/></a>");
    served.call("query", "text", "CREATE VIEW w AS SELECT m FROM a.b");
    write("<a><b n='7'/><b n='8'/></a>");
    assertThat(served.failure("collections")).contains("forgotten", "CREATE VIEW w");
    assertThat(value("SELECT MAX(n) FROM v")).isEqualTo("8");
  }

  @Test
  void xmlIsShownWhateverTheServersClientsSee() throws Exception {
    assertThat(served.call("query", "text", "SELECT * FROM a.b").at("/grid/columns").toString())
        .contains("{\"label\":\"this\",\"type\":\"XML\"}");
  }
}
