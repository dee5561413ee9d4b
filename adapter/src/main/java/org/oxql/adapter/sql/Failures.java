package org.oxql.adapter.sql;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.calcite.runtime.CalciteException;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Turns whatever planning or running throws into a failure that is fit to show. */
public final class Failures {
  private static final Pattern JAVA_FIELD =
      Pattern.compile("(?<=for )(?:Epoch)?([A-Z][a-z]+)(?:Of[A-Z][a-z]+)?");

  private Failures() {}

  /** Runs {@code action}, and throws nothing but {@link OxqlException}. */
  public static <T> T guard(Supplier<T> action) {
    try {
      return action.get();
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError failure) {
      throw translate(failure);
    }
  }

  public static OxqlException translate(Throwable failure) {
    List<Throwable> causes = Throwables.getCausalChain(failure);
    for (Throwable cause : causes) {
      if (cause instanceof OxqlException ours) {
        return ours;
      }
    }
    for (Throwable cause : Lists.reverse(causes)) {
      OxqlException known = recognise(cause, String.valueOf(cause.getMessage()));
      if (known != null) {
        return known;
      }
    }
    return new OxqlException(
        ErrorCode.INTERNAL,
        "OXQL could not run this statement, through a fault of its own. Nothing was changed."
            + " Writing the statement another way may help.",
        failure);
  }

  private static @Nullable OxqlException recognise(Throwable cause, String message) {
    if (cause instanceof OutOfMemoryError) {
      return new OxqlException(
          ErrorCode.OUT_OF_MEMORY,
          "The statement ran out of memory: a sort, join, grouping or value is too big for the"
              + " heap. Select fewer rows or columns, add a LIMIT, or raise Java's -Xmx.",
          cause);
    }
    if (cause instanceof StackOverflowError || message.contains("grows beyond 64 KB")) {
      return new OxqlException(
          ErrorCode.LIMIT_EXCEEDED,
          "The statement is too long or too deeply nested. Split it into smaller ones.",
          cause);
    }
    if (cause instanceof ArithmeticException) {
      return message.contains("zero")
          ? new OxqlException(ErrorCode.DIVISION_BY_ZERO, "Division by zero.", cause)
          : new OxqlException(
              ErrorCode.OUT_OF_RANGE,
              "A result is out of range for its type. CAST an operand to BIGINT or DECIMAL.",
              cause);
    }
    if (message.contains("SINGLE_VALUE")) {
      return new OxqlException(
          ErrorCode.TOO_MANY_VALUES,
          "A subquery that stands for one value gave more than one row. Use IN, an aggregate or"
              + " LIMIT 1.",
          cause);
    }
    if (cause instanceof IOException) {
      return new OxqlException(
          ErrorCode.INPUT_OUTPUT, "Reading or writing failed: " + message, cause);
    }
    if (cause instanceof DateTimeException) {
      // Java names the fields in its own way, such as MonthOfYear.
      String field =
          JAVA_FIELD.matcher(message).replaceAll(name -> "the " + Ascii.toLowerCase(name.group(1)));
      return new OxqlException(ErrorCode.BAD_VALUE, field + ".", cause);
    }
    if (message.startsWith("Cannot call table function here")) {
      return new OxqlException(
          ErrorCode.INVALID_STATEMENT,
          "The function %s gives rows, so it belongs in FROM."
              .formatted(message.replaceAll("^[^']*'|[ '].*", "")),
          cause);
    }
    if (cause instanceof CalciteException) {
      return new OxqlException(ErrorCode.BAD_VALUE, message, cause);
    }
    if (cause instanceof PatternSyntaxException pattern) {
      return new OxqlException(
          ErrorCode.BAD_OPTION, "A pattern is not valid: " + pattern.getDescription() + ".", cause);
    }
    if (message.startsWith("Argument must be a table function")) {
      return new OxqlException(
          ErrorCode.INVALID_STATEMENT,
          "A function in FROM must give rows, as XQL and GENERATE_SERIES do.",
          cause);
    }
    if (message.startsWith("There are not enough rules")
        || message.startsWith("cannot translate call")
        || message.startsWith("Unable to implement")) {
      return new OxqlException(
          ErrorCode.UNSUPPORTED,
          "The statement uses a function or a form of query that OXQL cannot run.",
          cause);
    }
    return null;
  }
}
