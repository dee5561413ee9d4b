package org.oxql.jdbc;

import java.io.PrintWriter;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/** A {@link DataSource} bean for pools and containers. It does no pooling of its own. */
public final class OxqlDataSource extends SelfWrapper implements DataSource, Serializable {
  private static final long serialVersionUID = 1L;

  private final Properties properties = new Properties();
  private String url = "";
  private int loginTimeout;
  private transient @Nullable PrintWriter logWriter;

  public OxqlDataSource() {}

  public OxqlDataSource(String url) {
    this.url = url;
  }

  public String getUrl() {
    return url;
  }

  /** Sets any URL that {@link Driver} accepts, with or without properties after it. */
  public void setUrl(String url) {
    this.url = url;
  }

  public @Nullable String getUser() {
    return properties.getProperty(Property.USER.key());
  }

  public void setUser(@Nullable String user) {
    setProperty(Property.USER.key(), user);
  }

  public void setPassword(@Nullable String password) {
    setProperty(Property.PASSWORD.key(), password);
  }

  public void setReadOnly(boolean readOnly) {
    setProperty(Property.READ_ONLY.key(), String.valueOf(readOnly));
  }

  /** Sets any connection property; null removes it. */
  public void setProperty(String name, @Nullable String value) {
    put(properties, name, value);
  }

  @Override
  public Connection getConnection() throws SQLException {
    return connect(properties);
  }

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    Properties own = (Properties) properties.clone();
    put(own, Property.USER.key(), user);
    put(own, Property.PASSWORD.key(), password);
    return connect(own);
  }

  private Connection connect(Properties given) throws SQLException {
    int seconds = loginTimeout > 0 ? loginTimeout : DriverManager.getLoginTimeout();
    Connection connection = new Driver().connect(url, given, seconds);
    if (connection == null) {
      throw Errors.of(
          ErrorCode.CANNOT_OPEN, "The data source needs an OXQL URL. " + ConnectionUrl.FORMS);
    }
    return connection;
  }

  private static void put(Properties target, String name, @Nullable String value) {
    if (value == null) {
      target.remove(name);
    } else {
      target.setProperty(name, value);
    }
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  @Override
  public void setLogWriter(@Nullable PrintWriter logWriter) {
    this.logWriter = logWriter;
  }

  @Override
  public int getLoginTimeout() {
    return loginTimeout;
  }

  @Override
  public void setLoginTimeout(int seconds) {
    loginTimeout = seconds;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw Errors.unsupported("getParentLogger");
  }
}
