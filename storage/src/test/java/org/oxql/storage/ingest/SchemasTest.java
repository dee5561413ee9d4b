package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.ingest.schema.CollectionSchema;
import org.oxql.storage.ingest.schema.DeclaredElement;
import org.oxql.storage.ingest.schema.DeclaredType;
import org.oxql.storage.text.ValueType;

class SchemasTest extends StoreTestBase {
  private static final String MEMO =
      """
      <!ENTITY % parts SYSTEM "parts/body.mod">
      <!ELEMENT memo (to, cc?, (body | (to, note)))>
      <!ATTLIST memo status (public | private) "public" v CDATA #FIXED "1" see IDREFS #IMPLIED>
      <!ELEMENT to (#PCDATA)><!ELEMENT cc (#PCDATA)><!ELEMENT note ANY>
      <!ENTITY firm "Stores">
      %parts;
      """;

  private void createMemos() throws IOException {
    Path body =
        file(
            "parts/body.mod",
            "<!ELEMENT body (#PCDATA | img)*><!ELEMENT img EMPTY><!ATTLIST img src CDATA #REQUIRED id ID #IMPLIED>");
    Path dtd = file("memo.dtd", MEMO);
    store.create("schema", dtd.toString());
    Files.delete(dtd);
    Files.delete(body);
  }

  private static String shapeOf(DeclaredElement element) {
    return element.children().stream()
            .map(child -> child.element() + (child.repeats() ? "*" : ""))
            .toList()
        + " "
        + element.attributes().stream()
            .map(one -> one.name().written() + ":" + one.type().kind())
            .toList()
        + (element.hasText() ? " " + element.type().kind() : "")
        + (element.isOpen() ? " open" : "");
  }

  private List<DeclaredElement> roots() {
    return store.read(snapshot -> CollectionSchema.of(snapshot.collection("c")).roots());
  }

  @Test
  void refusesWhatADtdForbidsNamingTheLineAndTheRule() throws IOException {
    createMemos();
    store.insert("good", "<memo see='i'>\n <to/> <body>a<img src='x' id='i'/></body></memo>");
    Map.of(
            "<memo>\n<body/></memo>", "<!ELEMENT memo (to,cc?,(body|(to,note)))>",
            "<memo><to/>\n</memo>", "ends too early",
            "<memo><to/>\nwords<body/></memo>", "Text is not allowed",
            "<memo\nstatus='x'><to/><body/></memo>", "(public|private)",
            "<memo\nv='2'><to/><body/></memo>", "#FIXED",
            "<memo\nsee='nobody'><to/><body/></memo>", "nobody",
            "<memo><to/><body>\n<img/></body></memo>", "#REQUIRED",
            "<memo><to/><body>\n<img src='' id='i'/><img src='' id='i'/></body></memo>", "unique",
            "<!DOCTYPE memo [<!ATTLIST memo x CDATA #IMPLIED>]>\n<memo x=''><to/><body/></memo>",
                "x of memo",
            "\n<other/>", "other is not declared")
        .forEach(
            (text, rule) ->
                assertRefused(
                    () -> store.insert("bad.xml", text),
                    ErrorCode.INVALID_XML,
                    "bad.xml",
                    "line 2",
                    rule));
    assertThat(store.names()).containsExactly("good");
  }

  @Test
  void theCollectionsDtdStandsInForOneThatCannotBeHad() throws IOException {
    createMemos();
    store.insert("a.xml", "<!DOCTYPE memo SYSTEM 'dtd/m.dtd'><memo><to>&firm;</to><body/></memo>");
    assertThat(store.xml())
        .containsExactly("<memo status=\"public\" v=\"1\"><to>Stores</to><body/></memo>");
    assertThat(store.resources()).containsExactly("dtd/m.dtd", "dtd/parts/body.mod");
  }

  @Test
  void givesTheShapeOfADtd() throws IOException {
    createMemos();
    assertThat(roots().stream().map(SchemasTest::shapeOf))
        .containsExactly(
            "[to*, cc, body, note] [status:TEXT, v:TEXT, see:TEXT]",
            "[] [] TEXT",
            "[] [] TEXT",
            "[] [] TEXT open",
            "[img*] [] TEXT",
            "[] [src:TEXT, id:TEXT]");
  }

  @Test
  void validatesByAnXsdWithItsPartsAndChangesNoValue() throws IOException {
    file(
        "t/types.xsd",
        """
        <schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t">
          <simpleType name="price"><restriction base="decimal"><fractionDigits value="2"/></restriction></simpleType>
        </schema>""");
    Path schema =
        file(
            "order.xsd",
            """
        <x:schema xmlns:x="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t">
          <x:import namespace="urn:t" schemaLocation="t/types.xsd"/>
          <x:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="absent/xml.xsd"/>
          <x:element name="order"><x:complexType>
            <x:sequence>
              <x:element name="price" type="t:price" maxOccurs="unbounded"/>
              <x:element name="day" type="x:date" minOccurs="0"/>
              <x:element ref="order" minOccurs="0"/>
              <x:any namespace="##other" processContents="lax" minOccurs="0"/>
            </x:sequence>
            <x:attribute name="n" type="x:int" default="1"/><x:attribute ref="xml:lang"/>
          </x:complexType></x:element>
        </x:schema>""");
    store.create("schema", schema.toString());
    String valid = "<order xml:lang=\"en\"><price> +1.50 </price><c:x xmlns:c=\"urn:c\"/></order>";
    store.insert("a.xml", valid);
    assertThat(store.xml()).containsExactly(valid);
    Path bad = file("bad.xml", "<order>\n\n<price>1.505</price></order>");
    assertRefused(
        () -> store.load(bad),
        ErrorCode.INVALID_XML,
        "bad.xml",
        "line 3",
        "cvc-fractionDigits-valid");
    DeclaredElement order = roots().get(0);
    assertThat(shapeOf(order)).isEqualTo("[price*, day, order] [n:INTEGER, lang:TEXT] open");
    assertThat(order.children().get(0).element().type())
        .isEqualTo(new DeclaredType(ValueType.DECIMAL, -1, 2));
  }

  @Test
  void refusesASchemaThatIsAbsentOrBroken() throws IOException {
    assertRefused(
        () -> store.create("schema", folder + "/no.dtd"), ErrorCode.FILE_NOT_FOUND, "no.dtd");
    Path dtd = file("a.dtd", "<!ELEMENT a (b,>");
    assertRefused(
        () -> store.create("schema", dtd.toString()), ErrorCode.MALFORMED_XML, "a.dtd, line 1");
    Path xsd =
        file(
            "a.xsd",
            "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='a' type='nothing'/></schema>");
    assertRefused(
        () -> store.create("schema", xsd.toString()), ErrorCode.INVALID_XML, "a.xsd", "nothing");
    Path other = file("b.xsd", "<order/>");
    assertRefused(() -> store.create("schema", other.toString()), ErrorCode.INVALID_XML, "b.xsd");
    assertThat(store.collections()).isEmpty();
  }
}
