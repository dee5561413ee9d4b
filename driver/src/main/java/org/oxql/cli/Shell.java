package org.oxql.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.ingest.source.FileNames;

/** The prompt: statements, and a few commands that start with a backslash. */
final class Shell {
  private static final String HELP =
      """
      End a statement with ; and Enter. Tab completes names, and Ctrl-C stops a statement.
        \\d [TABLE]    sum up the tables and their doubts, or show one table in detail
        \\d+           the same summary, with nothing left out
        \\format NAME  print results as table, csv, json or xml
        \\timing       show or hide how long statements take
        \\?            show this help
        \\q            leave; so does Ctrl-D""";

  private final Connection connection;
  private final Output output;
  private final Streams streams;
  private final Runner runner;
  private final Lookups lookups;
  private boolean left;

  Shell(Connection connection, Output output, Streams streams) {
    this.connection = connection;
    this.output = output;
    this.streams = streams;
    this.runner = new Runner(connection, output, streams);
    this.lookups = new Lookups(connection);
  }

  void converse() throws SQLException, IOException {
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).provider("jni").encoding(UTF_8).build()) {
      terminal.handle(Terminal.Signal.INT, signal -> cancel());
      LineReader reader = newReader(terminal);
      String version = connection.getMetaData().getDriverVersion();
      streams.note("OXQL " + version + ". Type \\d for the tables, \\? for help and \\q to leave.");
      while (!left) {
        readAndRun(reader);
      }
      reader.getHistory().save();
    }
  }

  private void cancel() {
    runner.cancel();
    lookups.cancel();
  }

  /** Runs lines as if they were typed, but stops at the first failure. */
  void runScript(String script) throws SQLException, IOException {
    StringBuilder pending = new StringBuilder();
    for (Iterator<String> lines = script.lines().iterator(); !left && lines.hasNext(); ) {
      pending.append(lines.next()).append('\n');
      if (ShellParser.isComplete(pending.toString()) || !lines.hasNext()) {
        run(pending.toString());
        pending.setLength(0);
      }
    }
  }

  private LineReader newReader(Terminal terminal) {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .appName("oxql")
        .parser(new ShellParser())
        .completer(new NameCompleter(connection))
        .variable(LineReader.HISTORY_FILE, historyFile())
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ... ")
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .option(LineReader.Option.CASE_INSENSITIVE, true)
        .option(LineReader.Option.INSERT_TAB, false)
        .build();
  }

  private static Path historyFile() {
    String chosen = System.getenv("OXQL_HISTORY");
    return chosen != null
        ? FileNames.path(chosen)
        : Path.of(System.getProperty("user.home"), ".oxql_history");
  }

  private void readAndRun(LineReader reader) throws IOException {
    try {
      run(reader.readLine("oxql> "));
    } catch (UserInterruptException e) {
      streams.note("(\\q or Ctrl-D leaves)");
    } catch (EndOfFileException e) {
      left = true;
    } catch (SQLException | IOException e) {
      streams.report(e);
    }
  }

  private void run(String input) throws SQLException, IOException {
    if (!ShellParser.isCommand(input)) {
      runner.run(input);
      return;
    }
    String command = CharMatcher.is(';').trimTrailingFrom(input.strip());
    List<String> words =
        Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().limit(2).splitToList(command);
    String argument = words.size() > 1 ? words.get(1) : null;
    switch (Ascii.toLowerCase(words.get(0))) {
      case "\\q", "quit", "exit" -> left = true;
      case "\\?", "\\h", "help" -> streams.note(HELP);
      case "\\d", "\\dt" -> describe(argument, false);
      case "\\d+", "\\dt+" -> describe(argument, true);
      case "\\format" -> output.setFormat(format(argument));
      case "\\timing" -> streams.note("Timing is " + (runner.toggleTiming() ? "on." : "off."));
      default -> throw mistake("There is no command " + words.get(0) + ". \\? lists them.");
    }
  }

  private void describe(@Nullable String table, boolean complete) throws SQLException, IOException {
    if (table == null) {
      new Overview(lookups, streams, complete).print("\\d TABLE", "\\d+");
    } else {
      TableDetail.print(table, lookups, streams);
    }
  }

  private static Format format(@Nullable String name) throws SQLException {
    return Arrays.stream(Format.values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> mistake("The format must be table, csv, json or xml."));
  }

  private static SQLException mistake(String message) {
    return new SQLException(message, ErrorCode.SYNTAX.state());
  }
}
