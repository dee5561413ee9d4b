package org.oxql.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.CharStreams;
import java.io.ByteArrayInputStream;
import java.io.Reader;
import java.io.StringReader;
import java.sql.Blob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stax.StAXResult;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

class XmlValuesTest {
  private static final String DOCUMENT = "<a xmlns:p=\"urn:p\"><p:b k=\"1\">한 &amp; 😀</p:b></a>";
  private static final String ELEMENT = "<p:b xmlns:p=\"urn:p\" k=\"1\">한 &amp; 😀</p:b>";
  private static final String INSERT = "INSERT INTO c_Document (name, this) VALUES ('new', ?)";
  private static final String NEW = "SELECT this FROM c_Document WHERE name = 'new'";

  private final TestDatabase database = TestDatabase.open().put("c", "a", DOCUMENT);

  @AfterEach
  void close() {
    database.close();
  }

  private ResultSet first(String sql) throws SQLException {
    ResultSet row = database.connection().createStatement().executeQuery(sql);
    assertThat(row.next()).isTrue();
    return row;
  }

  private ResultSet element() throws SQLException {
    return first("SELECT this FROM c_Element WHERE name = 'p:b'");
  }

  @Test
  void everyGetterGivesXmlThatParsesAlone() throws Exception {
    ResultSet row = element();
    assertThat(row.getMetaData().getColumnType(1)).isEqualTo(java.sql.Types.SQLXML);
    assertThat(
            List.of(
                row.getString(1),
                row.getObject(1).toString(),
                row.getSQLXML(1).getString(),
                row.getClob(1).getSubString(1, 100),
                CharStreams.toString(row.getCharacterStream(1)),
                CharStreams.toString(row.getSQLXML(1).getCharacterStream()),
                new String(row.getBinaryStream(1).readAllBytes(), UTF_8)))
        .containsOnly(ELEMENT);
  }

  @ParameterizedTest
  @ValueSource(classes = {DOMSource.class, SAXSource.class, StAXSource.class, StreamSource.class})
  void everyStandardSourceHoldsTheElement(Class<? extends Source> type) throws Exception {
    DOMResult result = new DOMResult();
    TransformerFactory.newDefaultInstance()
        .newTransformer()
        .transform(element().getSQLXML(1).getSource(type), result);
    Element element = ((Document) result.getNode()).getDocumentElement();
    assertThat(
            List.of(element.getNamespaceURI(), element.getAttribute("k"), element.getTextContent()))
        .containsExactly("urn:p", "1", "한 & 😀");
  }

  @Test
  void domComesAsTheKindAskedFor() throws SQLException {
    assertThat(element().getObject(1, Node.class).getLocalName()).isEqualTo("b");
    assertThat(element().getObject(1, Document.class).getDocumentElement().getTagName())
        .isEqualTo("p:b");
    assertThat(first("SELECT this FROM c_Document").getObject(1, Element.class).getTagName())
        .isEqualTo("a");
  }

  @Test
  void aValueOutlivesItsResultAndItsDocumentUntilItIsFreed() throws SQLException {
    ResultSet row = first("SELECT this, XML_ORIGINAL(this) FROM c_Document");
    SQLXML xml = row.getSQLXML(1);
    Blob original = row.getBlob(2);
    row.getStatement().close();
    database.update("DROP COLLECTION c");
    assertThat(xml.getString()).isEqualTo(DOCUMENT);
    xml.free();
    xml.free();
    assertThatThrownBy(xml::getString).hasMessageContaining("freed");
    assertThat(original.getBytes(1, (int) original.length())).isEqualTo(DOCUMENT.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(classes = {DOMResult.class, SAXResult.class, StreamResult.class})
  void everyStandardResultWritesAParameter(Class<? extends javax.xml.transform.Result> type)
      throws Exception {
    SQLXML xml = database.connection().createSQLXML();
    TransformerFactory.newDefaultInstance()
        .newTransformer()
        .transform(new StreamSource(new StringReader(DOCUMENT)), xml.setResult(type));
    database.update(INSERT, xml);
    assertThat(database.row(NEW)).isEqualTo(DOCUMENT);
  }

  @Test
  void staxWritesAParameter() throws Exception {
    SQLXML xml = database.connection().createSQLXML();
    XMLStreamWriter writer = xml.setResult(StAXResult.class).getXMLStreamWriter();
    writer.writeStartElement("s");
    writer.writeCharacters("한😀");
    writer.writeEndDocument();
    writer.close();
    database.update(INSERT, xml);
    assertThat(database.row(NEW)).isEqualTo("<s>한😀</s>");
  }

  @Test
  void documentsArePassedAsBytesStreamsDomAndValuesOfOtherConnections() throws Exception {
    byte[] bytes = DOCUMENT.getBytes(UTF_8);
    try (TestDatabase other = database.another()) {
      for (Object value :
          List.of(
              bytes,
              new ByteArrayInputStream(bytes),
              new StringReader(DOCUMENT),
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .parse(new ByteArrayInputStream(bytes)),
              first("SELECT this FROM c_Document").getSQLXML(1))) {
        other.update(INSERT, value);
        assertThat(other.row(NEW)).as(value.getClass().getName()).isEqualTo(DOCUMENT);
        other.update("DELETE FROM c_Document WHERE name = 'new'");
      }
    }
    database.update(INSERT, element().getSQLXML(1));
    assertThat(database.row(NEW)).isEqualTo(ELEMENT);
  }

  @Test
  void largeValuesPassThroughATemporaryFileUnchanged() throws Exception {
    String large = "<a>" + ("<b>" + "가".repeat(1_000) + "</b>").repeat(1_500) + "</a>";
    database.update("CREATE COLLECTION big WITH (fulltext = false)");
    database.update(
        "INSERT INTO big_Document (name, this) VALUES ('a', ?)", new StringReader(large));
    try (Reader in = first("SELECT this FROM big_Document").getCharacterStream(1)) {
      assertThat(CharStreams.toString(in).equals(large)).isTrue();
    }
  }

  @Test
  void aStreamIsReadToItsAnnouncedLength() throws SQLException {
    PreparedStatement insert = database.connection().prepareStatement(INSERT);
    assertThatThrownBy(() -> insert.setBinaryStream(1, new ByteArrayInputStream(new byte[3]), 4))
        .hasMessageContaining("ended after 3");
    insert.setCharacterStream(1, new StringReader("<a/>rest"), 4);
    insert.executeUpdate();
    assertThat(database.row(NEW)).isEqualTo("<a/>");
  }
}
