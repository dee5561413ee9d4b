package org.oxql.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** OXQL, through {@link DriverManager} like any program. */
final class OxqlEngine implements Engine {
  private final Path folder;
  private @Nullable Connection connection;

  OxqlEngine(Path folder) {
    this.folder = folder;
  }

  @Override
  public String name() {
    return "OXQL";
  }

  Connection connection() throws SQLException {
    if (connection == null) {
      connection = DriverManager.getConnection("jdbc:oxql:" + folder);
    }
    return connection;
  }

  void empty() throws IOException, SQLException {
    close();
    Workload.emptied(folder);
  }

  @Override
  public long load(Workload workload) throws IOException, SQLException {
    empty();
    String source = workload.folder().toString().replace("'", "''");
    execute("LOAD '" + source + "' INTO " + workload.name());
    return Workload.sizeOf(folder);
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection().createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void run(Query query, int run, Consumer<String> cells) throws SQLException {
    read(connection(), query.fill(query.sql(), run), cells);
  }

  static void read(Connection connection, String sql, Consumer<String> cells) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      int columns = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        for (int column = 1; column <= columns; column++) {
          cells.accept(rows.getString(column));
        }
      }
    }
  }

  @Override
  public void close() throws SQLException {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
