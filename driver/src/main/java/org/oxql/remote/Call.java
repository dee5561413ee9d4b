package org.oxql.remote;

/**
 * What the driver asks of a server. Avatica's protocol has no way to cancel, warn, stream a value
 * or return keys, so the driver uses these calls, each a POST to {@link #PATH}.
 *
 * <pre>
 *   request = version (int) | call | session (text) | turn (long) | arguments
 *   reply   = auto-commit | read-only | schema | warnings | progress | succeeded | result or failure
 * </pre>
 *
 * The turn counts a session's calls, so that a late cancellation cannot hit the next one.
 */
public enum Call {
  /** User. Gives the session, its lease in milliseconds, the largest request, and warnings. */
  OPEN,
  /** Renews the lease. Does not wait for a running call, and has an empty reply. */
  PING,
  /** Stops the call of this turn, if it is running. Has an empty reply. */
  CANCEL,
  /**
   * Replies with the bytes done and in all of the call of this turn; empty if it is not running.
   */
  PROGRESS,
  /** Has an empty reply. */
  CLOSE,
  /** SQL. Gives whether it is a query, its columns and its parameters. */
  PREPARE,
  /**
   * SQL, values. Gives false and an update, or true, the columns and a page of the cursor that this
   * turn names.
   */
  EXECUTE,
  /** SQL, lists of values. Gives updates. */
  BATCH,
  /** Cursor. Gives a page: rows and a {@link Mark} before each and after the last. */
  FETCH,
  /** Cursor, {@link Deferred} number. Gives the bytes, or XML in UTF-8, to the end of the reply. */
  READ,
  /** Cursor, {@link Deferred} number. Gives the number of bytes. */
  SIZE,
  /** Cursor. */
  RELEASE,
  CATALOGUE,
  SET_SCHEMA,
  SET_AUTO_COMMIT,
  SET_READ_ONLY,
  COMMIT,
  ROLLBACK,
  SET_XML_COLUMNS;

  public static final String PATH = "/jdbc";
  public static final String MEDIA_TYPE = "application/vnd.oxql";
  public static final int VERSION = 1;

  /** What comes next in a page. */
  public enum Mark {
    ROW,
    MORE,
    /** The server has let go of the cursor, unless it has deferred values. */
    END,
    /** Like {@link #END}, and followed by a failure. */
    FAILED
  }
}
