package org.oxql.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.apache.calcite.avatica.AvaticaSeverity;
import org.apache.calcite.avatica.metrics.noop.NoopMetricsSystem;
import org.apache.calcite.avatica.remote.Handler.HandlerResponse;
import org.apache.calcite.avatica.remote.JsonHandler;
import org.apache.calcite.avatica.remote.JsonService;
import org.apache.calcite.avatica.remote.LocalService;
import org.apache.calcite.avatica.remote.ProtobufHandler;
import org.apache.calcite.avatica.remote.ProtobufTranslation;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Hands requests of Avatica's protocol, in JSON or Protocol Buffers, to Avatica. */
final class AvaticaRoute implements Route {
  private static final Service.RpcMetadataResponse SERVER = new Service.RpcMetadataResponse("oxql");

  private final Routes server;
  private final Clients clients;
  private final Duration idleTimeout;

  AvaticaRoute(Routes server, Clients clients, ServerOptions options) {
    this.server = server;
    this.clients = clients;
    this.idleTimeout = options.idleTimeout();
  }

  @Override
  public void handle(HttpExchange exchange, String user) throws IOException {
    Service service = new LocalService(new AvaticaMeta(server, clients, user, idleTimeout));
    service.setRpcMetadata(SERVER);
    // Clients name the same media type for both forms. Some put their JSON in a header.
    String inHeader = exchange.getRequestHeaders().getFirst("request");
    byte[] request =
        inHeader == null
            ? exchange.getRequestBody().readAllBytes()
            : inHeader.getBytes(StandardCharsets.ISO_8859_1);
    if (isJson(request)) {
      HandlerResponse<String> reply = new Json(service).apply(new String(request, UTF_8));
      Replies.send(
          exchange,
          reply.getStatusCode(),
          "application/json; charset=utf-8",
          reply.getResponse().getBytes(UTF_8));
    } else {
      HandlerResponse<byte[]> reply = new Protobuf(service).apply(request);
      Replies.send(
          exchange, reply.getStatusCode(), "application/octet-stream", reply.getResponse());
    }
  }

  /** A binary message starts with a line feed's byte, a length, and the name of a class. */
  private static boolean isJson(byte[] request) {
    return !new String(request, 0, Math.min(request.length, 6), StandardCharsets.ISO_8859_1)
        .matches("(?s)\n.org\\.");
  }

  /**
   * Avatica's own replies carry stack traces and no SQLState. They also tell its driver to open a
   * lost connection again, after which a commit would succeed without the changes that were rolled
   * back.
   */
  private static Service.ErrorResponse describe(Exception failure) {
    String state = ErrorCode.INVALID_STATEMENT.state();
    String message = "The request is not one that this server understands.";
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof SQLException || cause instanceof OxqlException) {
        state =
            cause instanceof OxqlException ours
                ? ours.code().state()
                : ((SQLException) cause).getSQLState();
        message = cause.getMessage();
        break;
      }
    }
    return new Service.ErrorResponse(
        List.of(),
        message,
        Service.ErrorResponse.UNKNOWN_ERROR_CODE,
        state,
        AvaticaSeverity.ERROR,
        SERVER);
  }

  /** Avatica's handler, with our errors. */
  private static final class Json extends JsonHandler {
    Json(Service service) {
      super(service, NoopMetricsSystem.getInstance());
    }

    @Override
    public HandlerResponse<String> convertToErrorResponse(Exception failure) {
      try {
        return new HandlerResponse<>(
            JsonService.MAPPER.writeValueAsString(describe(failure)),
            HttpURLConnection.HTTP_INTERNAL_ERROR);
      } catch (IOException unwritable) {
        throw new UncheckedIOException(unwritable);
      }
    }
  }

  /** Avatica's handler, with our errors. */
  private static final class Protobuf extends ProtobufHandler {
    private static final ProtobufTranslation TRANSLATION = new ProtobufTranslationImpl();

    Protobuf(Service service) {
      super(service, TRANSLATION, NoopMetricsSystem.getInstance());
    }

    @Override
    public HandlerResponse<byte[]> convertToErrorResponse(Exception failure) {
      try {
        return new HandlerResponse<>(
            TRANSLATION.serializeResponse(describe(failure)),
            HttpURLConnection.HTTP_INTERNAL_ERROR);
      } catch (IOException unwritable) {
        throw new UncheckedIOException(unwritable);
      }
    }
  }
}
