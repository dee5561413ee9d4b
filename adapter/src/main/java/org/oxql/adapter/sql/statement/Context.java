package org.oxql.adapter.sql.statement;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Settings;
import org.oxql.adapter.XmlColumns;
import org.oxql.adapter.sql.Failures;
import org.oxql.adapter.sql.Transactions;
import org.oxql.adapter.sql.compile.Scope;
import org.oxql.adapter.table.Schemas;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.source.FileNames;

/** What the statements of one session share. */
public final class Context {
  private final Database database;
  private final Settings settings;
  private final Transactions transactions;
  private final Scope.Maker scopes = new Scope.Maker();
  private volatile String schema = Catalogue.MAIN;
  private volatile XmlColumns xmlColumns = XmlColumns.XML;
  private volatile @Nullable String comment;

  public Context(Database database, Settings settings) {
    this.database = database;
    this.settings = settings;
    this.transactions = new Transactions(database, settings);
  }

  public Database database() {
    return database;
  }

  public Transactions transactions() {
    return transactions;
  }

  public String schema() {
    return schema;
  }

  public void setSchema(String schema) {
    this.schema = schema;
  }

  public XmlColumns xmlColumns() {
    return xmlColumns;
  }

  public void setXmlColumns(XmlColumns xmlColumns) {
    this.xmlColumns = xmlColumns;
  }

  Settings settings() {
    return settings;
  }

  @Nullable String comment() {
    return comment;
  }

  void setComment(@Nullable String comment) {
    this.comment = comment;
  }

  Scope scope(Snapshot snapshot) {
    return scopes.of(snapshot, schema, xmlColumns == XmlColumns.HIDDEN);
  }

  <T> T read(Function<Snapshot, T> action) {
    try (Snapshot snapshot = transactions.snapshot()) {
      return action.apply(snapshot);
    }
  }

  /** Runs a change, which is given the transaction and the state before it. */
  <T> T write(Work work, BiFunction<Transaction, Snapshot, T> change) {
    return transactions.write(work, transaction -> apply(change, transaction, work));
  }

  /** As {@link #write}, for a change of definitions, which a read-only session keeps to itself. */
  <T> T define(Work work, BiFunction<Transaction, Snapshot, T> change) {
    return transactions.define(work, transaction -> apply(change, transaction, work));
  }

  private static <T> T apply(
      BiFunction<Transaction, Snapshot, T> change, Transaction transaction, Work work) {
    try (Snapshot before = transaction.snapshot()) {
      T result = Failures.guard(() -> change.apply(transaction, before));
      try (Snapshot after = transaction.snapshot()) {
        Definitions.checkNoTableIsHidden(before, after);
        Schemas.afterWrite(before, after, transaction, work);
      }
      return result;
    }
  }

  /** The path that a user wrote, if the session may use it. */
  Path allowedPath(String written, boolean writing) {
    if (written.isBlank()) {
      throw new OxqlException(
          ErrorCode.FILE_NOT_FOUND, "The path is empty. Name a file or a folder.");
    }
    Path path = FileNames.path(written);
    settings.pathPolicy().check(path, writing);
    return path;
  }

  /** Checks the folder that a glob starts from, and where any {@code ..} after it may lead. */
  void checkSource(String source) {
    int wildcard = CharMatcher.anyOf("*?[{").indexIn(source);
    if (wildcard < 0) {
      allowedPath(source, false);
      return;
    }
    int folderEnd = CharMatcher.anyOf("/\\").lastIndexIn(source.substring(0, wildcard)) + 1;
    String folder = folderEnd == 0 ? "./" : source.substring(0, folderEnd);
    allowedPath(folder, false);
    int climbs = Splitter.on("..").splitToList(source.substring(folderEnd)).size() - 1;
    allowedPath(folder + "../".repeat(climbs), false);
  }
}
