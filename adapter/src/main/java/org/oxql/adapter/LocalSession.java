package org.oxql.adapter;

import org.oxql.adapter.sql.Transactions;
import org.oxql.adapter.sql.statement.Catalogues;
import org.oxql.adapter.sql.statement.Context;
import org.oxql.adapter.sql.statement.Statements;
import org.oxql.storage.Database;
import org.oxql.storage.Snapshot;

/** A session on a database in this process. */
final class LocalSession implements Session {
  private final Context context;
  private final Transactions transactions;

  LocalSession(Database database, Settings settings) {
    this.context = new Context(database, settings);
    this.transactions = context.transactions();
  }

  @Override
  public Prepared prepare(String sql) {
    return Statements.prepare(context, sql);
  }

  @Override
  public Catalogue catalogue() {
    try (Snapshot snapshot = transactions.snapshot()) {
      return Catalogues.of(snapshot, context.xmlColumns());
    }
  }

  @Override
  public String schema() {
    return context.schema();
  }

  @Override
  public void setSchema(String schema) {
    context.setSchema(schema);
  }

  @Override
  public void setXmlColumns(XmlColumns xmlColumns) {
    context.setXmlColumns(xmlColumns);
  }

  @Override
  public boolean autoCommit() {
    return transactions.autoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) {
    transactions.setAutoCommit(autoCommit);
  }

  @Override
  public boolean isReadOnly() {
    return transactions.isReadOnly();
  }

  @Override
  public void setReadOnly(boolean readOnly) {
    transactions.setReadOnly(readOnly);
  }

  @Override
  public void commit() {
    transactions.commit();
  }

  @Override
  public void rollback() {
    transactions.rollback();
  }

  @Override
  public void close() {
    try {
      transactions.rollback();
    } finally {
      context.database().close();
    }
  }
}
