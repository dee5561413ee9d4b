package org.oxql.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

/** Writing back the text of {@code this}, as a grid does, says what the original had besides. */
class LostMarkupTest {
  private static final String SAVE = "UPDATE c_Document SET this = ?";
  private static final String RICH =
      """
      <?xml version="1.0" encoding="ISO-8859-1"?>
      <!DOCTYPE r [<!ENTITY firm "Café">]>
      <r by="&firm;"><p>old</p><code><![CDATA[a < b]]></code></r>
      """;

  private final TestDatabase db = TestDatabase.open().put("c", "a.xml", RICH);

  @AfterEach
  void close() {
    db.close();
  }

  private String edited(String table) {
    return db.rows("SELECT this FROM " + table).get(0).replace("old", "new");
  }

  @Test
  void namesAllThatIsDroppedHoweverTheValueIsGiven() throws SQLException {
    String text = edited("c_Document");
    SQLXML xml = db.connection().createSQLXML();
    xml.setString(text);
    db.connection().setAutoCommit(false);
    for (Object value : List.of(text, new StringReader(text), xml)) {
      assertThat(db.warnings(SAVE, value))
          .singleElement()
          .asString()
          .startsWith(
              "a.xml: the new version drops the XML declaration, the encoding ISO-8859-1, the"
                  + " DOCTYPE, CDATA sections, entity references.")
          .contains("c_Element");
      db.connection().rollback();
    }
  }

  @Test
  void savingAnElementKeepsThePrologAndNamesTheRest() {
    assertThat(db.warnings("UPDATE c_Element SET this = ? WHERE depth = 1", edited("c_Element")))
        .singleElement()
        .asString()
        .contains("drops CDATA sections, entity references.");
    assertThat(db.warnings(SAVE, "<r/>").get(0)).contains("declaration", "DOCTYPE");
  }

  @Test
  void isSilentWhereNothingIsDroppedOrAVersionIsRestored() {
    assertThat(db.warnings("UPDATE c_Element SET this = '<p>new</p>' WHERE name = 'p'")).isEmpty();
    assertThat(db.warnings(SAVE, RICH.getBytes(ISO_8859_1))).isEmpty();
    db.update(SAVE, "<r>&amp;&#65;<!-- &firm; <![CDATA[ --></r>");
    assertThat(db.warnings(SAVE, edited("c_Document"))).isEmpty();
    db.update(SAVE, RICH);
    assertThat(
            db.warnings(
                "UPDATE c_Document SET this = (SELECT this FROM c_Version WHERE version = 5)"))
        .noneMatch(warning -> warning.contains("drops"));
  }

  @Test
  void documentsThatLoseTheSameShareAWarning() {
    db.update("DELETE FROM c_Document");
    for (String name : List.of("x", "y", "z")) {
      db.update("INSERT INTO c_Document VALUES (?, ?)", name, "<r/>".getBytes(UTF_16));
    }
    assertThat(db.warnings(SAVE, "<r/>"))
        .singleElement()
        .asString()
        .startsWith("x and 2 more: the new version drops the encoding UTF-16");
  }
}
