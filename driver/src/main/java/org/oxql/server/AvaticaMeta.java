package org.oxql.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.remote.ProtobufMeta;
import org.apache.calcite.avatica.remote.TypedValue;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** What Avatica asks of a database, answered through JDBC on behalf of one user. */
final class AvaticaMeta extends MetaImpl implements ProtobufMeta {
  private final Routes server;
  private final Clients clients;
  private final String user;
  private final Duration idleTimeout;

  private interface Action<T> {
    T run(AvaticaClient client) throws SQLException;
  }

  private interface Listing {
    ResultSet of(DatabaseMetaData metaData) throws SQLException;
  }

  AvaticaMeta(Routes server, Clients clients, String user, Duration idleTimeout) {
    super(null);
    this.server = server;
    this.clients = clients;
    this.user = user;
    this.idleTimeout = idleTimeout;
  }

  private static <T> T unchecked(Client.Turn<T, SQLException> turn) {
    try {
      return turn.run();
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private <T> T on(String connectionId, Action<T> action) {
    AvaticaClient client = clients.get(connectionId, AvaticaClient.class);
    return unchecked(() -> client.take(() -> action.run(client)));
  }

  private MetaResultSet list(ConnectionHandle handle, Listing listing) {
    return on(handle.id, client -> client.listing(listing.of(client.connection().getMetaData())));
  }

  /** The client's properties are not looked at. */
  @Override
  public void openConnection(ConnectionHandle handle, Map<String, String> properties) {
    String id = requireNonNull(handle.id);
    unchecked(
        () -> {
          clients.add(id, new AvaticaClient(id, server.connect(user), idleTimeout));
          return true;
        });
  }

  @Override
  public void closeConnection(ConnectionHandle handle) {
    unchecked(
        () -> {
          clients.dismiss(handle.id);
          return true;
        });
  }

  @Override
  public ConnectionProperties connectionSync(
      ConnectionHandle handle, ConnectionProperties properties) {
    ConnectionPropertiesImpl wanted = (ConnectionPropertiesImpl) properties;
    return on(
        handle.id,
        client -> {
          Connection local = client.connection();
          if (wanted.isAutoCommit() != null && wanted.isAutoCommit() != local.getAutoCommit()) {
            local.setAutoCommit(wanted.isAutoCommit());
          }
          if (wanted.isReadOnly() != null && wanted.isReadOnly() != local.isReadOnly()) {
            local.setReadOnly(wanted.isReadOnly());
          }
          Integer level = wanted.getTransactionIsolation();
          if (level != null && level != local.getTransactionIsolation()) {
            local.setTransactionIsolation(level);
          }
          if (wanted.getSchema() != null) {
            local.setSchema(wanted.getSchema());
          }
          return new ConnectionPropertiesImpl(local);
        });
  }

  @Override
  public void commit(ConnectionHandle handle) {
    on(
        handle.id,
        client -> {
          client.connection().commit();
          return true;
        });
  }

  @Override
  public void rollback(ConnectionHandle handle) {
    on(
        handle.id,
        client -> {
          client.connection().rollback();
          return true;
        });
  }

  @Override
  public StatementHandle createStatement(ConnectionHandle handle) {
    return on(
        handle.id,
        client ->
            new StatementHandle(
                handle.id, client.add(client.connection().createStatement()), null));
  }

  @Override
  public StatementHandle prepare(ConnectionHandle handle, String sql, long maxRows) {
    return on(
        handle.id,
        client -> {
          PreparedStatement statement = client.connection().prepareStatement(sql);
          statement.setLargeMaxRows(Math.max(maxRows, 0));
          return new StatementHandle(
              handle.id,
              client.add(statement),
              AvaticaTypes.signature(
                  sql, statement.getMetaData(), statement.getParameterMetaData()));
        });
  }

  @Override
  public void closeStatement(StatementHandle handle) {
    on(handle.connectionId, client -> client.close(handle.id));
  }

  @Override
  @SuppressWarnings("deprecation") // Avatica still requires it.
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, PrepareCallback callback) {
    return prepareAndExecute(handle, sql, maxRows, 0, callback);
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, int firstRows, PrepareCallback callback) {
    return on(
        handle.connectionId,
        client -> {
          Statement statement = client.statement(handle.id, Statement.class);
          statement.setLargeMaxRows(Math.max(maxRows, 0));
          statement.execute(sql);
          return client.outcome(handle.id, firstRows);
        });
  }

  @Override
  @SuppressWarnings("deprecation") // Avatica still requires it.
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, long firstRows) {
    return execute(handle, values, 0);
  }

