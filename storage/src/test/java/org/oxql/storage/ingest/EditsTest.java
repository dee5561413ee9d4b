package org.oxql.storage.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;
import org.oxql.storage.document.Dom;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.edit.Edit;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class EditsTest extends StoreTestBase {
  private void edit(Function<List<StoredNode>, List<Edit>> edits) {
    try (Snapshot snapshot = store.database.snapshot()) {
      List<StoredNode> elements = new ArrayList<>();
      snapshot
          .collection("c")
          .reader(new Work())
          .document("a.xml")
          .descendantElements(name -> true)
          .forEachRemaining(element -> elements.add((StoredNode) element));
      store.change(changes -> changes.edit(edits.apply(elements)));
    }
  }

  private static StoredNode attribute(StoredNode element, String written) {
    return (StoredNode) element.attributes(name -> name.written().equals(written)).get(0);
  }

  private String original(Charset charset) {
    return new String(store.each(Store::original).get(0), charset);
  }

  @Test
  void changesNothingButWhatIsEdited() throws IOException {
    String prolog =
        "<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<!DOCTYPE a [<!ENTITY e 'é'><!-- <b> -->]>\r\n";
    store.load(
        file(
            "a.xml",
            (prolog
                    + "<a  x = 'a>b'\r\n y=\"&e;\" z='3' >&e;\u0081<![CDATA[<b>]]><b><!--k-->old&e;</b><c /><d><e/></d></a >")
                .getBytes(ISO_8859_1)));
    edit(
        all ->
            List.of(
                Edit.setText(attribute(all.get(0), "x"), "it's \"é\"\n"),
                Edit.delete(attribute(all.get(0), "z")),
                Edit.setText(all.get(1), "<한>"),
                Edit.setText(all.get(2), "new"),
                Edit.delete(all.get(3)),
                Edit.setText(all.get(4), "lost")));
    assertThat(original(ISO_8859_1))
        .isEqualTo(
            prolog
                + "<a  x = 'it&apos;s \"é\"&#10;'\r\n y=\"&e;\" >&e;\u0081<![CDATA[<b>]]><b><!--k-->&lt;&#54620;&gt;</b><c >new</c></a >");
  }

  @Test
  void keepsAByteOrderMark() throws IOException {
    store.load(file("a.xml", "\uFEFF<a>old</a>".getBytes(UTF_16LE)));
    edit(all -> List.of(Edit.setText(all.get(0), "🌱")));
    assertThat(original(UTF_16LE)).isEqualTo("\uFEFF<a>🌱</a>");
  }

  @Test
  void writesOutOnlyTheUseOfAnEntityThatIsEdited() throws IOException {
    Path part = file("part.ent", "<?xml encoding='UTF-8'?><p>&pair;</p>");
    String doctype =
        "<!DOCTYPE a [<!ENTITY pair '<b>1</b>&#13;<b>2</b>'><!ENTITY part SYSTEM 'part.ent'>]>";
    store.load(file("a.xml", doctype + "<a>&part;&part;&pair;<z/></a>"));
    Files.delete(part);
    edit(all -> List.of(Edit.setText(all.get(6), "x"), Edit.setText(all.get(9), "last")));
    assertThat(original(UTF_8))
        .isEqualTo(doctype + "<a>&part;<p><b>1</b>&#13;<b>x</b></p>&pair;<z>last</z></a>");
  }

  @Test
  void writesADefaultedAttributeWhenItIsSet() throws IOException {
    String doctype = "<!DOCTYPE a [<!ATTLIST a n CDATA 'd'>]>";
    store.load(file("a.xml", doctype + "<a/>"));
    assertRefused(
        () -> edit(all -> List.of(Edit.delete(attribute(all.get(0), "n")))),
        ErrorCode.INVALID_STATEMENT,
        "default");
    edit(all -> List.of(Edit.setText(attribute(all.get(0), "n"), "own")));
    assertThat(original(UTF_8)).isEqualTo(doctype + "<a n=\"own\"/>");
    edit(all -> List.of(Edit.delete(attribute(all.get(0), "n"))));
    assertThat(store.xml()).containsExactly("<a n=\"d\"/>");
    assertThat(store.warnings()).contains("default");
  }

  @Test
  void aReplacementKeepsItsNamespacesWithoutRepeatingDeclarations() throws IOException {
    store.load(file("a.xml", "<a xmlns='urn:a' xmlns:p='urn:p'><b p:n='1'/><c/><d/></a>"));
    edit(
        all ->
            List.of(
                Edit.replace(all.get(2), all.get(1)),
                Edit.replace(all.get(3), XmlValues.parseContent("t<e/>"))));
    assertThat(original(UTF_8))
        .isEqualTo(
            "<a xmlns='urn:a' xmlns:p='urn:p'><b p:n='1'/><b p:n=\"1\"/>t<e xmlns=\"\"/></a>");
    assertThat(store.warnings()).contains("no namespace");
  }

  @Test
  void refusesEditsThatWouldLoseOrBreakSomething() throws IOException {
    store.load(file("a.xml", "<?xml version='1.0' encoding='US-ASCII'?><a><b/></a>"));
    assertRefused(
        () -> edit(all -> List.of(Edit.setText(all.get(0), "x"))),
        ErrorCode.INVALID_STATEMENT,
        "SET this");
    assertRefused(
        () -> edit(all -> List.of(Edit.delete(all.get(0)))),
        ErrorCode.INVALID_STATEMENT,
        "c_Document");
    assertRefused(
        () -> edit(all -> List.of(Edit.setText(all.get(1), "\u0001"))),
        ErrorCode.MALFORMED_XML,
        "a.xml");
    assertRefused(
        () -> edit(all -> List.of(Edit.replace(all.get(0), XmlValues.parseContent("<a/><a/>")))),
        ErrorCode.MALFORMED_XML,
        "/a");
    assertRefused(
        () -> edit(all -> List.of(Edit.replace(all.get(1), XmlValues.parse("<b><!--é--></b>")))),
        ErrorCode.BAD_ENCODING,
        "US-ASCII");
    assertThat(store.each(node -> node.document().version())).containsExactly(1);
  }

  @Test
  void agreesWithTheSameEditsOnADom() throws IOException {
    long seed = 7;
    Random random = new Random(seed);
    store.load(
        file(
            "a.xml",
            "<!DOCTYPE a [<!ENTITY m 'u<i n=\"e\">v</i>'>]><a>" + content(random, 0) + "</a>"));
    for (int round = 0; round < 12; round++) {
      Document model = (Document) Dom.toDom(XmlValues.parse(store.xml().get(0)));
      NodeList live = model.getElementsByTagName("*");
      List<Element> elements =
          IntStream.range(0, live.getLength()).mapToObj(i -> (Element) live.item(i)).toList();
      edit(
          all ->
              random
                  .ints(1, all.size())
                  .distinct()
                  .limit(5)
                  .mapToObj(index -> randomEdit(random, all.get(index), elements.get(index)))
                  .toList());
      assertThat(store.xml().get(0))
          .as("seed %d, round %d", seed, round)
          .isEqualTo(XmlSerializer.toString(Dom.fromDom(model)));
    }
  }

  private static Edit randomEdit(Random random, StoredNode stored, Element model) {
    String value = "]]>'\"&\r\n\t🌱" + random.nextInt();
    if (random.nextInt(4) == 0) {
      model.getParentNode().removeChild(model);
      return Edit.delete(stored);
    }
    if (stored.hasChildElements() || random.nextBoolean()) {
      model.setAttribute("n", value);
      return Edit.setText(attribute(stored, "n"), value);
    }
    model.setTextContent(value);
    return Edit.setText(stored, value);
  }

  private static String content(Random random, int depth) {
    List<String> leaves =
        List.of("text\r\n", "&m;", "&lt;", "<![CDATA[<x>]]>", "<e n='/>'/>", "🌱".repeat(999));
    StringBuilder xml = new StringBuilder();
    for (int count = depth == 0 ? 120 : random.nextInt(4); count > 0; count--) {
      boolean nests = depth < 4 && random.nextInt(3) == 0;
      xml.append(
          nests
              ? "<b\nn = \"'\">" + content(random, depth + 1) + "</b >"
              : leaves.get(random.nextInt(leaves.size())));
    }
    return xml.toString();
  }
}
