package org.oxql.jdbc;

import static java.util.Objects.requireNonNullElse;

import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Session;
import org.oxql.storage.ErrorCode;

/** A session behind the JDBC interface. Threads may share it, and then take turns. */
final class JdbcConnection extends SelfWrapper implements Connection {
  private final Session session;
  private final TransactionCalls transactions;
  private final ConnectionUrl url;
  private final Gate gate = new Gate();
  private final Set<JdbcStatement> statements = ConcurrentHashMap.newKeySet();
  private final Set<String> warnings;
  private final Properties clientInfo = new Properties();
  private int networkTimeout;

  JdbcConnection(Sessions.Opened opened, ConnectionUrl url) {
    this.session = opened.session();
    this.transactions = new TransactionCalls(session);
    this.url = url;
    this.warnings = new CopyOnWriteArraySet<>(opened.warnings());
  }

  /** To be used inside the {@link #gate}. */
  Session session() {
    return session;
  }

  Gate gate() {
    return gate;
  }

  ConnectionUrl url() {
    return url;
  }

  static String required(@Nullable String sql) throws SQLException {
    if (sql == null) {
      throw Errors.of(ErrorCode.SYNTAX, "The SQL text is null.");
    }
    return sql;
  }

  void statementClosed(JdbcStatement statement) {
    statements.remove(statement);
  }

  private <T extends JdbcStatement> T register(T statement) throws SQLException {
    gate.checkOpen();
    statements.add(statement);
    return statement;
  }

  /**
   * As JDBC asks, a kind of result that is not offered gives way to the nearest, with a warning.
   */
  private boolean isScrollable(int type, int concurrency) throws SQLException {
    Errors.checkArgument(
        type >= ResultSet.TYPE_FORWARD_ONLY && type <= ResultSet.TYPE_SCROLL_SENSITIVE,
        "result set type",
        type);
    if (type == ResultSet.TYPE_SCROLL_SENSITIVE || concurrency != ResultSet.CONCUR_READ_ONLY) {
      warnings.add("Results are read-only and do not show later changes.");
    }
    return type != ResultSet.TYPE_FORWARD_ONLY;
  }

  private void closeAll() throws SQLException {
    try (session) {
      for (JdbcStatement statement : statements) {
        statement.close();
      }
      gate.releaseAll();
    }
  }

