package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inferred tables whose shape a DTD or an XML Schema decides. */
class SchemaTablesTest extends DatabaseTestCase {
  private static final String ORDER =
      """
      <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
        <xs:element name="order"><xs:complexType><xs:sequence>
          <xs:element name="code" type="xs:string"/>
          <xs:element name="due" type="xs:date" minOccurs="0"/>
          <xs:element name="item" minOccurs="0" maxOccurs="unbounded"><xs:complexType>
            <xs:attribute name="n" type="xs:integer"/>
            <xs:attribute name="price" type="xs:decimal"/>
            <xs:attribute name="gift" type="xs:boolean"/>
          </xs:complexType></xs:element>
          <xs:any namespace="##other" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>
        </xs:sequence></xs:complexType></xs:element>
      </xs:schema>
      """;

  @TempDir Path folder;

  private void create(String file, String schema) throws IOException {
    Path path = Files.writeString(folder.resolve(file), schema);
    db.run("CREATE COLLECTION c WITH (schema = '" + path + "', tables = 'schema')");
  }

  @Test
  void theShapeIsThereBeforeAnyDocumentAndStays() throws Exception {
    create("order.xsd", ORDER);
    assertThat(db.tables()).containsExactly("order", "item");
    assertThat(db.rows("SELECT n FROM c.item")).isEmpty();
    assertThat(db.store("<order><code>12</code><item n='+007' price='1.5' gift='1'/></order>"))
        .isEmpty();
    assertThat(db.columns("order")).containsExactly("code VARCHAR", "due DATE");
    assertThat(db.columns("item"))
        .containsExactlyInAnyOrder("n BIGINT", "price DECIMAL", "gift BOOLEAN");
    assertThat(db.rows("SELECT n, price, gift FROM c.item WHERE n = 7 AND gift"))
        .containsExactly("7|1.5|true");
  }

  @Test
  void aValueThatTheDeclaredTypeCannotHoldWidensTheColumnWithAWarning() throws Exception {
    create("order.xsd", ORDER);
    assertThat(
            db.store(
                "<order><code/><due>2024-01-01+02:00</due><item n='12345678901234567890'/></order>"))
        .anyMatch(warning -> warning.contains("c.order.due has changed from DATE to VARCHAR"));
    assertThat(db.rows("SELECT due FROM c.\"order\"")).containsExactly("2024-01-01+02:00");
    assertThat(db.rows("SELECT n FROM c.item")).containsExactly("12345678901234567890");
  }

  @Test
  void numbersInAnyFormOfTheSchemaKeepAllTheirDigits() throws Exception {
    create("order.xsd", ORDER);
    db.store("<order><code/><item price='+.123456789012' n='+99999999999999999999'/></order>");
    assertThat(db.rows("SELECT price, n FROM c.item"))
        .containsExactly("0.123456789012|99999999999999999999");
  }

  @Test
  void wildcardContentIsInferredFromTheData() throws Exception {
    create("order.xsd", ORDER);
    db.store(
        "<order xmlns:x='urn:x'><code>a</code><x:code>5</x:code><x:tag>p</x:tag><x:tag>q</x:tag></order>");
    assertThat(db.rows("SELECT code, code_2 + 1 FROM c.\"order\"")).containsExactly("a|6");
    assertThat(db.rows("SELECT tag FROM c.tag")).containsExactly("p", "q");
  }

  @Test
  void aDtdDecidesRepetitionAndRecursion() throws Exception {
    create(
        "book.dtd",
        "<!ELEMENT book (title, author+, part?)><!ELEMENT title (#PCDATA)><!ELEMENT author (#PCDATA)>"
            + "<!ELEMENT part (title, part?)><!ATTLIST book year CDATA #IMPLIED>");
    db.store("<book year='1999'><title>T</title><author>A</author></book>");
    assertThat(db.tables()).containsExactly("book", "author", "part");
    assertThat(db.columns("book")).containsExactly("year VARCHAR", "title VARCHAR");
    assertThat(
            db.rows(
                "SELECT references_table FROM system.mapping WHERE table_name = 'part' AND column_name = '_parent_id'"))
        .containsExactly("book, part");
  }
}
