package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.InputSource;

/** Other people's documents lose nothing on their way into the inferred tables. */
class WildCorporaTest extends DatabaseTestCase {
  private static final CharMatcher SPACE = CharMatcher.anyOf(" \t\r\n");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "atom",
        "camt053",
        "cii",
        "enc-euc-kr",
        "enc-gb2312",
        "enc-shift_jis",
        "enc-utf-16",
        "gpx",
        "junit",
        "marcxml",
        "spreadsheetml",
        "tei",
        "ubl"
      })
  void everyValueIsInSomeColumnAndEveryRowJoinsItsParent(String name) throws Exception {
    Path folder = TestDatabase.corpora().resolve("wild").resolve(name);
    db.run("LOAD '" + folder + "' INTO c WITH (on_error = 'skip')");
    Map<Long, Set<String>> found = new HashMap<>();
    for (String table : db.tables()) {
      collect(table, found);
      checkParents(table);
    }
    List<String> documents = db.rows("SELECT doc_id, name FROM c_Document");
    assertThat(documents).isNotEmpty();
    for (String document : documents) {
      String[] parts = document.split("\\|", 2);
      Set<String> expected = new HashSet<>();
      collect(parse(folder.resolve(parts[1])), expected);
      assertThat(expected).isNotEmpty();
      expected.removeAll(found.get(Long.valueOf(parts[0])));
      assertThat(expected).as("values of %s that are in no column", parts[1]).isEmpty();
    }
  }

  private void collect(String table, Map<Long, Set<String>> found) throws SQLException {
    try (PreparedStatement query =
            db.indexed.connection().prepareStatement("SELECT * FROM c.\"" + table + "\"");
        ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        Set<String> values =
            found.computeIfAbsent(rows.getLong("_doc_id"), absent -> new HashSet<>());
        for (int column = 5; column < rows.findColumn("this"); column++) {
          String value = rows.getString(column);
          if (value != null) {
            values.add(canonical(value));
          }
        }
      }
    }
  }

  private void checkParents(String table) {
    String from = " FROM c.\"" + table + "\" k";
    for (String parent :
        db.rows("SELECT _parent_table" + from + " WHERE _parent_id IS NOT NULL GROUP BY 1")) {
      List<String> children =
          db.indexed.rows("SELECT _parent_id" + from + " WHERE _parent_table = ?", parent);
      String parents = "c.\"" + parent + "\" p";
      assertThat(new HashSet<>(db.indexed.rows("SELECT _id FROM " + parents)))
          .containsAll(new HashSet<>(children));
      assertThat(
              db.indexed.rows(
                  "SELECT p._id" + from + " JOIN " + parents + " ON k._parent_id = p._id"))
          .isEqualTo(children);
    }
  }

  private static Element parse(Path file) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    DocumentBuilder builder = factory.newDocumentBuilder();
    // Of the absent DTDs, only XHTML's is known to the loader, and the files use one of its
    // entities.
    builder.setEntityResolver(
        (publicId, systemId) ->
            new InputSource(
                new StringReader(systemId.contains("xhtml") ? "<!ENTITY nbsp '&#160;'>" : "")));
    return builder.parse(file.toFile()).getDocumentElement();
  }

  /** Attribute values, and the whole text of each element that has some of its own. */
  private static void collect(Element element, Set<String> values) {
    for (int i = 0; i < element.getAttributes().getLength(); i++) {
      Node attribute = element.getAttributes().item(i);
      boolean isDeclaration =
          XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI());
      if (!isDeclaration && !SPACE.matchesAllOf(attribute.getNodeValue())) {
        values.add(canonical(attribute.getNodeValue()));
      }
    }
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element inner) {
        collect(inner, values);
      } else if (child instanceof Text text && !SPACE.matchesAllOf(text.getData())) {
        values.add(canonical(textWithLineBreaks(element)));
      }
    }
  }

  private static String textWithLineBreaks(Node node) {
    if (node instanceof Text text) {
      return text.getData();
    }
    if (node instanceof Element
        && !node.hasChildNodes()
        && node.getLocalName().matches("br|lb|line-break")) {
      return "\n";
    }
    StringBuilder text = new StringBuilder();
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      text.append(textWithLineBreaks(child));
    }
    return text.toString();
  }

  /** One spelling for the decimals and timestamps that are equal as values. */
  private static String canonical(String value) {
    // GB2312 is loaded as its superset, whose table has another of two dashes than the JDK's.
    String text = SPACE.trimFrom(value).replace('\u2015', '\u2014');
    if (text.matches("-?(0|[1-9]\\d*)\\.\\d+")) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return text.matches("\\d{4}-\\d\\d-\\d\\d[T ][\\d:]{8}(\\.\\d{1,3})?")
        ? LocalDateTime.parse(text.replace(' ', 'T')).toString()
        : text;
  }
}
