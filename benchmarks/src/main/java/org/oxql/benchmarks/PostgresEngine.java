package org.oxql.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** PostgreSQL's {@code xmltable} over an {@code xml} column, in temporary tables. */
final class PostgresEngine implements Engine {
  private final Connection connection;

  PostgresEngine(String url) throws SQLException {
    connection = DriverManager.getConnection(url);
  }

  @Override
  public String name() {
    return "PostgreSQL";
  }

  @Override
  public long load(Workload workload) throws IOException, SQLException {
    String table = "pg_temp." + workload.name();
    try (Statement statement = connection.createStatement()) {
      statement.execute("DROP TABLE IF EXISTS " + table);
      statement.execute("CREATE TABLE " + table + " (name text, doc xml)");
    }
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (?, XMLPARSE(DOCUMENT ?))")) {
      for (Path file : workload.files()) {
        insert.setString(1, workload.folder().relativize(file).toString());
        insert.setString(2, Files.readString(file));
        insert.addBatch();
      }
      insert.executeBatch();
    }
    List<String> size = new ArrayList<>();
    OxqlEngine.read(connection, "SELECT pg_total_relation_size('" + table + "')", size::add);
    return Long.parseLong(size.get(0));
  }

  @Override
  public void run(Query query, int run, Consumer<String> cells) throws SQLException {
    OxqlEngine.read(connection, query.fill(query.postgres(), run), cells);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
