package org.oxql.server;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.hash.Hashing;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The checks that every request passes before it reaches a route. */
final class Guard {
  private static final String BASIC = "Basic ";

  private final Set<String> names = new HashSet<>();
  private final byte[] passwordDigest;
  private final long maxRequestBytes;

  Guard(ServerOptions options) {
    names.add("localhost");
    names.add(Ascii.toLowerCase(options.host()));
    options.hostNames().forEach(name -> names.add(Ascii.toLowerCase(name)));
    passwordDigest = digest(options.password());
    maxRequestBytes = options.maxRequestBytes();
  }

  /** Digests have one length, so the time tells nothing of the password's either. */
  boolean isPassword(String candidate) {
    return MessageDigest.isEqual(passwordDigest, digest(candidate));
  }

  private static byte[] digest(String text) {
    return Hashing.sha256().hashString(text, UTF_8).asBytes();
  }

  /** Refuses what another site could have made a browser send, and limits the body. */
  void admit(HttpExchange exchange) throws Refusal {
    Headers reply = exchange.getResponseHeaders();
    reply.set("Cache-Control", "no-store");
    reply.set("Content-Security-Policy", "default-src 'none'; sandbox");
    reply.set("Cross-Origin-Resource-Policy", "same-origin");
    reply.set("X-Content-Type-Options", "nosniff");
    reply.set("X-Frame-Options", "DENY");

    Headers request = exchange.getRequestHeaders();
    String host = requireNonNullElse(request.getFirst("Host"), "");
    if (!isOwnName(host)) {
      throw new Refusal(
          HTTP_FORBIDDEN,
          "The server does not answer to this host name. Use its address, or start it with --host-name.");
    }
    String origin = request.getFirst("Origin");
    if (origin != null && !Ascii.equalsIgnoreCase(origin.replaceFirst("^https?://", ""), host)) {
      throw foreign();
    }
    // A link from elsewhere may open the first page, which does nothing by itself.
    boolean firstPage =
        exchange.getRequestMethod().equals("GET")
            && exchange.getRequestURI().toString().equals("/");
    String site = requireNonNullElse(request.getFirst("Sec-Fetch-Site"), "none");
    if (!firstPage && !site.equals("none") && !site.equals("same-origin")) {
      throw foreign();
    }
    exchange.setStreams(LimitedBody.of(exchange, maxRequestBytes), null);
  }

  private static Refusal foreign() {
    return new Refusal(HTTP_FORBIDDEN, "Requests from other sites are refused.");
  }

  /** Anyone can point a name of theirs at this machine, but an address cannot be rebound. */
  private boolean isOwnName(String header) {
    try {
      String name = HostAndPort.fromString(header).getHost();
      return InetAddresses.isInetAddress(name) || names.contains(Ascii.toLowerCase(name));
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }

  /** The user who sent the right password. */
  String authenticate(HttpExchange exchange) throws Refusal {
    byte[] credentials = credentials(exchange.getRequestHeaders().getFirst("Authorization"));
    // Older clients send Latin-1.
    for (String text :
        List.of(new String(credentials, UTF_8), new String(credentials, ISO_8859_1))) {
      int colon = text.indexOf(':');
      if (colon >= 0 && isPassword(text.substring(colon + 1))) {
        return text.substring(0, colon);
      }
    }
    throw new Refusal(HTTP_UNAUTHORIZED, "The password is missing or wrong.");
  }

  private static byte[] credentials(@Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return new byte[0];
    }
    try {
      return Base64.getDecoder().decode(header.substring(BASIC.length()).strip());
    } catch (IllegalArgumentException malformed) {
      return new byte[0];
    }
  }
}
