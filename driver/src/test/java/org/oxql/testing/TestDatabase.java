package org.oxql.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oxql.server.Server;

/** A connection for tests, with shorthands that run SQL and give its rows as text. */
public final class TestDatabase implements AutoCloseable {
  /** The root of the repository; tests run in their module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** Whether the tests reach their databases through a server. */
  public static final boolean REMOTE = Boolean.getBoolean("oxql.remote");

  /** The URL of the database behind each server that was started. */
  private static final Map<String, String> SERVED = new ConcurrentHashMap<>();

  private static final Map<Connection, Server> SERVERS = new ConcurrentHashMap<>();

  private final Connection connection;

  private TestDatabase(Connection connection) {
    this.connection = connection;
  }

  /** A fresh temporary database. Properties are given as {@code name=value}. */
  public static TestDatabase open(String... properties) {
    return connect("jdbc:oxql:mem:" + UUID.randomUUID(), properties);
  }

  /** The database at a URL. Every connection of the tests is made here. */
  public static TestDatabase connect(String url, String... properties) {
    String all =
        Stream.concat(Stream.of(SERVED.getOrDefault(url, url)), Stream.of(properties))
            .collect(Collectors.joining(";"));
    return unchecked(() -> REMOTE ? serve(all) : wrap(DriverManager.getConnection(all)));
  }

  /** Takes over a connection that was made elsewhere. */
  public static TestDatabase wrap(Connection connection) {
    return new TestDatabase(connection);
  }

  /** Only a server's operator chooses properties, so each connection gets a server of its own. */
  private static TestDatabase serve(String url) throws SQLException {
    // A server keeps its database open, so it has to end with its connection.
    for (Connection earlier : SERVERS.keySet()) {
      if (earlier.isClosed()) {
        stopServerOf(earlier);
      }
    }
    try (Connection local = DriverManager.getConnection(url)) {
      Server server = TestServer.start(url, ROOT.getRoot());
      Connection remote = TestServer.connect(server, local.getMetaData().getUserName());
      SERVED.put(remote.getMetaData().getURL(), local.getMetaData().getURL());
      SERVERS.put(remote, server);
      return wrap(remote);
    }
  }

  private static void stopServerOf(Connection connection) throws SQLException {
    Server server = SERVERS.remove(connection);
    if (server != null) {
      server.close();
    }
  }

  /** The folder of the public corpora; skips the test if there is none. */
  public static Path corpora() {
    String folder = System.getProperty("oxql.corpora", "");
    assumeTrue(!folder.isEmpty(), "The property oxql.corpora is not set.");
    return Path.of(folder);
  }

  /** Another connection to the same database, with further properties such as indexes=false. */
  public TestDatabase another(String... properties) {
    return connect(unchecked(() -> connection.getMetaData().getURL()), properties);
  }

  public Connection connection() {
    return connection;
  }

  /** Runs a statement that is no query and returns its update count. */
  public long update(String sql, Object... parameters) {
    return unchecked(() -> run(sql, parameters, Statement::getLargeUpdateCount));
  }

  /** Stores a document, in a collection that is created if need be. */
  public TestDatabase put(String collection, String name, String xml) {
    update("CREATE COLLECTION IF NOT EXISTS " + collection);
    update("INSERT INTO " + collection + "_Document (name, this) VALUES (?, ?)", name, xml);
    return this;
  }

  /** Loads files, named from the root of the repository or absolutely. */
  public TestDatabase load(Object path) {
    update("LOAD '" + ROOT.resolve(path.toString()).toString().replace("'", "''") + "'");
    return this;
  }

  /** The rows as {@code a|b}, with {@code NULL} for null and {@code ''} for empty text. */
  public List<String> rows(String sql, Object... parameters) {
    return unchecked(() -> run(sql, parameters, statement -> rows(statement.getResultSet())));
  }

  /** The only row of a query. */
  public String row(String sql, Object... parameters) {
    List<String> rows = rows(sql, parameters);
    assertThat(rows).as(sql).hasSize(1);
    return rows.get(0);
  }

  /** The text of {@code EXPLAIN}. */
  public String plan(String sql, Object... parameters) {
    return String.join("\n", rows("EXPLAIN " + sql, parameters));
  }

  /** Runs a statement to its end and returns its warnings. */
  public List<String> warnings(String sql, Object... parameters) {
    return unchecked(() -> run(sql, parameters, TestDatabase::warningsAtEnd));
  }

  /** The exception of a statement that must fail. */
  public SQLException failure(String sql, Object... parameters) {
    try {
      run(sql, parameters, TestDatabase::warningsAtEnd);
    } catch (SQLException e) {
      return e;
    }
    throw new AssertionError("Expected to fail: " + sql);
  }

  /** Reads and closes a result, in the form of {@link #rows(String, Object...)}. */
  public static List<String> rows(ResultSet result) throws SQLException {
    try (result) {
      List<String> rows = new ArrayList<>();
      int width = result.getMetaData().getColumnCount();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 1; i <= width; i++) {
          String value = result.getString(i);
          row.add(value == null ? "NULL" : value.isEmpty() ? "''" : value);
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  private static List<String> warningsAtEnd(Statement statement) throws SQLException {
    if (statement.getResultSet() != null) {
      rows(statement.getResultSet());
    }
    List<String> messages = new ArrayList<>();
    for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
      messages.add(next.getMessage());
    }
    return messages;
  }

  private <T> T run(String sql, Object[] parameters, Reading<T> reading) throws SQLException {
    if (parameters.length == 0) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(sql);
        return reading.read(statement);
      }
    }
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      statement.execute();
      return reading.read(statement);
    }
  }

  @Override
  public void close() {
    unchecked(
        () -> {
          connection.close();
          stopServerOf(connection);
          return null;
        });
  }

  private interface Reading<T> {
    T read(Statement statement) throws SQLException;
  }

  private interface Call<T> {
    T run() throws SQLException;
  }

  private static <T> T unchecked(Call<T> call) {
    try {
      return call.run();
    } catch (SQLException e) {
      throw new IllegalStateException(e.getSQLState() + " " + e.getMessage(), e);
    }
  }
}
