package org.oxql.server;

import com.google.common.collect.Comparators;
import com.google.common.io.ByteSource;
import com.sun.net.httpserver.HttpExchange;
import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.net.HttpURLConnection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.oxql.remote.Call;
import org.oxql.remote.Draft;
import org.oxql.remote.MessageInput;
import org.oxql.remote.MessageOutput;

/** Answers the {@linkplain Call calls} of OXQL's own driver. */
final class DriverRoute implements Route {
  /** A driver that is alive is heard from five times in this time. */
  private static final Duration LONGEST_LEASE = Duration.ofSeconds(30);

  private static final Call[] CALLS = Call.values();

  private final Routes server;
  private final Clients clients;
  private final Duration lease;
  private final long maxRequestBytes;

  DriverRoute(Routes server, Clients clients, ServerOptions options) {
    this.server = server;
    this.clients = clients;
    this.lease = Comparators.min(LONGEST_LEASE, options.idleTimeout());
    this.maxRequestBytes = options.maxRequestBytes();
  }

  @Override
  public void handle(HttpExchange exchange, String user) throws IOException, SQLException {
    try (MessageInput in = new MessageInput(exchange.getRequestBody());
        Draft head = new Draft();
        Draft result = new Draft()) {
      boolean succeeded = answer(in, head.out(), result.out());
      ByteSource reply = succeeded ? ByteSource.concat(head.bytes(), result.bytes()) : head.bytes();
      long size = reply.size();
      exchange.getResponseHeaders().set("Content-Type", Call.MEDIA_TYPE);
      exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, size == 0 ? -1 : size);
      if (size > 0) {
        reply.copyTo(exchange.getResponseBody());
      }
    } catch (EOFException | StreamCorruptedException malformed) {
      throw new Refusal(HttpURLConnection.HTTP_BAD_REQUEST, "The request is malformed.");
    }
  }

  private boolean answer(MessageInput in, MessageOutput head, MessageOutput result)
      throws IOException, SQLException {
    if (in.readInt() != Call.VERSION) {
      throw new Refusal(
          HttpURLConnection.HTTP_BAD_REQUEST,
          "The driver and the server speak different versions. Use the driver from the server's oxql.jar.");
    }
    Call call = in.constant(CALLS);
    String id = in.text();
    long turn = in.readLong();
    if (call == Call.OPEN) {
      return open(in.text(), head, result);
    }
    DriverClient client = clients.get(id, DriverClient.class);
    switch (call) {
      case PING -> client.heard();
      case CANCEL -> client.cancel(turn);
      case PROGRESS -> client.reportProgress(turn, head);
      case CLOSE -> clients.dismiss(id);
      default -> {
        return client.answer(client.read(call, turn, in), head, result);
      }
    }
    return true;
  }

  private boolean open(String user, MessageOutput head, MessageOutput result)
      throws IOException, SQLException {
    DriverClient client = new DriverClient(server.connect(user), lease);
    List<String> warnings = new ArrayList<>();
    for (SQLWarning next = client.connection().getWarnings();
        next != null;
        next = next.getNextWarning()) {
      warnings.add(String.valueOf(next.getMessage()));
    }
    String id = UUID.randomUUID().toString();
    clients.add(id, client);
    return client.answer(
        out -> {
          out.text(id);
          out.writeLong(lease.toMillis());
          out.writeLong(maxRequestBytes);
          out.texts(warnings);
        },
        head,
        result);
  }
}
