package org.oxql.adapter;

import java.time.Duration;

/**
 * What a session is opened with.
 *
 * @param user recorded as the author of the versions that the session writes
 * @param readOnly refuses every change, whatever {@link Session#setReadOnly} is told later
 * @param useIndexes false answers every query by navigation alone
 * @param lockTimeout how long a writer waits for its turn
 * @param pathPolicy which files statements may name
 */
public record Settings(
    String user,
    boolean readOnly,
    boolean useIndexes,
    Duration lockTimeout,
    PathPolicy pathPolicy) {
  public static final Settings DEFAULT =
      new Settings("", false, true, Duration.ofSeconds(30), PathPolicy.ALL);
}
