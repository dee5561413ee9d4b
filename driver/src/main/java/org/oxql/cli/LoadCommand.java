package org.oxql.cli;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.ingest.CollectionOptions;
import org.oxql.storage.ingest.LoadOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oxql load}. */
@Command(
    name = "load",
    description = "Load XML files into a database: all of them, or none.",
    footer = {
      "  oxql load library.db examples/books",
      "  oxql load shop.db 2024.zip 2025.zip --into orders --on-error skip"
    })
final class LoadCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(
      index = "0",
      paramLabel = "DATABASE",
      description = "A database folder, created if it is absent, or a JDBC URL.")
  private String database = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "SOURCE",
      description = "Files, folders, globs or archives.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = "--into",
      paramLabel = "COLLECTION",
      description = "By default each document goes to the collection named after its root.")
  private @Nullable String into;

  @Option(
      names = {"-p", "--property"},
      paramLabel = "NAME=VALUE",
      description = "A connection property, such as user or lockTimeout.")
  private Map<String, String> properties = new LinkedHashMap<>();

  @Mixin private LoadFlags flags = new LoadFlags();
  @Spec private @Nullable CommandSpec command;

  LoadCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws SQLException {
    boolean shapesCollection =
        !Collections.disjoint(flags.given().keySet(), CollectionOptions.NAMES);
    if (shapesCollection && into == null) {
      throw new ParameterException(
          requireNonNull(command).commandLine(),
          "--%s describe a new collection. Name it with --into."
              .formatted(String.join(", --", CollectionOptions.NAMES)));
    }
    long start = System.nanoTime();
    long stored = 0;
    try (Connection connection = Where.connect(Where.databaseUrl(database), properties, streams);
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      if (shapesCollection) {
        createCollection(statement, requireNonNull(into));
      }
      for (String source : sources) {
        stored += load(statement, source);
      }
      connection.commit();
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    streams.note(
        String.format(
            Locale.ROOT, "Stored %s in %.1f s.", Display.count(stored, "document"), seconds));
    return 0;
  }

  private String with(List<String> names, Statement statement) throws SQLException {
    StringJoiner options = new StringJoiner(", ", " WITH (", ")").setEmptyValue("");
    for (Map.Entry<String, String> flag : flags.given().entrySet()) {
      if (names.contains(flag.getKey())) {
        options.add(flag.getKey() + " = " + statement.enquoteLiteral(flag.getValue()));
      }
    }
    return options.toString();
  }

  private void createCollection(Statement statement, String name) throws SQLException {
    String options = with(CollectionOptions.NAMES, statement);
    try {
      statement.execute("CREATE COLLECTION " + statement.enquoteIdentifier(name, true) + options);
    } catch (SQLException e) {
      if (!ErrorCode.ALREADY_EXISTS.state().equals(e.getSQLState())) {
        throw e;
      }
      streams.note(
          "Warning: %s exists and keeps the options that it has. ALTER COLLECTION changes them."
              .formatted(name));
    }
  }

  private long load(Statement statement, String source) throws SQLException {
    String options = with(LoadOptions.NAMES, statement);
    String target = into == null ? "" : " INTO " + statement.enquoteIdentifier(into, true);
    try (LoadProgress progress = new LoadProgress(streams)) {
      progress.follow(statement);
      return statement.executeLargeUpdate(
          "LOAD " + statement.enquoteLiteral(source) + target + options);
    } finally {
      streams.warn(statement.getWarnings());
    }
  }
}
