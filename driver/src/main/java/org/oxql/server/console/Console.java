package org.oxql.server.console;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.net.HttpURLConnection.HTTP_UNSUPPORTED_TYPE;
import static java.util.Objects.requireNonNullElse;

import com.google.common.io.ByteStreams;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.oxql.server.Routes;
import org.oxql.server.console.SignIns.Visitor;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * The web console's routes. Whatever touches the database is a POST of JSON with a token in a
 * header, which no form, link or image on another site can send.
 */
public final class Console {
  private static final String API = "/api/";
  private static final String BEARER = "Bearer ";
  private static final int LONGEST_SIGN_IN = 8192;

  /** A request that needs the database. */
  private interface Operation {
    void run(Queries queries, Form form, Reply reply) throws SQLException, IOException;
  }

  /** An operation that is answered with JSON. */
  private interface Question {
    Object answer(Queries queries, Form form) throws SQLException, IOException;
  }

  private final Routes server;
  private final SignIns signIns = new SignIns();
  private final Map<String, Operation> operations = new HashMap<>();

  private Console(Routes server) {
    this.server = server;
    answer("collections", (queries, form) -> CollectionMap.collections(queries));
    answer("paths", CollectionMap::paths);
    answer("tables", CollectionMap::tables);
    answer("doubts", CollectionMap::doubts);
    answer("search", Search::run);
    answer("query", (queries, form) -> new Editor(queries, form).run());
    answer("plan", (queries, form) -> new Editor(queries, form).plan());
    answer("documents", (queries, form) -> new Documents(queries, form).list());
    answer("document", (queries, form) -> new Documents(queries, form).details());
    answer("lines", (queries, form) -> new Documents(queries, form).lines());
    answer("difference", (queries, form) -> new Documents(queries, form).difference());
    operations.put("csv", (queries, form, reply) -> new Editor(queries, form).csv(reply));
    operations.put("xml", (queries, form, reply) -> new Editor(queries, form).xml(reply));
    operations.put(
        "original", (queries, form, reply) -> new Documents(queries, form).original(reply));
    operations.put(
        "resource", (queries, form, reply) -> new Documents(queries, form).resource(reply));
  }

  public static void install(Routes server) {
    Console console = new Console(server);
    server.addPublic("/", (exchange, nobody) -> Pages.serve(exchange));
    server.addPublic(API, (exchange, nobody) -> console.serve(exchange));
  }

  private void answer(String route, Question question) {
    operations.put(route, (queries, form, reply) -> reply.json(question.answer(queries, form)));
  }

  private void serve(HttpExchange exchange) throws IOException {
    Reply reply = new Reply(exchange);
    String route = exchange.getRequestURI().getPath().substring(API.length());
    try {
      if (!exchange.getRequestMethod().equals("POST")) {
        exchange.getResponseHeaders().set("Allow", "POST");
        reply.fail(HTTP_BAD_METHOD, ErrorCode.WRONG_CALL, "This route takes POST only.");
      } else if (!header(exchange, "Content-Type").matches("(?i)application/json\\s*(;.*)?")) {
        reply.fail(HTTP_UNSUPPORTED_TYPE, ErrorCode.WRONG_CALL, "Send application/json.");
      } else if (route.equals("sign-in")) {
        signIn(Form.read(ByteStreams.limit(exchange.getRequestBody(), LONGEST_SIGN_IN)), reply);
      } else {
        serveVisitor(exchange, route, reply);
      }
    } catch (SQLException e) {
      reply.fail(HTTP_BAD_REQUEST, e.getSQLState(), String.valueOf(e.getMessage()));
    } catch (OxqlException e) {
      reply.fail(HTTP_BAD_REQUEST, e.code(), String.valueOf(e.getMessage()));
    }
  }

  private void signIn(Form form, Reply reply) throws IOException {
    if (server.isPassword(form.text("password", ""))) {
      reply.json(Map.of("token", signIns.add(form.text("user", "").strip())));
    } else {
      reply.fail(HTTP_UNAUTHORIZED, ErrorCode.NOT_ALLOWED, "The password is wrong.");
    }
  }

  private void serveVisitor(HttpExchange exchange, String route, Reply reply)
      throws SQLException, IOException {
    String authorization = header(exchange, "Authorization");
    String token = authorization.startsWith(BEARER) ? authorization.substring(BEARER.length()) : "";
    Visitor visitor = signIns.find(token);
    Operation operation = operations.get(route);
    if (visitor == null) {
      reply.fail(HTTP_UNAUTHORIZED, ErrorCode.NOT_ALLOWED, "Sign in first.");
    } else if (operation != null) {
      run(operation, visitor, Form.read(exchange.getRequestBody()), reply);
    } else if (route.equals("stop") || route.equals("sign-out")) {
      if (route.equals("sign-out")) {
        signIns.remove(token);
      }
      visitor.stop();
      reply.json(Map.of());
    } else {
      reply.fail(HTTP_NOT_FOUND, ErrorCode.FILE_NOT_FOUND, "There is no such route.");
    }
  }

  private void run(Operation operation, Visitor visitor, Form form, Reply reply)
      throws SQLException, IOException {
    try (Queries queries = new Queries(server.connect(visitor.user()), visitor.definitions())) {
      visitor.running().add(queries);
      try {
        queries.resume();
        operation.run(queries, form, reply);
      } finally {
        visitor.running().remove(queries);
      }
    }
  }

  private static String header(HttpExchange exchange, String name) {
    return requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
  }
}
