package org.oxql.server;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.UUID;
import org.oxql.adapter.PathPolicy;
import org.oxql.storage.ErrorCode;

/** The one database of a server. Of a client, only the user's name reaches a connection. */
final class ServedDatabase implements AutoCloseable {
  private final PathPolicy files;
  private final String url;
  private final boolean readOnly;

  /** Keeps the database open and locked between clients. */
  private final Connection anchor;

  ServedDatabase(String given, ServerOptions options) throws SQLException, IOException {
    files = AllowedFiles.under(options.files());
    // Each connection to a temporary database without a name would get one of its own.
    String named = given.replaceFirst("(?i)^jdbc:oxql:mem:(?=$|;[^;])", "$0" + UUID.randomUUID());
    url = options.readOnly() ? named.replaceFirst("(?<!;);$", "") + ";readOnly=true" : named;
    anchor = connect("");
    readOnly = anchor.isReadOnly();
    if (!anchor.getMetaData().usesLocalFiles()) {
      anchor.close();
      throw new SQLException(
          "The database is behind a server already.", ErrorCode.CANNOT_OPEN.state());
    }
  }

  Connection connect(String user) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("user", user.isEmpty() ? "anonymous" : user);
    properties.put(PathPolicy.class, files);
    Connection connection = new org.oxql.jdbc.Driver().connect(url, properties);
    if (connection == null) {
      throw new SQLException(
          "A JDBC URL must start with jdbc:oxql:.", ErrorCode.CANNOT_OPEN.state());
    }
    return connection;
  }

  boolean isReadOnly() {
    return readOnly;
  }

  @Override
  public void close() throws SQLException {
    anchor.close();
  }
}
