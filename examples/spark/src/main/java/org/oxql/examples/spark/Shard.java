package org.oxql.examples.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** A database that the oxql command has loaded and now serves, in a process of its own. */
record Shard(String url, String password, Process server) implements AutoCloseable {
  private static final String READY = "JDBC URL: ";

  /** Loads a file or a folder into a new database beside it, and returns that. */
  static Path load(Path jar, Path input) throws IOException, InterruptedException {
    Path database = Path.of(input + ".db");
    if (oxql(jar, "load", database.toString(), input.toString()).inheritIO().start().waitFor()
        != 0) {
      throw new IOException("Loading " + input + " failed.");
    }
    return database;
  }

  static Shard serve(Path jar, Path database) throws IOException {
    String password = UUID.randomUUID().toString();
    ProcessBuilder command = oxql(jar, "serve", database.toString(), "--read-only", "--port", "0");
    command.environment().put("OXQL_PASSWORD", password);
    Process server = command.start();
    BufferedReader notes = server.errorReader(UTF_8);
    String last = "";
    for (String line = notes.readLine(); line != null; line = notes.readLine()) {
      if (line.startsWith(READY)) {
        return new Shard(line.substring(READY.length()), password, server);
      }
      last = line;
    }
    throw new IOException("The server of " + database + " did not start. " + last);
  }

  private static ProcessBuilder oxql(Path jar, String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-Xmx512m", "-jar", jar.toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** Runs a query without Spark. */
  List<List<String>> rows(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url, "example", password);
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<List<String>> rows = new ArrayList<>();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getString(i));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  @Override
  public void close() {
    server.destroy();
    server.onExit().join();
  }
}