  /** The server drives the session of a connection that it has opened for the driver. */
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return Session.class.equals(type) ? type.cast(session) : super.unwrap(type);
  }

  @Override
  public boolean isClosed() {
    return gate.isClosed();
  }

  @Override
  public void close() throws SQLException {
    if (gate.shut()) {
      statements.forEach(JdbcStatement::cancel);
      gate.cleanUp(this::closeAll);
    }
  }

  @Override
  public void abort(@Nullable Executor executor) throws SQLException {
    if (executor == null) {
      throw Errors.of(ErrorCode.BAD_OPTION, "abort needs an executor.");
    }
    close();
  }

  @Override
  public boolean isValid(int seconds) throws SQLException {
    Errors.checkArgument(seconds >= 0, "time limit", seconds);
    if (isClosed() || gate.isBusyElsewhere()) {
      return !isClosed();
    }
    if (seconds > 0) {
      session.setNetworkTimeout(Duration.ofSeconds(seconds));
    }
    try {
      // This reaches the database, but unlike a query it starts no transaction.
      return getTransactionIsolation() != TRANSACTION_NONE;
    } catch (SQLException e) {
      return false;
    } finally {
      session.setNetworkTimeout(Duration.ofMillis(networkTimeout));
    }
  }

  @Override
  public Statement createStatement() throws SQLException {
    return createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY);
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    return register(new JdbcStatement(this, isScrollable(type, concurrency), false));
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    return createStatement(type, concurrency);
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    return prepareStatement(sql, ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    boolean scrollable = isScrollable(type, concurrency);
    return gate.call(
        () ->
            register(new JdbcPreparedStatement(this, session.prepare(nativeSQL(sql)), scrollable)));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepareStatement(sql, type, concurrency);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int autoGeneratedKeys) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public String nativeSQL(String sql) throws SQLException {
    gate.checkOpen();
    return Escapes.translate(required(sql));
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    gate.checkOpen();
    return session.autoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    gate.run(() -> session.setAutoCommit(autoCommit));
  }

  @Override
  public void commit() throws SQLException {
    gate.run(session::commit);
  }

  @Override
  public void rollback() throws SQLException {
    gate.run(session::rollback);
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    gate.checkOpen();
    return session.isReadOnly();
  }

  @Override
  public void setReadOnly(boolean readOnly) throws SQLException {
    gate.run(() -> session.setReadOnly(readOnly));
  }

  @Override
  public String getSchema() throws SQLException {
    gate.checkOpen();
    return session.schema();
  }

  @Override
  public void setSchema(@Nullable String schema) throws SQLException {
    gate.run(() -> session.setSchema(requireNonNullElse(schema, Catalogue.MAIN)));
  }

  @Override
  public @Nullable String getCatalog() throws SQLException {
    gate.checkOpen();
    return null;
  }

  @Override
  public void setCatalog(String catalog) throws SQLException {
    gate.checkOpen();
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    return gate.call(transactions::isolation);
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    gate.run(() -> transactions.setIsolation(level, warnings::add));
  }

  @Override
  public int getHoldability() throws SQLException {
    gate.checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setHoldability(int holdability) throws SQLException {
    gate.checkOpen();
    Errors.checkArgument(
        holdability == ResultSet.HOLD_CURSORS_OVER_COMMIT
            || holdability == ResultSet.CLOSE_CURSORS_AT_COMMIT,
        "holdability",
        holdability);
  }

  @Override
  public int getNetworkTimeout() throws SQLException {
    gate.checkOpen();
    return networkTimeout;
  }

  @Override
  public void setNetworkTimeout(Executor executor, int milliseconds) throws SQLException {
    gate.checkOpen();
    Errors.checkArgument(milliseconds >= 0, "time limit", milliseconds);
    networkTimeout = milliseconds;
    session.setNetworkTimeout(Duration.ofMillis(milliseconds));
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    gate.checkOpen();
    return new JdbcDatabaseMetaData(this);
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    gate.checkOpen();
    return Errors.warnings(List.copyOf(warnings));
  }

  @Override
  public void clearWarnings() throws SQLException {
    gate.checkOpen();
    warnings.clear();
  }

  @Override
  public Properties getClientInfo() throws SQLException {
    gate.checkOpen();
    return (Properties) clientInfo.clone();
  }

  @Override
  public @Nullable String getClientInfo(String name) throws SQLException {
    return getClientInfo().getProperty(name);
  }

  @Override
  public void setClientInfo(String name, @Nullable String value) {
    clientInfo.compute(name, (key, old) -> value);
  }

  @Override
  public void setClientInfo(Properties properties) {
    clientInfo.clear();
    clientInfo.putAll(properties);
  }

  @Override
  public Map<String, Class<?>> getTypeMap() throws SQLException {
    gate.checkOpen();
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(Map<String, Class<?>> types) throws SQLException {
    gate.checkOpen();
    if (types != null && !types.isEmpty()) {
      throw Errors.unsupported("user-defined types");
    }
  }

  @Override
  public SQLXML createSQLXML() throws SQLException {
    gate.checkOpen();
    return new ParameterXml();
  }

  @Override
  public Blob createBlob() throws SQLException {
    gate.checkOpen();
    return new JdbcBlob(new byte[0]);
  }

  @Override
  public Clob createClob() throws SQLException {
    return createNClob();
  }

  @Override
  public NClob createNClob() throws SQLException {
    gate.checkOpen();
    return new JdbcClob("");
  }

  @Override
  public Array createArrayOf(String typeName, Object[] elements) throws SQLException {
    throw Errors.unsupported("arrays as parameters");
  }

  @Override
  public Struct createStruct(String typeName, Object[] attributes) throws SQLException {
    throw Errors.unsupported("user-defined types");
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    throw Errors.unsupported("stored procedures");
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    throw Errors.unsupported("stored procedures");
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    throw Errors.unsupported("stored procedures");
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    return gate.call(() -> transactions.setSavepoint(null));
  }

  @Override
  public Savepoint setSavepoint(String name) throws SQLException {
    return gate.call(() -> transactions.setSavepoint(name));
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    gate.run(() -> transactions.rollback(savepoint));
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    gate.run(() -> transactions.release(savepoint));
  }
}
