package org.oxql.jdbc;

import static java.util.Objects.requireNonNullElse;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.sql.SQLException;
import java.sql.SQLXML;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.Result;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stax.StAXResult;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/** An XML value that a client writes, once, to pass as a parameter. */
final class ParameterXml implements SQLXML {
  private Errors.@Nullable Call<Object> content;
  private boolean freed;

  /** What was written: text, bytes or DOM. */
  Object content() throws SQLException {
    if (content == null) {
      throw Errors.of(
          ErrorCode.WRONG_CALL, "The SQLXML value " + (freed ? "has been freed." : "is empty."));
    }
    return Errors.call(content);
  }

  private void define(Errors.Call<Object> written) throws SQLException {
    if (content != null || freed) {
      throw Errors.of(ErrorCode.WRONG_CALL, "An SQLXML value can be written only once.");
    }
    content = written;
  }

  @Override
  public void setString(String text) throws SQLException {
    define(() -> text);
  }

  @Override
  public OutputStream setBinaryStream() throws SQLException {
    Spool spool = new Spool();
    define(() -> spool);
    return spool.output();
  }

  @Override
  public Writer setCharacterStream() throws SQLException {
    Spool spool = new Spool();
    Writer writer = spool.writer();
    define(
        () -> {
          writer.close();
          return spool.text();
        });
    return writer;
  }

  @Override
  @SuppressWarnings("unchecked") // Without a class, JDBC leaves the kind of result to the driver.
  public <T extends Result> T setResult(@Nullable Class<T> type) throws SQLException {
    if (type == null || type == StreamResult.class) {
      return (T) new StreamResult(setBinaryStream());
    }
    if (type == DOMResult.class) {
      DOMResult result = new DOMResult();
      define(() -> requireNonNullElse(result.getNode(), ""));
      return type.cast(result);
    }
    if (type == SAXResult.class) {
      return type.cast(Errors.call(this::saxResult));
    }
    if (type == StAXResult.class) {
      return type.cast(Errors.call(this::staxResult));
    }
    throw Errors.unsupported("a result of " + type);
  }

  private SAXResult saxResult() throws SQLException, IOException {
    try {
      TransformerHandler handler =
          ((SAXTransformerFactory) TransformerFactory.newDefaultInstance()).newTransformerHandler();
      handler.setResult(new StreamResult(setCharacterStream()));
      SAXResult result = new SAXResult(handler);
      result.setLexicalHandler(handler);
      return result;
    } catch (TransformerConfigurationException e) {
      throw new IOException(e);
    }
  }

  private StAXResult staxResult() throws SQLException, IOException {
    try {
      // Hidden from the factory, which would pass characters beyond U+FFFF to the encoder in
      // halves.
      Writer out = new FilterWriter(setCharacterStream()) {};
      return new StAXResult(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out));
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  @Override
  public String getString() throws SQLException {
    throw notReadable();
  }

  @Override
  public InputStream getBinaryStream() throws SQLException {
    throw notReadable();
  }

  @Override
  public Reader getCharacterStream() throws SQLException {
    throw notReadable();
  }

  @Override
  public <T extends Source> T getSource(Class<T> type) throws SQLException {
    throw notReadable();
  }

  private static SQLException notReadable() {
    return Errors.of(
        ErrorCode.WRONG_CALL, "A value from createSQLXML is for passing to a statement only.");
  }

  @Override
  public void free() {
    content = null;
    freed = true;
  }
}
