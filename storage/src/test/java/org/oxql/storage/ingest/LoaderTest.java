package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.DocumentWriter;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;

class LoaderTest extends StoreTestBase {
  @Test
  void namesACollectionAfterEachRootElement() throws IOException {
    file("1.xml", "<p:my-list xmlns:p='urn:p'/>");
    file("2.xml", "<System/>");
    file("3.xml", "<논문/>");
    file("4.xml", "<MY_LIST/>");
    assertThat(store.loadInto(null, folder)).isEqualTo(4);
    assertThat(store.collections()).containsExactlyInAnyOrder("my_list", "System_", "논문");
  }

  @Test
  void storesNothingWhenOneFileIsBad() throws IOException {
    file("a.xml", "<a/>");
    file("b.xml", "<a>\nnuts & bolts</a>");
    assertRefused(
        () -> store.load(folder), ErrorCode.MALFORMED_XML, "b.xml", "line 2, column 7", "on_error");
    assertThat(store.collections()).isEmpty();
  }

  @Test
  void listsTheFilesThatTheLatestLoadSkipped() throws IOException {
    file("good.xml", "<box>twine</box>");
    Path control = file("50%+\t.xml", "<other>\u0001</other>");
    Path cut = file("cut.xml", "<box><in>wi");
    Path empty = file("empty.xml", "");
    assertThat(store.loadInto(null, folder, "on_error", "skip")).isEqualTo(1);
    assertThat(store.warnings()).contains("3 files", "system.load_errors", "cut.xml");
    assertThat(store.collections()).containsExactly("box");
    assertThat(store.read(LoadErrors::of))
        .extracting(error -> error.collection() + " " + error.name() + " " + error.line())
        .containsExactly("box 50%+\t.xml 1", "box cut.xml 1", "box empty.xml 1");
    for (Path bad : List.of(control, cut, empty)) {
      Files.delete(bad);
    }
    store.loadInto(null, folder);
    assertThat(store.read(LoadErrors::of)).isEmpty();
  }

  @Test
  void makesAVersionOnlyForOtherBytesFromTheSameFile() throws IOException {
    Path first = file("2024/jan.xml", "<a>1</a>");
    store.load(first);
    assertThat(store.load(first)).isZero();
    assertThat(store.load(file("copy/jan.xml", "<a>1</a>"))).isZero();
    assertThat(store.load(file("2024/jan.xml", "<a>2</a>").getParent(), "comment", "why")).isOne();
    assertThat(store.each(node -> node.document().version() + " " + node.document().comment()))
        .containsExactly("2 why");
    Path other = file("2025/jan.xml", "<a>3</a>");
    assertRefused(
        () -> store.load(other), ErrorCode.DUPLICATE_DOCUMENT, "jan.xml", "prefix", "replace");
    store.load(other, "prefix", "2025/");
    store.load(other, "REPLACE", "TRUE");
    assertThat(store.each(node -> node.document().name() + " " + node.document().version()))
        .containsExactlyInAnyOrder("jan.xml 3", "2025/jan.xml 1");
  }

  @Test
  void namesABadOption() {
    assertRefused(
        () -> store.load(folder, "on_eror", "skip"), ErrorCode.BAD_OPTION, "on_eror", "on_error");
    assertRefused(
        () -> store.load(folder, "split", "maybe"), ErrorCode.BAD_OPTION, "split", "maybe");
    assertRefused(() -> store.load(folder, "encoding", "klingon"), ErrorCode.BAD_OPTION, "klingon");
    assertRefused(
        () -> store.load(folder, "dtd_path", folder + "/no"), ErrorCode.BAD_OPTION, "dtd_path");
    assertRefused(
        () -> store.load(folder, "schema", "a.dtd"), ErrorCode.BAD_OPTION, "CREATE COLLECTION");
    assertRefused(() -> store.create("tables", "schema"), ErrorCode.BAD_OPTION, "tables", "XSD");
  }

