package org.oxql.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oxql.server.console.Served.send;

import com.google.common.base.Splitter;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.oxql.server.ServerOptions;

/** Who may make the console do what. */
class ConsoleAccessTest extends ServedTestCase {
  private static final String CREATE = "CREATE COLLECTION made";

  private static int status(HttpRequest.Builder request) throws Exception {
    return send(request).statusCode();
  }

  @Test
  void thePageLoadsOnlyItsOwnFiles() throws Exception {
    HttpResponse<String> page = send(served.request("/"));
    assertThat(page.body()).contains("id=\"sign-in\"").doesNotContain("http");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
    assertThat(send(served.request("/console/main.js")).headers().firstValue("Content-Type"))
        .contains("text/javascript; charset=utf-8");
    for (String path : List.of("Console.class", "none.js", "%2e%2e/Server.class", "")) {
      assertThat(status(served.request("/console/" + path))).as(path).isEqualTo(404);
    }
  }

  @Test
  void everyRouteNeedsAToken() throws Exception {
    assertThat(status(served.post("sign-in", "password", "wrong"))).isEqualTo(401);
    assertThat(status(served.post("sign-in"))).isEqualTo(401);
    String routes =
        "collections paths tables search query plan csv documents document lines difference"
            + " xml original resource stop sign-out";
    for (String route : Splitter.on(' ').split(routes)) {
      assertThat(status(served.post(route, "text", CREATE))).as(route).isEqualTo(401);
    }
    assertThat(status(served.post("query", "text", CREATE).header("Authorization", "Bearer x")))
        .isEqualTo(401);
    assertThat(database.rows("SELECT name FROM system.collections")).isEmpty();
  }

  @Test
  void signingOutEndsTheToken() throws Exception {
    served.call("sign-out");
    assertThat(status(served.signed("collections"))).isEqualTo(401);
  }

  @Test
  void whatAnotherSiteCouldSendRunsNothingEvenWithAToken() throws Exception {
    HttpRequest.Builder create = served.signed("query", "text", CREATE);
    assertThat(status(create.copy().GET())).isEqualTo(405);
    assertThat(status(create.copy().setHeader("Content-Type", "text/plain"))).isEqualTo(415);
    assertThat(status(create.copy().header("Origin", "http://other.example"))).isEqualTo(403);
    assertThat(status(create.copy().header("Sec-Fetch-Site", "same-site"))).isEqualTo(403);
    assertThat(database.rows("SELECT name FROM system.collections")).isEmpty();
    assertThat(status(create)).isEqualTo(200);
    assertThat(database.rows("SELECT name FROM system.collections")).containsExactly("made");
  }

  @Test
  void badRequestsSayWhatIsWrong() throws Exception {
    assertThat(served.failure("paths")).contains("collection is missing");
    assertThat(served.failure("paths", "collection", 7)).contains("must be a string");
    assertThat(served.failure("paths", "collection", "x", "offset", -1)).contains("whole number");
    assertThat(served.failure("paths", "collection", "x\" --")).startsWith("42P01");
    assertThat(served.failure("query", "text", "x", "language", "c")).contains("sql, xmlql");
    for (String body : List.of("", "[1]", "{\"a\":")) {
      assertThat(status(served.signed("query").POST(HttpRequest.BodyPublishers.ofString(body))))
          .isEqualTo(400);
    }
    assertThat(status(served.signed("unknown"))).isEqualTo(404);
  }

  @Test
  void theServersRulesForFilesAndChangesHold() throws Exception {
    assertThat(served.failure("query", "text", "LOAD '../examples/books'")).startsWith("42501");
    ServerOptions usual = ServerOptions.loopback(Served.PASSWORD);
    try (Served readOnly =
        new Served(
            new ServerOptions(
                usual.host(),
                0,
                List.of(),
                usual.password(),
                null,
                true,
                null,
                usual.maxRequestBytes(),
                usual.maxConnections(),
                usual.idleTimeout()))) {
      assertThat(readOnly.call("collections").get("readOnly").booleanValue()).isTrue();
      assertThat(readOnly.failure("query", "text", CREATE)).startsWith("25006");
    }
  }
}
