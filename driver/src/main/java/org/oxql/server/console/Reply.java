package org.oxql.server.console;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import org.oxql.server.Replies;
import org.oxql.storage.ErrorCode;

/** The answer to one request: JSON, or a download that a browser never shows as a page. */
record Reply(HttpExchange exchange) {
  private static final ObjectMapper JSON = new ObjectMapper();

  record Failure(String error, String state) {}

  void json(Object value) throws IOException {
    json(HttpURLConnection.HTTP_OK, value);
  }

  private void json(int status, Object value) throws IOException {
    Replies.send(exchange, status, "application/json", JSON.writeValueAsBytes(value));
  }

  void fail(int status, ErrorCode code, String message) throws IOException {
    fail(status, code.state(), message);
  }

  void fail(int status, String state, String message) throws IOException {
    if (exchange.getResponseCode() > 0) {
      // This cuts the connection, so that a part of a download cannot pass for the whole.
      throw new IOException(message);
    }
    json(status, new Failure(message, state));
  }

  OutputStream download(String contentType) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", contentType);
    exchange.getResponseHeaders().set("Content-Disposition", "attachment");
    exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, 0);
    return exchange.getResponseBody();
  }

  Writer textDownload(String contentType) throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(download(contentType), StandardCharsets.UTF_8));
  }
}
