package org.oxql.remote;

import java.time.Duration;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.Session;
import org.oxql.adapter.XmlColumns;
import org.oxql.storage.Work;

/** A session that runs on a server. The JDBC classes cannot tell it from a local one. */
public final class RemoteSession implements Session {
  private final Link link;
  private final boolean alwaysReadOnly;

  private RemoteSession(Link link, boolean alwaysReadOnly) {
    this.link = link;
    this.alwaysReadOnly = alwaysReadOnly;
  }

  /** Connects, and adds to {@code work} what the server noticed while it opened its database. */
  public static Session open(Endpoint endpoint, String user, boolean readOnly, Work work) {
    Link link = new Link(endpoint);
    link.open(user).forEach(work::warn);
    Session session = new RemoteSession(link, readOnly);
    if (readOnly) {
      session.setReadOnly(true);
    }
    return session;
  }

  @Override
  public Prepared prepare(String sql) {
    return link.call(
        Call.PREPARE,
        out -> out.text(sql),
        in -> new RemotePrepared(link, sql, in.readBoolean(), in.columns(), in.columns()));
  }

  @Override
  public Catalogue catalogue() {
    return link.call(Call.CATALOGUE, Link.Arguments.NONE, MessageInput::catalogue);
  }

  @Override
  public String schema() {
    return link.state().schema();
  }

  @Override
  public void setSchema(String schema) {
    link.call(Call.SET_SCHEMA, out -> out.text(schema));
  }

  @Override
  public void setXmlColumns(XmlColumns xmlColumns) {
    link.call(Call.SET_XML_COLUMNS, out -> out.constant(xmlColumns));
  }

  @Override
  public boolean autoCommit() {
    return link.state().autoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) {
    link.call(Call.SET_AUTO_COMMIT, out -> out.writeBoolean(autoCommit));
  }

  @Override
  public boolean isReadOnly() {
    return link.state().readOnly();
  }

  @Override
  public void setReadOnly(boolean readOnly) {
    link.call(Call.SET_READ_ONLY, out -> out.writeBoolean(readOnly || alwaysReadOnly));
  }

  @Override
  public void commit() {
    link.call(Call.COMMIT, Link.Arguments.NONE);
  }

  @Override
  public void rollback() {
    link.call(Call.ROLLBACK, Link.Arguments.NONE);
  }

  @Override
  public void setNetworkTimeout(Duration timeout) {
    link.setTimeout(timeout);
  }

  @Override
  public void close() {
    link.close();
  }
}