  @Test
  void keepsEveryKindOfNodeButNothingOfTheDoctype() throws IOException {
    store.load(
        file(
            "a.xml",
            "<!--before--><!DOCTYPE a [<!--no--><?no no?><!ELEMENT a (b)><!ATTLIST b id ID #IMPLIED n CDATA 'd'>]><?go?>"
                + "<a> <b id=' x ' xmlns='urn:b'>1<![CDATA[<]]>&#13;\r\n</b></a><!--after-->"));
    assertThat(store.xml())
        .containsExactly(
            "<!--before--><?go?><a> <b xmlns=\"urn:b\" id=\"x\" n=\"d\">1&lt;&#13;\n</b></a><!--after-->");
    assertThat(
            store.each(
                node ->
                    node
                        .descendantElements(name -> name.local().equals("b"))
                        .next()
                        .attributes()
                        .stream()
                        .map(XmlNode::isId)
                        .toList()))
        .containsExactly(List.of(true, false));
  }

  @Test
  void reportsProgressAndStopsWhenCancelled() throws IOException {
    Path large = file("a.xml", "<a>" + "<b/>".repeat(300_000) + "</a>");
    Work work = new Work();
    List<Long> left = new ArrayList<>();
    work.setProgress(
        (done, total) -> {
          left.add(total - done);
          if (done > total / 2) {
            work.cancel();
          }
        });
    try (Transaction transaction = store.database.begin(Duration.ZERO, work)) {
      LoadOptions skip = LoadOptions.parse(Map.of("on_error", "skip"));
      assertRefused(
          () -> Loader.load(transaction, large.toString(), "c", skip, "", null, work),
          ErrorCode.CANCELLED,
          "cancelled");
    }
    assertThat(left)
        .hasSizeGreaterThan(2)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .doesNotContain(0L);
  }

  @Test
  void insertsANameOnlyOnce() {
    store.create();
    store.insert("a.xml", "<a/>");
    assertRefused(() -> store.insert("a.xml", "<a/>"), ErrorCode.DUPLICATE_DOCUMENT, "a.xml");
    assertRefused(() -> store.insert("b.xml", "<a>"), ErrorCode.MALFORMED_XML, "b.xml", "line 1");
    assertThat(store.names()).containsExactly("a.xml");
  }

  @Test
  void restoresAnOldVersionWithItsBytesSettingsAndResources() throws IOException {
    file("a.dtd", "<!ENTITY e 'entity'>");
    byte[] bytes =
        "<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;&nbsp;é</a>".getBytes(StandardCharsets.ISO_8859_1);
    store.load(file("a.xml", bytes), "encoding", "latin1", "html_entities", "true");
    store.change(changes -> changes.update("a.xml", DocumentSource.of("<b/>")));
    assertThat(store.resources()).isEmpty();
    try (Snapshot snapshot = store.database.snapshot()) {
      StoredNode first = snapshot.collection("c").reader(new Work()).versions().next();
      store.change(changes -> changes.update("a.xml", DocumentSource.of(first)));
    }
    assertThat(store.texts()).containsExactly("entity\u00A0é");
    assertThat(store.each(Store::original)).containsExactly(bytes);
    assertThat(store.resources()).containsExactly("a.dtd");
  }

  @Test
  void theCheckFindsNodesThatDifferFromTheirOriginal() {
    try (Store other = new Store()) {
      other.create();
      try (Transaction transaction = other.database.begin(Duration.ZERO, new Work())) {
        try (DocumentBatch batch = transaction.batch("", null, new Work())) {
          DocumentWriter writer = batch.write("c", "a.xml", "");
          byte[] original = "<a>\n<b>right</b>\n<c/></a>".getBytes(StandardCharsets.UTF_8);
          writer.original(original, 0, original.length);
          XmlValues.parse("<a>\n<b>wrong</b>\n<c/></a>").emit(writer);
          writer.finish();
          batch.apply();
        }
        transaction.commit();
      }
      assertThat(other.problems()).singleElement().asString().contains("a.xml, line 2", "differ");
    }
  }
}
