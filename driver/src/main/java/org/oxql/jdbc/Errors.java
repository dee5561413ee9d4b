package org.oxql.jdbc;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLTransientException;
import java.sql.SQLWarning;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The one door through which failures reach a client: each gets a state and a fitting class. */
final class Errors {
  /** A piece of work behind a JDBC method. */
  interface Call<T extends @Nullable Object> {
    T run() throws SQLException, IOException;
  }

  private Errors() {}

  /**
   * Runs {@code call} and translates what it throws. Meanwhile the driver's class loader is the
   * context loader, since Xerces and Janino look classes up there and tools leave another in place.
   */
  static <T extends @Nullable Object> T call(Call<T> call) throws SQLException {
    Thread thread = Thread.currentThread();
    ClassLoader theirs = thread.getContextClassLoader();
    ClassLoader ours = Errors.class.getClassLoader();
    boolean foreign = !Objects.equals(theirs, ours);
    if (foreign) {
      thread.setContextClassLoader(ours);
    }
    try {
      return call.run();
    } catch (IOException
        | RuntimeException
        | AssertionError
        | LinkageError
        | VirtualMachineError e) {
      throw translate(e);
    } finally {
      if (foreign) {
        thread.setContextClassLoader(theirs);
      }
    }
  }

  static SQLException of(ErrorCode code, String message) {
    return of(code, message, null);
  }

  static SQLFeatureNotSupportedException unsupported(String method) {
    return new SQLFeatureNotSupportedException(
        "OXQL does not support " + method + ".", ErrorCode.UNSUPPORTED.state());
  }

  static SQLException closed(String what) {
    return of(ErrorCode.OBJECT_CLOSED, "The " + what + " is closed.");
  }

  static void checkArgument(boolean valid, String what, long value) throws SQLException {
    if (!valid) {
      throw of(ErrorCode.BAD_OPTION, value + " is not a valid " + what + ".");
    }
  }

  /** Checks a position that counts from 1, and returns it counted from 0. */
  static int checkIndex(int index, int count, String what) throws SQLException {
    if (index < 1 || index > count) {
      String range = count == 0 ? "there are none" : "they are numbered from 1 to " + count;
      throw of(ErrorCode.BAD_INDEX, "There is no " + what + " " + index + "; " + range + ".");
    }
    return index - 1;
  }

  /** The messages as a chain of warnings, or null without any. */
  static @Nullable SQLWarning warnings(List<String> messages) {
    SQLWarning first = null;
    for (String message : Lists.reverse(messages)) {
      SQLWarning warning = new SQLWarning(message, "01000");
      if (first != null) {
        warning.setNextWarning(first);
      }
      first = warning;
    }
    return first;
  }

  private static SQLException translate(Throwable failure) {
    SQLException translated = byCause(failure);
    boolean unexpected = ErrorCode.INTERNAL.state().equals(translated.getSQLState());
    boolean unlinked =
        Throwables.getCausalChain(failure).stream().anyMatch(LinkageError.class::isInstance);
    String rivals = unexpected || unlinked ? ForeignLibraries.describe() : "";
    return rivals.isEmpty()
        ? translated
        : of(
            ErrorCode.LIBRARY_CONFLICT,
            ("OXQL failed (%s), probably because the class path has %s. Remove what is in the way,"
                    + " or load OXQL in a class loader of its own.")
                .formatted(Throwables.getRootCause(failure).getClass().getSimpleName(), rivals),
            failure);
  }

  private static SQLException byCause(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OxqlException known) {
        return of(known.code(), String.valueOf(known.getMessage()), known);
      }
      if (cause instanceof OutOfMemoryError) {
        return of(
            ErrorCode.OUT_OF_MEMORY,
            "Java ran out of memory. Ask for less at once, or raise the limit with -Xmx.",
            cause);
      }
      if (cause instanceof StackOverflowError) {
        return of(ErrorCode.LIMIT_EXCEEDED, "The statement or its data nests too deeply.", cause);
      }
      if (cause.getCause() instanceof SQLException translated && translated.getSQLState() != null) {
        return translated;
      }
      if (cause instanceof CharacterCodingException) {
        return of(ErrorCode.BAD_ENCODING, "The text holds an invalid character.", cause);
      }
      if (cause instanceof IOException) {
        return of(
            ErrorCode.INPUT_OUTPUT, "Reading or writing failed: " + cause.getMessage(), cause);
      }
    }
    return of(
        ErrorCode.INTERNAL,
        "OXQL failed unexpectedly (%s). Please report this, with the statement."
            .formatted(failure.getClass().getSimpleName()),
        failure);
  }

  private static SQLException of(ErrorCode code, String message, @Nullable Throwable cause) {
    String state = code.state();
    return switch (state.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, state, cause);
      case "0A" -> new SQLFeatureNotSupportedException(message, state, cause);
      case "21", "22" -> new SQLDataException(message, state, cause);
      case "23" -> new SQLIntegrityConstraintViolationException(message, state, cause);
      case "28" -> new SQLInvalidAuthorizationSpecException(message, state, cause);
      case "40" -> new SQLTransactionRollbackException(message, state, cause);
      case "42" -> new SQLSyntaxErrorException(message, state, cause);
      default ->
          switch (code) {
            case TIMED_OUT -> new SQLTimeoutException(message, state, cause);
            // Not a time-out class, at which pools throw the connection away.
            case LOCK_TIMEOUT, CANCELLED -> new SQLTransientException(message, state, cause);
            default -> new SQLNonTransientException(message, state, cause);
          };
    };
  }
}
