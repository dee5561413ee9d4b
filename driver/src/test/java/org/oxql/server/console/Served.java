package org.oxql.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.oxql.server.Server;
import org.oxql.server.ServerOptions;
import org.oxql.testing.TestDatabase;

/** A temporary database behind a server on the loopback address, and a client that is signed in. */
final class Served implements AutoCloseable {
  static final String PASSWORD = "open sesame";
  static final String JSON_TYPE = "application/json";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  final TestDatabase database;
  final Server server;
  final String token;

  Served() throws Exception {
    this(ServerOptions.loopback(PASSWORD));
  }

  Served(ServerOptions options) throws Exception {
    this("jdbc:oxql:mem:" + UUID.randomUUID(), options);
  }

  Served(String url, ServerOptions options) throws Exception {
    database = TestDatabase.connect(url);
    server = Server.start(url, options);
    token = signIn();
  }

  String signIn() throws Exception {
    return parse(send(post("sign-in", "user", "tester", "password", PASSWORD)))
        .get("token")
        .textValue();
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(server.address() + path));
  }

  /** A request without a token. The fields are names and values in turn. */
  HttpRequest.Builder post(String route, Object... fields) throws IOException {
    Map<Object, Object> body = new HashMap<>();
    for (int i = 0; i < fields.length; i += 2) {
      body.put(fields[i], fields[i + 1]);
    }
    return request("/api/" + route)
        .header("Content-Type", JSON_TYPE)
        .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)));
  }

  HttpRequest.Builder signed(String route, Object... fields) throws IOException {
    return post(route, fields).header("Authorization", "Bearer " + token);
  }

  static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  JsonNode call(String route, Object... fields) throws Exception {
    HttpResponse<String> response = send(signed(route, fields));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return parse(response);
  }

  /** The SQLState and the message of a request that fails. */
  String failure(String route, Object... fields) throws Exception {
    HttpResponse<String> response = send(signed(route, fields));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(400);
    JsonNode failure = parse(response);
    return failure.get("state").textValue() + " " + failure.get("error").textValue();
  }

  private static JsonNode parse(HttpResponse<String> response) throws IOException {
    return JSON.readTree(response.body());
  }

  /** Tokens as one text, with the matches in square brackets. */
  static String text(JsonNode tokens) {
    StringBuilder text = new StringBuilder();
    for (JsonNode token : tokens) {
      boolean match = token.get("style").textValue().equals("match");
      text.append(match ? "[" : "").append(token.get("text").textValue()).append(match ? "]" : "");
    }
    return text.toString();
  }

  @Override
  public void close() throws SQLException {
    try (database) {
      server.close();
    }
  }
}
