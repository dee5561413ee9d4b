package org.oxql.jdbc;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.PathPolicy;
import org.oxql.storage.ErrorCode;

/**
 * Opens {@code jdbc:oxql:} URLs. It registers itself with {@link DriverManager}.
 *
 * <ul>
 *   <li>{@code jdbc:oxql:<folder>} is a database, created if the folder is absent or empty.
 *   <li>{@code jdbc:oxql:mem:} and {@code jdbc:oxql:mem:<name>} are temporary databases.
 *   <li>{@code jdbc:oxql:files:<file, folder, glob or archive>} reads XML files where they are.
 *   <li>{@code jdbc:oxql:http://host:port} (or {@code https}) is a database behind a server.
 * </ul>
 *
 * <p>Properties may follow the URL as {@code ;name=value}; {@link #getPropertyInfo} lists them.
 */
public final class Driver implements java.sql.Driver {
  static {
    try {
      DriverManager.registerDriver(new Driver());
    } catch (SQLException e) {
      throw new IllegalStateException("The OXQL driver could not be registered.", e);
    }
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    return connect(url, properties, DriverManager.getLoginTimeout());
  }

  @Nullable Connection connect(String url, @Nullable Properties properties, int loginTimeout)
      throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    return Errors.call(
        () -> {
          ConnectionUrl parsed = ConnectionUrl.parse(url, properties);
          Duration patience = Duration.ofSeconds(Math.max(0, loginTimeout));
          return new JdbcConnection(
              Sessions.open(parsed, pathPolicy(properties), patience), parsed);
        });
  }

  /** The server confines its clients with an object, which no URL can name or replace. */
  private static PathPolicy pathPolicy(@Nullable Properties properties) {
    return properties != null && properties.get(PathPolicy.class) instanceof PathPolicy policy
        ? policy
        : PathPolicy.ALL;
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw Errors.of(ErrorCode.CANNOT_OPEN, "The URL is null. " + ConnectionUrl.FORMS);
    }
    return ConnectionUrl.isOurs(url);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties given) {
    ConnectionUrl parsed = ConnectionUrl.parseLeniently(url, given);
    return Arrays.stream(Property.values())
        .map(property -> property.describe(parsed.properties().get(property)))
        .toArray(DriverPropertyInfo[]::new);
  }

  @Override
  public int getMajorVersion() {
    return Product.MAJOR;
  }

  @Override
  public int getMinorVersion() {
    return Product.MINOR;
  }

  /** False, because tables come from documents: there is no {@code CREATE TABLE}. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw Errors.unsupported("getParentLogger");
  }
}
