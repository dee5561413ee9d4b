package org.oxql.adapter;

import java.util.List;
import org.oxql.adapter.sql.Transactions;
import org.oxql.adapter.sql.parse.Script;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * One user's conversation with a database: its transaction and its statements. Every failure is an
 * {@link OxqlException}.
 */
public final class Session implements AutoCloseable {
  private final Database database;
  private final Transactions transactions;
  private volatile String schema = Catalogue.MAIN;

  /** Takes over {@code database}, which is closed with the session. */
  public Session(Database database, Settings settings) {
    this.database = database;
    this.transactions = new Transactions(database, settings);
  }

  /** The statements of a script, without their semicolons and without empty ones. */
  public static List<String> split(String script) {
    return Script.split(script);
  }

  /** The words that must be quoted to serve as names, in upper case and in order. */
  public static List<String> reservedWords() {
    throw unfinished();
  }

  /** The functions that statements may call, in name order. */
  public static List<Catalogue.Function> functions() {
    throw unfinished();
  }

  /** Checks and plans one statement. Nothing is run and nothing changes. */
  public Prepared prepare(String sql) {
    throw unfinished();
  }

  /** The tables as this session sees them, its uncommitted changes included. */
  public Catalogue catalogue() {
    throw unfinished();
  }

  /** The schema in which names are looked up before {@code main}. */
  public String schema() {
    return schema;
  }

  public void setSchema(String schema) {
    this.schema = schema;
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
    try (database) {
      transactions.rollback();
    }
  }

  private static OxqlException unfinished() {
    return new OxqlException(ErrorCode.UNSUPPORTED, "This build cannot compile statements.");
  }
}
