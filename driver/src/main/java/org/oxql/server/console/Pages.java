package org.oxql.server.console;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oxql.server.Replies;
import org.oxql.storage.ErrorCode;

/** Serves the console's own files, which are the same for every database. */
final class Pages {
  private static final Pattern FILE = Pattern.compile("/console/([a-z]+\\.(?:css|js|svg))");
  private static final ImmutableMap<String, String> TYPES =
      ImmutableMap.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  /** Trusted Types make the browser refuse every way of turning a string into markup. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:;"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private Pages() {}

  static void serve(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    Matcher file = FILE.matcher(path);
    if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      new Reply(exchange).fail(HTTP_BAD_METHOD, ErrorCode.WRONG_CALL, "Pages are read with GET.");
    } else if (path.equals("/")) {
      exchange.getResponseHeaders().set("Content-Security-Policy", POLICY);
      exchange.getResponseHeaders().set("Cross-Origin-Opener-Policy", "same-origin");
      send(exchange, "index.html");
    } else if (file.matches() && Pages.class.getResource(file.group(1)) != null) {
      send(exchange, file.group(1));
    } else {
      new Reply(exchange).fail(HTTP_NOT_FOUND, ErrorCode.FILE_NOT_FOUND, "There is no such page.");
    }
  }

  private static void send(HttpExchange exchange, String name) throws IOException {
    try (InputStream content = requireNonNull(Pages.class.getResourceAsStream(name), name)) {
      String type = requireNonNull(TYPES.get(name.substring(name.indexOf('.') + 1)));
      Replies.send(exchange, HTTP_OK, type, content.readAllBytes());
    }
  }
}
