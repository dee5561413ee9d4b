package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.edit.Edit;

/** What the fifth edition of XML 1.0 allows and forbids, and XML 1.1 beside it. */
class ConformanceTest extends StoreTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"preț", "ስም", "ឈ្មោះ", "ｎａｍｅ１", "€", "a‿b", "𠮷野", "x😀"})
  void takesANameInEveryPlace(String name) throws IOException {
    String body = "<N:N xmlns:N=\"u\" N=\"N\"><?N d?><N>e</N></N:N>".replace("N", name);
    String doctype =
        "<!DOCTYPE @:@ [<!ELEMENT @ (#PCDATA|@)*><!ATTLIST @:@ @ (@|b) '@'><!ENTITY @ 'e'>]>";
    file("a.data", doctype.replace("@", name) + body.replace(">e<", ">&" + name + ";<"));
    file("b.data", body);
    store.load(folder, "recover", "true");
    assertThat(store.xml()).containsExactly(body, body);
    assertThat(store.warnings()).isEmpty();
    assertThat(XmlSerializer.toString(XmlValues.parse(body))).isEqualTo(body);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<\u0300/>",
        "<a×/>",
        "<a:‿ xmlns:a='u'/>",
        "<a\uD800/>",
        "<a\uDC00/>",
        "<\uDB80\uDC00/>",
        "<a>&#1;</a>",
        "<?xml version='1.7'?><a>&#1;</a>",
        "<?xml version='2.0'?><a/>",
        "<?xml version='1.'?><a/>",
        "<?xml version='1.0' encoding='UTF 8'?><a/>"
      })
  void refusesWhatNoEditionAllows(String xml) {
    assertRefused(() -> XmlValues.parse(xml), ErrorCode.MALFORMED_XML, "line 1");
    // A parser is used again, and remembers the names that it has seen.
    assertRefused(() -> XmlValues.parse(xml), ErrorCode.MALFORMED_XML, "line 1");
  }

  @Test
  void readsALaterVersionWithTheLineEndsOfTheFirst() {
    store.create();
    store.insert("a", "<?xml version='1.7'?><ț>\u0085\u2028\u0080</ț>");
    assertThat(store.texts()).containsExactly("\u0085\u2028\u0080");
  }

  @Test
  void namesACollectionAfterARootInAnyScript() throws IOException {
    file("1.xml", "<ឈ្មោះ/>");
    file("2.xml", "<preț-brut/>");
    file("3.xml", "<नाम/>");
    store.loadInto(null, folder);
    assertThat(store.collections()).containsExactlyInAnyOrder("ឈ្មោះ", "preț_brut", "न_म");
  }

  private List<Path> flawedFiles() throws IOException {
    file("good.dtd", "<!ENTITY e 'x'>");
    file("blank.dtd", "\n<?xml encoding='UTF-8'?><!ENTITY e 'x'>");
    file("blank.ent", "\n<?xml encoding='UTF-8'?>x");
    file("label.ent", "<?xml encoding='UTF-8 '?>x");
    String standalone = "<?xml version='1.0' standalone='yes'?><!DOCTYPE r SYSTEM 'good.dtd'>";
    return List.of(
        file("1.xml", "<?xml version='1.0' encoding=' UTF-8'?><r>x</r>"),
        file("2.xml", standalone + "<r>&e;</r>"),
        file("3.xml", standalone + "<r a='&e;'>x</r>"),
        file("4.xml", "<!DOCTYPE r SYSTEM 'blank.dtd'><r>&e;</r>"),
        file("5.xml", "<!DOCTYPE r [<!ENTITY e SYSTEM 'blank.ent'>]><r>&e;</r>"),
        file("6.xml", "<!DOCTYPE r [<!ENTITY e SYSTEM 'label.ent'>]><r>&e;</r>"));
  }

  @Test
  void refusesFlawsThatLeaveTheMeaningClear() throws IOException {
    for (Path flawed : flawedFiles()) {
      assertRefused(() -> store.load(flawed), ErrorCode.MALFORMED_XML, "recover = true");
    }
    store.create();
    assertRefused(
        () -> store.insert("a", "<?xml version='1.0' encoding='UTF 8'?><r/>"),
        ErrorCode.BAD_ENCODING,
        "UTF 8");
  }

  @Test
  void takesSuchAFlawInTheSchemaOfACollection() throws IOException {
    Path dtd = file("r.dtd", "\n<?xml encoding='UTF-8 '?><!ELEMENT r ANY><!ENTITY e 'x'>");
    store.create("schema", dtd.toString());
    store.insert("a", "<!DOCTYPE r SYSTEM 'r.dtd'><r>&e;</r>");
    assertThat(store.texts()).containsExactly("x");
  }

  /** With recover they are stored with no mark, just as version 0.1.0 stored them. */
  @Test
  void keepsAStoredDocumentWithSuchAFlawSoundAndEditable() throws IOException {
    for (Path flawed : flawedFiles()) {
      store.load(flawed, "recover", "true");
      assertThat(store.warnings()).contains(flawed.getFileName().toString());
    }
    assertThat(store.each(document -> document.document().settings())).allMatch(Map::isEmpty);
    assertThat(store.problems()).isEmpty();
    store.each(
        document -> {
          StoredNode root = (StoredNode) document.children().next();
          store.change(changes -> changes.edit(List.of(Edit.setText(root, "y"))));
          return root;
        });
    assertThat(store.texts()).hasSize(6).containsOnly("y");
    DocumentSource whole = DocumentSource.of("<!DOCTYPE r SYSTEM 'blank.dtd'><r>&e;z</r>");
    store.change(changes -> changes.update("4.xml", whole));
    assertThat(store.texts()).contains("xz");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<r>&#1;&#133;&#8232;&#128;</r>",
        "<r a=\"&#27;\"/>",
        "<r xmlns:p=\"u\"><s xmlns:p=\"\"/></r>"
      })
  void writesWhatNeedsXml11SoThatItParsesAgain(String root) {
    String xml = "<?xml version=\"1.1\"?>" + root;
    store.create();
    store.insert("a", xml);
    assertThat(store.xml()).containsExactly(xml);
    assertThat(store.each(document -> XmlSerializer.toString(document.children().next())))
        .containsExactly(xml);
    assertThat(XmlSerializer.toString(XmlValues.parseContent(xml))).isEqualTo(xml);
  }

  @Test
  void writesNoDeclarationWhereXml10WillDo() {
    store.create();
    store.insert("a", "<?xml version='1.1'?><r>&#133;\t</r>");
    assertThat(store.xml()).containsExactly("<r>\u0085\t</r>");
  }

  @Test
  void takesBlanksAroundARootForNoText() {
    XmlNode document = XmlValues.parseContent("<?xml version='1.0'?>\n<!--c-->\n<a> </a>\n");
    assertThat(XmlSerializer.toString(document)).isEqualTo("<!--c--><a> </a>");
    for (String content : List.of(" ", " <a/> <a/> ", " <a/> x")) {
      assertThat(XmlSerializer.toString(XmlValues.parseContent(content))).isEqualTo(content);
    }
  }
}
