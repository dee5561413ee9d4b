package org.oxql.server.console;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Who has signed in. A page sends its token in a header and never as a cookie, which a browser
 * would add to other sites' requests too, and show to every other port of the host.
 */
final class SignIns {
  private static final int MOST = 1000;
  private static final int TOKEN_BYTES = 32;
  private static final Duration LONGEST_IDLE = Duration.ofHours(12);

  /** A signed-in page, with the requests that it has under way. */
  record Visitor(String user, Set<Queries> running, OwnDefinitions definitions) {
    void stop() throws SQLException {
      for (Queries queries : running) {
        queries.stop();
      }
    }
  }

  private final SecureRandom random = new SecureRandom();

  /** Keyed by digest, so that the time of a look-up says nothing about a token. */
  private final Cache<HashCode, Visitor> visitors =
      CacheBuilder.newBuilder().maximumSize(MOST).expireAfterAccess(LONGEST_IDLE).build();

  /** Returns the new visitor's token. */
  String add(String user) {
    byte[] secret = new byte[TOKEN_BYTES];
    random.nextBytes(secret);
    String token = Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
    visitors.put(
        digest(token), new Visitor(user, ConcurrentHashMap.newKeySet(), new OwnDefinitions()));
    return token;
  }

  @Nullable Visitor find(String token) {
    return visitors.getIfPresent(digest(token));
  }

  void remove(String token) {
    visitors.invalidate(digest(token));
  }

  private static HashCode digest(String token) {
    return Hashing.sha256().hashString(token, StandardCharsets.UTF_8);
  }
}
