package org.oxql.cli;

import static java.util.Objects.requireNonNull;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oxql query}. */
@Command(
    name = "query",
    description = "Run statements and print their results.",
    footer = {
      "  oxql query examples/books \"SELECT title, price FROM book.book ORDER BY price\"",
      "  oxql query 'exports/*.xml.gz' --file report.sql --format csv > report.csv",
      "  oxql query library.db \"SELECT name FROM book_Document WHERE this CONTAINS('//term')\""
    })
final class QueryCommand implements Callable<Integer> {
  private static final Pattern CREATES = Pattern.compile("(?i)(CREATE|LOAD)\\b");

  private final Streams streams;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SQL",
      description = "Statements, separated by semicolons.")
  private @Nullable String sql;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Read the statements from this file; - is standard input.")
  private @Nullable String file;

  @Mixin private Output output = new Output();
  @Mixin private Where where = new Where();
  @Spec private @Nullable CommandSpec command;

  QueryCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    String script = script();
    List<String> statements = Session.split(script);
    if (statements.isEmpty()) {
      throw wrongCall("There is no statement to run.");
    }
    boolean creates = CREATES.matcher(statements.get(0)).lookingAt();
    try (Connection connection =
        where.open(creates ? Where.Intent.CREATE : Where.Intent.ANYTHING, streams)) {
      new Runner(connection, output, streams).run(script);
    }
    return 0;
  }

  private String script() throws IOException {
    if (sql != null && file == null) {
      return sql;
    }
    if (sql != null || file == null) {
      throw wrongCall("Give the SQL either as an argument or with --file.");
    }
    if (file.equals("-")) {
      return Runner.read(streams.in(), "standard input");
    }
    try (InputStream in = new FileInputStream(file)) {
      return Runner.read(in, file);
    } catch (FileNotFoundException e) {
      throw new IOException("Cannot read " + e.getMessage() + ".", e);
    }
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }
}
