package org.oxql.storage.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.Database;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.DocumentWriter;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.XmlValues;

/** Stored nodes must behave as the tree in memory that they were made from. */
class StoredNodesTest {
  private static final List<String> NAMES = List.of("a", "b", "p:a", "q:a");
  private static final List<String> TEXTS =
      List.of(" ", "\n  ", "x", "12", " é 🌱 ", "정보", "&amp;");

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void everyWayOfNavigatingAgreesAfterMergesAndReopening(long seed, @TempDir Path folder) {
    Random random = new Random(seed);
    Map<String, String> documents = new TreeMap<>();
    try (Database database = Databases.open(folder)) {
      for (int i = 0; i < 12; i++) {
        String name = "d" + random.nextInt(8);
        documents.put(name, document(random, i == 5 ? 1500 : 6));
        Stores.commit(database, Map.of(name, documents.get(name)));
      }
    }
    try (Database database = Databases.open(folder);
        Snapshot snapshot = database.snapshot()) {
      assertThat(snapshot.collection("C").segmentCount()).isBetween(1, 8);
      documents.forEach(
          (name, xml) -> compare(XmlValues.parse(xml), Stores.reader(snapshot).document(name)));
      assertThat(Stores.check(database)).isEmpty();
    }
  }

  @Test
  void anAbandonedDocumentLeavesNoPathCountOrWord() {
    try (Database database = Databases.temporary(null);
        Transaction transaction = database.begin(Duration.ZERO, new Work())) {
      transaction.createCollection(Stores.COLLECTION, Map.of());
      try (DocumentBatch batch = transaction.batch("tester", null, new Work())) {
        DocumentWriter broken = batch.write(Stores.COLLECTION, "broken", "");
        broken.startElement("x", "");
        broken.attribute("id", "", "reused for an element", false);
        XmlValues.parse("<y z='1'><w>lost</w>words</y>").emit(broken);
        broken.abandon();
        Stores.write(batch, "whole", "<a><b>ke</b>pt</a>");
        batch.apply();
      }
      try (Snapshot snapshot = transaction.snapshot()) {
        CollectionReader reader = Stores.reader(snapshot);
        PathSummary summary = reader.collection().summary();
        assertThat(summary.paths()).map(summary::nodeId).containsExactly("00", "0001", "000102");
        assertThat(reader.versions()).toIterable().map(StoredNode::rawText).containsExactly("kept");
        assertThat(reader.document("whole").document().id()).isEqualTo(1);
        assertThat(database.check(snapshot, new Work())).isEmpty();
      }
    }
  }

  @Test
  void codesGrowLongerAfter3843NamesAndStayDistinct() {
    String xml =
        IntStream.range(0, 4000).mapToObj(i -> "<e" + i + "/>").collect(Collectors.joining());
    try (Database database = Databases.temporary(null)) {
      Stores.commit(database, Map.of("wide", "<r id='1'>" + xml + "</r>"));
      try (Snapshot snapshot = database.snapshot()) {
        PathSummary summary = snapshot.collection(Stores.COLLECTION).summary();
        assertThat(summary.paths())
            .map(summary::nodeId)
            .doesNotHaveDuplicates()
            .contains("0001-201", "0001zz", "0001~100");
      }
    }
  }

  private static void compare(XmlNode expected, XmlNode stored) {
    assertThat(show(stored)).isEqualTo(show(expected));
    assertSame(stored.attributes().iterator(), expected.attributes().iterator());
    assertSame(
        stored.namespaceDeclarations().iterator(), expected.namespaceDeclarations().iterator());
    assertSame(stored.descendants(), expected.descendants());
    Predicate<Name> localA = name -> name.local().equals("a");
    assertSame(stored.childElements(localA), expected.childElements(localA));
    assertSame(stored.descendantElements(localA), expected.descendantElements(localA));
    List<XmlNode> children = Lists.newArrayList(stored.children());
    List<XmlNode> expectedChildren = Lists.newArrayList(expected.children());
    assertThat(children).hasSameSizeAs(expectedChildren);
    for (int i = 0; i < children.size(); i++) {
      XmlNode child = children.get(i);
      XmlNode next = i + 1 < children.size() ? children.get(i + 1) : null;
      assertThat(child.parent()).isEqualTo(stored);
      assertThat(Iterators.getNext(stored.childrenAfter(child.position()), null)).isEqualTo(next);
      assertThat(Iterators.getNext(stored.childrenAfter(child.end()), null)).isEqualTo(next);
      assertThat(child.end() + 1).isEqualTo(next == null ? stored.end() + 1 : next.position());
      compare(expectedChildren.get(i), child);
    }
  }

  private static void assertSame(Iterator<XmlNode> stored, Iterator<XmlNode> expected) {
    assertThat(Lists.newArrayList(Iterators.transform(stored, StoredNodesTest::label)))
        .isEqualTo(Lists.newArrayList(Iterators.transform(expected, StoredNodesTest::label)));
  }

  private static String label(XmlNode node) {
    return node.kind() + " " + node.name() + " " + node.rawText();
  }

  private static String show(XmlNode node) {
    return label(node) + XmlSerializer.toString(node);
  }

  private static String document(Random random, int children) {
    StringBuilder xml = new StringBuilder("<!--first--><r xmlns:p='urn:1' xmlns:q='urn:1'>");
    content(random, children, 3, xml);
    return xml.append("</r><?last?>").toString();
  }

  private static void content(Random random, int children, int levels, StringBuilder xml) {
    for (int i = 0; i < children; i++) {
      String text = TEXTS.get(random.nextInt(TEXTS.size()));
      String name = NAMES.get(random.nextInt(NAMES.size()));
      switch (random.nextInt(8)) {
        case 0, 1, 2 -> xml.append(text);
        case 3 -> xml.append(random.nextBoolean() ? "<!--" + text + "-->" : "<?t " + text + "?>");
        default -> {
          xml.append('<').append(name).append(random.nextInt(6) == 0 ? " xmlns='urn:2'" : "");
          xml.append(random.nextBoolean() ? " b='" + text + "'" : "");
          xml.append(random.nextBoolean() ? " a=''>" : ">");
          content(random, levels == 0 ? 0 : random.nextInt(4), levels - 1, xml);
          xml.append("</").append(name).append('>');
        }
      }
    }
  }
}
