package org.oxql.storage.ingest.parse;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * A failure that lies with one input and not with the database, so that a load can go on without
 * that input. Its message gives the cause alone.
 */
public final class DocumentFault extends OxqlException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;
  private final boolean repairable;

  public DocumentFault(ErrorCode code, String cause) {
    this(code, cause, 0, 0);
  }

  /** Lines and columns count from 1; a line of 0 means that the fault has no place. */
  public DocumentFault(ErrorCode code, String cause, int line, int column) {
    this(code, cause, line, column, false);
  }

  private DocumentFault(ErrorCode code, String cause, int line, int column, boolean repairable) {
    super(code, cause);
    this.repairable = repairable;
    this.line = line;
    this.column = column;
  }

  public static DocumentFault unreadable(IOException failure) {
    return new DocumentFault(ErrorCode.INPUT_OUTPUT, "It cannot be read: " + explain(failure) + ".")
        .repairableIf(failure instanceof EOFException);
  }

  /** Words for a failure whose own message may be missing, or only a path. */
  public static String explain(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (failure instanceof EOFException) {
      return "it ends too early";
    }
    return Objects.requireNonNullElse(failure.getMessage(), "it is damaged");
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** Whether the load option {@code recover} gets past this fault. */
  public boolean isRepairable() {
    return repairable;
  }

  /** The same fault, marked as repairable if {@code condition} holds. */
  public DocumentFault repairableIf(boolean condition) {
    return new DocumentFault(code(), reason(), line, column, repairable || condition);
  }

  /** The same fault in a text that has {@code lines} more lines before it. */
  public DocumentFault movedDown(int lines) {
    return line == 0 ? this : new DocumentFault(code(), reason(), line + lines, column, repairable);
  }

  /** The whole message, as in "{@code subject}, line 3, column 7: cause". */
  public String describe(String subject) {
    return subject + (line == 0 ? "" : ", line " + line + ", column " + column) + ": " + reason();
  }

  public OxqlException about(String subject) {
    return new OxqlException(code(), describe(subject), this);
  }
}
