package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.oxql.storage.ErrorCode;

class DtdsTest extends StoreTestBase {
  @Test
  void appliesEachFoldersOwnDtdToEveryDocument() throws IOException {
    for (String place : List.of("x", "y")) {
      file(
          place + "/dtd/a.dtd",
          "<!ENTITY % more SYSTEM 'm/more.ent'>%more;<!ELEMENT z EMPTY><!ELEMENT a ANY><!ATTLIST a n CDATA '"
              + place
              + "'>");
      file(place + "/dtd/m/more.ent", "<!ENTITY e '" + place + "'>");
      file(place + "/1.xml", "<!DOCTYPE a SYSTEM 'dtd/a.dtd'><a>&e;</a>");
      file(place + "/2.xml", "<!DOCTYPE a SYSTEM 'dtd/a.dtd' [<!ENTITY e 'own'>]><a>&e;</a>");
      file(place + "/3.xml", "<!DOCTYPE a SYSTEM 'dtd/a.dtd'><!--c--><a>&e;</a>");
      file(place + "/4.xml", "<a/>");
    }
    store.load(folder);
    assertThat(String.join("", store.xml()).replace('"', '\''))
        .isEqualTo(
            "<a n='x'>x</a><a n='x'>own</a><!--c--><a n='x'>x</a><a/>"
                + "<a n='y'>y</a><a n='y'>own</a><!--c--><a n='y'>y</a><a/>");
    assertThat(store.resources()).hasSize(12).containsOnly("dtd/a.dtd", "dtd/m/more.ent");
    assertThat(store.codes()).contains("/a 0002");
  }

  @Test
  void doesWithoutADtdUntilAnEntityNeedsIt() throws IOException {
    store.load(file("plain.xml", "<!DOCTYPE a PUBLIC '-//x//EN' 'absent.dtd'><a>cress</a>"));
    assertThat(store.warnings()).contains("absent.dtd", "dtd_path");
    for (String use : List.of("<a>M&acirc;che</a>", "<a b='M&acirc;che'/>")) {
      Path needy = file("needy.xml", "<!DOCTYPE a SYSTEM 'absent.dtd'>" + use);
      assertRefused(() -> store.load(needy), ErrorCode.MALFORMED_XML, "acirc", "absent.dtd");
    }
  }

  @Test
  void knowsHtmlNamesOnRequestButLetsTheDtdWin() throws IOException {
    Path page =
        file(
            "a.xml",
            "<!DOCTYPE a [<!ENTITY copy '(c)'>]><a b='&eacute;'>&nbsp;&LT;&check;&semi;&copy;</a>");
    assertRefused(() -> store.load(page), ErrorCode.MALFORMED_XML, "eacute", "html_entities");
    store.load(page, "html_entities", "true");
    assertThat(store.xml()).containsExactly("<a b=\"é\">\u00A0&lt;✓;(c)</a>");
    Path unknown = file("b.xml", "<a>&notable;</a>");
    assertRefused(
        () -> store.load(unknown, "html_entities", "true"), ErrorCode.MALFORMED_XML, "notable");
  }

  @Test
  void findsDtdsThroughTheDtdPathAndACatalog() throws IOException {
    file("dtds/one.dtd", "<!ENTITY e 'by path'>");
    file("library/two.dtd", "<!ENTITY % m SYSTEM 'm.ent'>%m;");
    file("library/m.ent", "<!ENTITY e 'by public id'>");
    file("library/v1/three.dtd", "<!ENTITY e 'by prefix'>");
    String catalog = "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>%s</catalog>";
    file(
        "catalogs/next.xml",
        catalog.formatted(
            "<rewriteSystem systemIdStartString='urn:dtds/' rewritePrefix='../library/'/>"));
    Path first =
        file(
            "catalogs/catalog.xml",
            catalog.formatted(
                "<group xml:base='../library/'><public publicId='-//two//EN' uri='two.dtd'/></group><nextCatalog catalog='next.xml'/>"));
    file("in/1.xml", "<!DOCTYPE a SYSTEM 'urn:x/one.dtd'><a>&e;</a>");
    file("in/2.xml", "<!DOCTYPE a PUBLIC '-//two//EN' 'gone.dtd'><a>&e;</a>");
    file("in/3.xml", "<!DOCTYPE a SYSTEM 'urn:dtds/v1/three.dtd'><a>&e;</a>");
    store.load(folder.resolve("in"), "dtd_path", folder + "/dtds", "catalog", first.toString());
    assertThat(store.texts()).containsExactly("by path", "by public id", "by prefix");
  }

  @Test
  void takesNoFileThatIsIncludedAsAnEntityForADocument() throws IOException {
    file("a-chapter.xml", "<?xml encoding='UTF-8'?><p>&name;</p><p>two</p>");
    file(
        "book.xml",
        "<!DOCTYPE b [<!ENTITY name 'one'><!ENTITY a SYSTEM 'a-chapter.xml'><!ENTITY z SYSTEM 'z.xml'>]><b>&a;&z;</b>");
    file("z.xml", "<p>three</p>");
    assertThat(store.loadInto(null, folder)).isOne();
    assertThat(store.texts()).containsExactly("onetwothree");
    assertThat(store.resources()).containsExactly("a-chapter.xml", "z.xml");
  }

  @Test
  void namesTheLineInsideABrokenDtd() throws IOException {
    file("a.dtd", "<!ELEMENT a EMPTY>\n\n<!ELEMNT b EMPTY>");
    Path document = file("a.xml", "<!DOCTYPE a SYSTEM 'a.dtd'><a/>");
    assertRefused(() -> store.load(document), ErrorCode.MALFORMED_XML, "a.xml", "a.dtd, line 3");
  }

  @Test
  void storesTheImagesAndSchemasThatADocumentNames() throws IOException {
    for (String name : List.of("img/my map.png", "logo.GIF", "unused.png", "scan.bin")) {
      file(name, name);
    }
    file(
        "s/main.xsd",
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'><include schemaLocation='part.xsd'/></schema>");
    file(
        "s/part.xsd",
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'><include schemaLocation='main.xsd'/></schema>");
    file(
        "a.xml",
        """
        <!DOCTYPE a [<!NOTATION raw SYSTEM 'raw'><!ENTITY scan SYSTEM 'scan.bin' NDATA raw>]>
        <a xmlns:x='http://www.w3.org/1999/xlink' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'
           xsi:schemaLocation='urn:a s/main.xsd'>
          <i src='img/my%20map.png' alt='unused.png'/><i x:href='logo.GIF'/><i src='logo.GIF' url='gone.png'/>
        </a>
        """);
    store.load(folder);
    assertThat(store.resources())
        .containsExactlyInAnyOrder(
            "scan.bin", "s/main.xsd", "s/part.xsd", "img/my%20map.png", "logo.GIF");
  }
}
