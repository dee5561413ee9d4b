package org.oxql.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.stream.Collectors;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
import org.jspecify.annotations.Nullable;

/** The command's input and outputs, all in UTF-8. Only results go to {@link #out}. */
final class Streams {
  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final boolean ofProcess;

  /** Only the streams of the process itself, {@code ofProcess}, can be terminals. */
  Streams(InputStream in, OutputStream out, OutputStream err, boolean ofProcess) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    this.ofProcess = ofProcess;
  }

  InputStream in() {
    return in;
  }

  Writer out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  boolean isInteractive() {
    return width(SystemStream.Input) > 0 && width(SystemStream.Output) > 0;
  }

  /** The width of the terminal behind a stream; 0 if there is none. */
  int width(SystemStream stream) {
    try {
      if (!ofProcess) {
        return 0;
      }
      TerminalProvider provider = TerminalProvider.load("jni");
      if (!provider.isSystemStream(stream)) {
        return 0;
      }
      int width = provider.systemStreamWidth(stream);
      return width > 0 ? width : 80;
    } catch (IOException | LinkageError withoutNativeCode) {
      return 0;
    }
  }

  /** The width for results; 0 if they go to a file or a pipe. */
  @SuppressWarnings("SystemConsoleNull") // Only spares scripts the loading of native code.
  int resultWidth() {
    return System.console() == null ? 0 : width(SystemStream.Output);
  }

  /** Prints a line of a description, in which no text of a document can steer the terminal. */
  void line(String text) throws IOException {
    out.write(Display.printable(text).stripTrailing() + "\n");
  }

  void note(String message) {
    err.println(message.lines().map(Display::printable).collect(Collectors.joining("\n")));
  }

  void error(String message) {
    note(message.startsWith("Error ") ? message : "Error: " + message);
  }

  void warn(@Nullable SQLWarning first) {
    for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
      note("Warning: " + warning.getMessage());
    }
  }

  /** Says what went wrong, and returns the exit status. OXQL_DEBUG adds the stack trace. */
  int report(Exception failure) {
    if (failure instanceof SQLException known) {
      error(known.getMessage() + " [" + known.getSQLState() + "]");
    } else if (!"Broken pipe".equals(failure.getMessage())) {
      error(requireNonNullElse(failure.getMessage(), failure.toString()));
    }
    if (System.getenv("OXQL_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    return Main.FAILURE;
  }
}
