package org.oxql.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.sql.SQLException;
import java.sql.SQLXML;
import javax.xml.transform.Source;
import javax.xml.transform.dom.DOMSource;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.document.Dom;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** An XML value of a result. Nothing is read until it is asked for, and it may be read again. */
final class ResultXml extends LazyValue implements SQLXML {
  private final XmlValue value;

  ResultXml(XmlValue value, Gate.Lease lease) {
    super(lease);
    this.value = value;
  }

  XmlValue value() throws SQLException {
    return read(() -> value);
  }

  /** The value as UTF-8. Nodes are pushed and streams are pulled, so a spool stands between. */
  static Spool spool(XmlValue value) throws IOException {
    Spool spool = new Spool();
    try (Writer out = new BufferedWriter(spool.writer(), 1024)) {
      value.writeTo(out);
    }
    return spool;
  }

  /** The value as the kind of DOM node that is asked for, or null if it is not of that kind. */
  static <T> @Nullable T dom(XmlValue value, Class<T> type) {
    Node node = Dom.toDom(value.node());
    if (type == Document.class && node instanceof Element) {
      node = node.getOwnerDocument();
    } else if (type == Element.class && node instanceof Document document) {
      node = document.getDocumentElement();
    }
    return type.isInstance(node) ? type.cast(node) : null;
  }

  @Override
  public String getString() throws SQLException {
    return read(value::toString);
  }

  @Override
  public InputStream getBinaryStream() throws SQLException {
    return read(() -> spool(value).openOnce());
  }

  @Override
  public Reader getCharacterStream() throws SQLException {
    return new InputStreamReader(getBinaryStream(), UTF_8);
  }

  @Override
  public <T extends Source> T getSource(@Nullable Class<T> type) throws SQLException {
    if (type == DOMSource.class) {
      Node node = read(() -> Dom.toDom(value.node()));
      return type.cast(new DOMSource(node instanceof Element ? node.getOwnerDocument() : node));
    }
    return read(() -> XmlSources.of(spool(value), type));
  }

  @Override
  public void setString(String text) throws SQLException {
    throw notWritable();
  }

  @Override
  public OutputStream setBinaryStream() throws SQLException {
    throw notWritable();
  }

  @Override
  public Writer setCharacterStream() throws SQLException {
    throw notWritable();
  }

  @Override
  public <T extends javax.xml.transform.Result> T setResult(Class<T> type) throws SQLException {
    throw notWritable();
  }

  private static SQLException notWritable() {
    return Errors.of(
        ErrorCode.WRONG_CALL,
        "A value from a result cannot be changed. Make one with Connection.createSQLXML.");
  }

  /** The XML text, which is what tools that know no SQLXML show. */
  @Override
  public String toString() {
    try {
      return getString();
    } catch (SQLException e) {
      return "[XML that can no longer be read. " + e.getMessage() + "]";
    }
  }
}