  @Override
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, int firstRows) {
    return on(
        handle.connectionId,
        client -> {
          PreparedStatement statement = client.statement(handle.id, PreparedStatement.class);
          AvaticaTypes.bind(statement, requireNonNullElse(values, List.of()));
          statement.execute();
          return client.outcome(handle.id, firstRows);
        });
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle handle, List<String> texts) {
    return on(
        handle.connectionId,
        client -> {
          Statement statement = client.statement(handle.id, Statement.class);
          statement.clearBatch();
          for (String sql : texts) {
            statement.addBatch(sql);
          }
          return new ExecuteBatchResult(statement.executeLargeBatch());
        });
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle handle, List<List<TypedValue>> sets) {
    return on(
        handle.connectionId,
        client -> {
          PreparedStatement statement = client.statement(handle.id, PreparedStatement.class);
          statement.clearBatch();
          for (List<TypedValue> values : sets) {
            AvaticaTypes.bind(statement, values);
            statement.addBatch();
          }
          return new ExecuteBatchResult(statement.executeLargeBatch());
        });
  }

  @Override
  public ExecuteBatchResult executeBatchProtobuf(
      StatementHandle handle, List<Requests.UpdateBatch> sets) {
    return executeBatch(
        handle,
        sets.stream()
            .map(set -> set.getParameterValuesList().stream().map(TypedValue::fromProto).toList())
            .toList());
  }

  @Override
  public Frame fetch(StatementHandle handle, long offset, int count) {
    return on(handle.connectionId, client -> client.fetch(handle.id, offset, count));
  }

  /** Running a query again would mix the rows of two snapshots. */
  @Override
  public boolean syncResults(StatementHandle handle, QueryState state, long offset) {
    throw new OxqlException(ErrorCode.OBJECT_CLOSED, "The result is closed. Run the query again.");
  }

  @Override
  public Map<DatabaseProperty, Object> getDatabaseProperties(ConnectionHandle handle) {
    return on(
        handle.id,
        client -> {
          Map<DatabaseProperty, Object> properties = new EnumMap<>(DatabaseProperty.class);
          for (DatabaseProperty property : DatabaseProperty.values()) {
            properties.put(property, valueOf(property, client.connection().getMetaData()));
          }
          return properties;
        });
  }

  private static Object valueOf(DatabaseProperty property, DatabaseMetaData metaData) {
    try {
      return property.isJdbc ? property.method.invoke(metaData) : property.defaultValue;
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Override
  public MetaResultSet getCatalogs(ConnectionHandle handle) {
    return list(handle, DatabaseMetaData::getCatalogs);
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle handle, String catalog, Pat schema) {
    return list(handle, metaData -> metaData.getSchemas(catalog, schema.s));
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    return list(handle, DatabaseMetaData::getTableTypes);
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return list(handle, DatabaseMetaData::getTypeInfo);
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle, String catalog, Pat schema, Pat table, List<String> types) {
    return list(
        handle,
        metaData ->
            metaData.getTables(
                catalog, schema.s, table.s, types == null ? null : types.toArray(String[]::new)));
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle, String catalog, Pat schema, Pat table, Pat column) {
    return list(handle, metaData -> metaData.getColumns(catalog, schema.s, table.s, column.s));
  }
}
