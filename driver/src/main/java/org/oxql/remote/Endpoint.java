package org.oxql.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Where a server is, and what it takes to be let in. */
public final class Endpoint {
  static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);

  /** By trust store. A client has threads and a pool of sockets, which connections share. */
  private static final Map<List<String>, HttpClient> CLIENTS = new ConcurrentHashMap<>();

  private final String address;
  private final URI uri;
  private final String authorization;
  private final HttpClient client;

  /** Without a trust store, the server's certificate must be one that Java trusts. */
  public Endpoint(String address, String password, String trustStore, String trustStorePassword) {
    this.address = address;
    this.uri = parse(address);
    this.authorization =
        "Basic " + Base64.getEncoder().encodeToString((":" + password).getBytes(UTF_8));
    this.client =
        CLIENTS.computeIfAbsent(
            List.of(trustStore, trustStorePassword),
            key -> newClient(trustStore, trustStorePassword));
  }

  private static URI parse(String address) {
    try {
      URI uri = new URI(address);
      if (uri.getHost() != null
          && uri.getPort() <= 0xFFFF
          && uri.getUserInfo() == null
          && uri.getQuery() == null
          && uri.getPath().matches("/?")) {
        return uri.resolve(Call.PATH);
      }
    } catch (URISyntaxException malformed) {
      // The message below says more than the parser's, which would also repeat a password.
    }
    throw new OxqlException(
        ErrorCode.CANNOT_OPEN,
        "The URL of a server has the form jdbc:oxql:http://host:port;password=... A server has one database, so there is no path.");
  }

  private static HttpClient newClient(String trustStore, String password) {
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT);
    if (trustStore.isEmpty()) {
      return builder.build();
    }
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(KeyStore.getInstance(Path.of(trustStore).toFile(), password.toCharArray()));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return builder.sslContext(context).build();
    } catch (GeneralSecurityException | IOException | IllegalArgumentException failure) {
      throw new OxqlException(
          ErrorCode.CANNOT_OPEN,
          "Cannot use the trust store %s (%s). Its password is taken from the property 'trustStorePassword'."
              .formatted(trustStore, failure.getMessage()),
          failure);
    }
  }

  HttpClient client() {
    return client;
  }

  HttpRequest request(HttpRequest.BodyPublisher body, Duration timeout) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri)
            .header("Authorization", authorization)
            .header("Content-Type", Call.MEDIA_TYPE)
            .POST(body);
    return (timeout.isZero() ? request : request.timeout(timeout)).build();
  }

  @Override
  public String toString() {
    return address;
  }
}
