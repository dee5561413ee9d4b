package org.oxql.adapter;

import java.time.Duration;
import java.util.List;
import org.oxql.adapter.sql.function.FunctionTable;
import org.oxql.adapter.sql.parse.QueryParser;
import org.oxql.adapter.sql.parse.Script;
import org.oxql.storage.Database;
import org.oxql.storage.OxqlException;

/**
 * One user's conversation with a database: its transaction and its statements. Every failure is an
 * {@link OxqlException}.
 */
public interface Session extends AutoCloseable {
  /** A session in this process. It takes over {@code database}, which is closed with it. */
  static Session open(Database database, Settings settings) {
    return new LocalSession(database, settings);
  }

  /** The statements of a script, without their semicolons and without empty ones. */
  static List<String> split(String script) {
    return Script.split(script);
  }

  /** The words that must be quoted to serve as names, in upper case and in order. */
  static List<String> reservedWords() {
    return QueryParser.reservedWords();
  }

  /** The functions that statements may call, in name order. */
  static List<Catalogue.Function> functions() {
    return FunctionTable.describe();
  }

  /** Checks and plans one statement. Nothing is run and nothing changes. */
  Prepared prepare(String sql);

  /** The tables as this session sees them, its uncommitted changes included. */
  Catalogue catalogue();

  /** The schema in which names are looked up before {@code main}. */
  String schema();

  void setSchema(String schema);

  /** Holds for the statements that are prepared from now on. */
  void setXmlColumns(XmlColumns xmlColumns);

  boolean autoCommit();

  /** Turning it on commits the open transaction. */
  void setAutoCommit(boolean autoCommit);

  boolean isReadOnly();

  /**
   * Refuses changes from now on, or allows them again if the settings and the database do. What a
   * session defines while it is read-only, only it sees, and only while it is read-only.
   */
  void setReadOnly(boolean readOnly);

  /** Does nothing if nothing was written. */
  void commit();

  void rollback();

  /** Limits the wait for a reply, where there is a network; zero means no limit. */
  default void setNetworkTimeout(Duration timeout) {}

  /** Rolls back and closes the database handle. Open {@link Rows} must be closed first. */
  @Override
  void close();
}
