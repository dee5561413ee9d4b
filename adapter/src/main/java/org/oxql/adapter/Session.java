package org.oxql.adapter;

import java.util.List;
import org.oxql.adapter.sql.Transactions;
import org.oxql.adapter.sql.function.FunctionTable;
import org.oxql.adapter.sql.parse.QueryParser;
import org.oxql.adapter.sql.parse.Script;
import org.oxql.adapter.sql.statement.Catalogues;
import org.oxql.adapter.sql.statement.Context;
import org.oxql.adapter.sql.statement.Statements;
import org.oxql.storage.Database;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;

/**
 * One user's conversation with a database: its transaction and its statements. Every failure is an
 * {@link OxqlException}.
 */
public final class Session implements AutoCloseable {
  private final Context context;
  private final Transactions transactions;

  /** Takes over {@code database}, which is closed with the session. */
  public Session(Database database, Settings settings) {
    this.context = new Context(database, settings);
    this.transactions = context.transactions();
  }

  /** The statements of a script, without their semicolons and without empty ones. */
  public static List<String> split(String script) {
    return Script.split(script);
  }

  /** The words that must be quoted to serve as names, in upper case and in order. */
  public static List<String> reservedWords() {
    return QueryParser.reservedWords();
  }

  /** The functions that statements may call, in name order. */
  public static List<Catalogue.Function> functions() {
    return FunctionTable.describe();
  }

  /** Checks and plans one statement. Nothing is run and nothing changes. */
  public Prepared prepare(String sql) {
    return Statements.prepare(context, sql);
  }

  /** The tables as this session sees them, its uncommitted changes included. */
  public Catalogue catalogue() {
    try (Snapshot snapshot = transactions.snapshot()) {
      return Catalogues.of(snapshot);
    }
  }

  /** The schema in which names are looked up before {@code main}. */
  public String schema() {
    return context.schema();
  }

  public void setSchema(String schema) {
    context.setSchema(schema);
  }

  public boolean autoCommit() {
    return transactions.autoCommit();
  }

  /** Turning it on commits the open transaction. */
  public void setAutoCommit(boolean autoCommit) {
    transactions.setAutoCommit(autoCommit);
  }

  public boolean isReadOnly() {
    return transactions.isReadOnly();
  }

  /** Refuses changes from now on, or allows them again if the settings and the database do. */
  public void setReadOnly(boolean readOnly) {
    transactions.setReadOnly(readOnly);
  }

  /** Does nothing if nothing was written. */
  public void commit() {
    transactions.commit();
  }

  public void rollback() {
    transactions.rollback();
  }

  /** Rolls back and closes the database handle. Open {@link Rows} must be closed first. */
  @Override
  public void close() {
    try {
      transactions.rollback();
    } finally {
      context.database().close();
    }
  }
}
