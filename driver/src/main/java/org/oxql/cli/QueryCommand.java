package org.oxql.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Session;
import org.oxql.script.Scripts;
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

  @Option(
      names = "--xmlql",
      paramLabel = "FILE",
      description = "Run the XML-QL query in this file and print its result; - is standard input.")
  private @Nullable String xmlql;

  @Option(names = "--show-sql", description = "With --xmlql, print the query's SQL instead.")
  private boolean showSql;

  @Mixin private Output output = new Output();
  @Mixin private Where where = new Where();
  @Spec private @Nullable CommandSpec command;

  QueryCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    if (xmlql != null) {
      runXmlql(xmlql);
      return 0;
    }
    if (showSql) {
      throw wrongCall("--show-sql needs --xmlql.");
    }
    String script = script();
    List<String> statements = Session.split(script);
    if (statements.isEmpty()) {
      throw wrongCall("There is no statement to run.");
    }
    try (Connection connection = where.open(intent(statements), streams)) {
      new Runner(connection, output, streams).run(script);
    }
    return 0;
  }

  private Where.Intent intent(List<String> statements) {
    String first = statements.get(0);
    boolean viewOfFiles = Scripts.isDefinition(first) && where.looksLikeFiles();
    if (CREATES.matcher(first).lookingAt() && !viewOfFiles) {
      return Where.Intent.CREATE;
    }
    return statements.stream().anyMatch(Scripts::isDefinition)
        ? Where.Intent.DEFINE
        : Where.Intent.ANYTHING;
  }

  private void runXmlql(String name) throws SQLException, IOException {
    if (sql != null || file != null) {
      throw wrongCall("Give either SQL or --xmlql.");
    }
    String query = read(name);
    String call = showSql ? "SELECT XMLQL_TO_SQL(?)" : "SELECT this FROM TABLE(XMLQL(?))";
    try (Connection connection = where.open(Where.Intent.ANYTHING, streams);
        PreparedStatement statement = connection.prepareStatement(call)) {
      statement.setString(1, query);
      ResultSet result = statement.executeQuery();
      result.next();
      try (Reader text = result.getCharacterStream(1)) {
        text.transferTo(streams.out());
      }
      streams.out().append('\n').flush();
      streams.warn(statement.getWarnings());
    }
  }

  private String script() throws IOException {
    if (sql != null && file == null) {
      return sql;
    }
    if (sql != null || file == null) {
      throw wrongCall("Give the SQL either as an argument or with --file.");
    }
    return read(file);
  }

  private String read(String name) throws IOException {
    return name.equals("-") ? Scripts.read(streams.in(), "standard input") : Scripts.read(name);
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }
}
