package org.oxql.storage.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.ingest.source.Compression;

class RecoverTest extends StoreTestBase {
  private static final String CURE = "recover = true";

  private static String canonical(String xml) {
    return XmlSerializer.toString(XmlValues.parse(xml));
  }

  /** A damaged text, the well-formed one that it stands for, and words of the one warning. */
  static Stream<Arguments> damages() {
    return Stream.of(
        arguments(
            "<a b='&#55356;&#57225;'>&#xD83C;&#xdf89;</a>",
            "<a b='🎉'>🎉</a>",
            "2 surrogate pairs"),
        arguments("<a>&#55356;x&#57225;</a>", "<a>\uFFFDx\uFFFD</a>", "2 forbidden"),
        arguments("<a>&#0;&#x1b;&#99999999999;</a>", "<a>\uFFFD\uFFFD\uFFFD</a>", "3 forbidden"),
        arguments("<a b='1\u000B2'>\uFFFF</a>", "<a b='1\uFFFD2'>\uFFFD</a>", "2 forbidden"),
        arguments(
            "<a><![CDATA[\u001B&#1; &]]><!--\0 & --><?p \1&?></a>",
            "<a>\uFFFD&amp;#1; &amp;<!--\uFFFD & --><?p \uFFFD&?></a>",
            "3 forbidden"),
        arguments("<a\0b='1'/>", "<a b='1'/>", "1 forbidden"),
        arguments("<a/>\n\u001A\0\0", "<a/>", "3 forbidden"),
        arguments(
            "<?xml version='1.1'?><a>&#9;\u0080</a>", "<a>\t\uFFFD</a>", "1 forbidden character"),
        arguments(
            "<a b='?x=1&y=2'>R&D &amp; &; &#; &#x; &#1 &</a>",
            "<a b='?x=1&amp;y=2'>R&amp;D &amp; &amp;; &amp;#; &amp;#x; &amp;#1 &amp;</a>",
            "7 bare ampersands"),
        arguments(
            "<a b='AT&T;'>&nbsp;R&D;</a>",
            "<a b='AT&amp;T;'>\u00A0R&amp;D;</a>",
            "3 references to an undeclared entity"),
        arguments(
            "<p:a x='1' q:x='2'><p:b/><c xmlns:p='u'><p:d/></c></p:a>",
            "<p:a xmlns:p='urn:undeclared:p' xmlns:q='urn:undeclared:q' x='1' q:x='2'><p:b/>"
                + "<c xmlns:p='u'><p:d/></c></p:a>",
            "2 uses of an undeclared prefix"),
        arguments(
            "<a><b xsi:nil='true' p:x='1' xmlns:p='u'/></a>",
            "<a><b xmlns:p='u' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'"
                + " xsi:nil='true' p:x='1'/></a>",
            "1 use of an undeclared prefix"),
        arguments(
            "<!DOCTYPE a [<!ATTLIST a b CDATA 'kept'\n<!ENTITY e 'x]>'>]><a>&e;</a>",
            "<a b='kept'>x]></a>",
            "1 fault of a broken internal DTD"),
        arguments(
            "<!DOCTYPE a [<!ELEMENT a (b,>\n x CDATA #IMPLIED>\n<!ENTITY e 'A & B'>]><a>&e;</a>",
            "<a>A &amp; B</a>",
            "3 faults"),
        arguments(
            "<!DOCTYPE a [<!ENTITY d \"x><!ENTITY e \"y\">]><a b=\"1\">&e;</a>",
            "<a b='1'>y</a>",
            "DTD"),
        arguments("<!DOCTYPE a [<!ATTLIST a b CDATA #IMPLIED]><a/>", "<a/>", "DTD"),
        arguments("<!DOCTYPE a [<!ENTITY e 'y'>\n<a>&e;</a>", "<a>y</a>", "DTD"),
        arguments("<!DOCTYPE a [<!ENTITY % p '<!ELEMENT'> %p;]><a/>", "<a/>", "DTD"),
        arguments("<!DOCTYPE a [<!-- a -- b --><!-- open ]><a/>", "<a/>", "DTD"),
        arguments("<log><r>1</r><r>2</r>\n", "<log><r>1</r><r>2</r></log>", "ends early"),
        arguments("<log>\n", "<log/>", "/log is closed"),
        arguments("<log><r><a>1</a><b>2", "<log/>", "left out at the end: 15."),
        arguments("<log><r/><r><a/><a/><a", "<log><r/></log>", "left out at the end: 13."),
        arguments(
            "<gpx><meta/><trk><name>n</name><seg><pt x='1'/><pt x='2'/><pt x='3'><ele>1",
            "<gpx><meta/><trk><name>n</name><seg><pt x='1'/><pt x='2'/></seg></trk></gpx>",
            "/gpx/trk/seg is closed and may lack content"),
        arguments("<a><all><r><b>1</b></r>", "<a><all><r><b>1</b></r></all></a>", "/a/all"),
        arguments("<log><r/>\n\0\0\0\0", "<log><r/></log>", "ends early"),
        arguments("<a/><!-- cu", "<a/>", "left out at the end: 7."));
  }

  @ParameterizedTest
  @MethodSource("damages")
  void repairsWithOneWarningAndKeepsTheOriginal(String damaged, String sound, String words)
      throws IOException {
    Path file = file("a.xml", damaged);
    assertRefused(() -> store.load(file), ErrorCode.MALFORMED_XML, CURE);
    store.load(file, "recover", "true");
    assertThat(Iterables.getOnlyElement(store.work.warnings())).contains(words, "a.xml");
    assertThat(store.xml()).containsExactly(canonical(sound));
    assertThat(store.each(Store::original)).containsExactly(damaged.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<a b='1",
        "<!DOCTYPE a [<!ELEMENT a",
        "<a><b></a>",
        "<a><r/><r></b><r/>",
        "<a>1 < 2</a>",
        "<a b='<'/>",
        "<a b=1/>",
        "<a b='1' b='2'/>",
        "<a/><a/>",
        "<a/>text",
        "<a>]]></a>",
        "<!DOCTYPE a PUBLIC 'x'><a/>",
        "<!DOCTYPE a SYSTEM 'broken.dtd' []><a/>",
        "<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</a>",
        "<!DOCTYPE a [<!ENTITY e SYSTEM 'bare.ent'>]><a>&e;</a>"
      })
  void otherFaultsAreRefusedWithoutNamingIt(String damaged) throws IOException {
    file("broken.dtd", "<!ELEMENT a (>");
    file("bare.ent", "a & b");
    Path file = file("a.xml", damaged);
    assertThatThrownBy(() -> store.load(file)).hasMessageNotContaining(CURE);
    assertRefused(() -> store.load(file, "recover", "true"), ErrorCode.MALFORMED_XML, "a.xml");
  }

  @Test
  void aLaterFaultKeepsItsLine() throws IOException {
    String start = "<!DOCTYPE a [\n<!BAD\n\n>]>\n<a>&\n";
    Path tags = file("a.xml", start + "</b>");
    assertRefused(() -> store.load(tags, "recover", "true"), ErrorCode.MALFORMED_XML, "line 6");
    Path bytes = file("b.xml", (start + "café</a>").getBytes(Charset.forName("ISO-8859-1")));
    assertRefused(() -> store.load(bytes, "recover", "true"), ErrorCode.BAD_ENCODING, "line 6");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-32LE", "Shift_JIS", "GB18030"})
  void repairsInAnyEncodingUpToACutCharacter(String encoding) throws IOException {
    String text = "<?xml version='1.0' encoding='" + encoding + "'?><a><r>日&\1</r><r>本";
    byte[] whole = text.getBytes(encoding);
    Path file = file("a.xml", Arrays.copyOf(whole, whole.length - 1));
    store.load(file, "recover", "true");
    store.load(file, "recover", "true", "split", "true", "prefix", "split/");
    assertThat(store.texts()).containsExactly("日&\uFFFD", "日&\uFFFD");
    assertThat(store.work.warnings()).hasSize(3);
  }

  @Test
  void warnsOnceForAllFilesAlsoInArchives() throws IOException {
    String large = "<a>" + "<r>x & y</r>".repeat(100_000) + "<r>" + "cut ".repeat(50_000);
    file("a.tgz", Packing.compress(Compression.GZIP, Packing.tar("1.xml", large, "2.xml", "<a>")));
    file("b.zip", Packing.zip("3.xml", "<a>&</a>", "4.xml", "<a>sound</a>"));
    store.load(folder, "recover", "true");
    assertThat(store.texts()).containsExactly("x & y".repeat(100_000), "", "&", "sound");
    assertThat(store.each(Store::original).get(0)).isEqualTo(large.getBytes(UTF_8));
    assertThat(store.work.warnings()).hasSize(2);
    assertThat(store.warnings())
        .contains("100,001 bare ampersands, the first in a.tgz/1.xml", "2 documents");
  }

  @Test
  void splittingLeavesOutACutTopLevelRecordWhereverItIsCut() throws IOException {
    String last = "<p:e n='3'><m>3</m><m><![CDATA[3]]></m></p:e>";
    for (int length = 1; length < last.length(); length++) {
      Path log = file(length + ".log", "<p:e>1</p:e>\n<p:e>&</p:e>\n" + last.substring(0, length));
      assertThat(store.load(log, "recover", "true", "split", "true")).isEqualTo(2);
      assertThat(store.warnings()).contains(".log#3", "incomplete record");
    }
    assertThat(store.texts()).containsOnly("1", "&");
    Path cut = file("cut.log", "<e/><e n='");
    assertRefused(() -> store.load(cut, "split", "true"), ErrorCode.MALFORMED_XML, CURE);
  }

  @Test
  void splittingKeepsTheRecordsOfEachRunOfALog() throws IOException {
    String start = "<?xml version='1.0'?><!DOCTYPE log [<!ELEMENT log ANY <!ENTITY e 'e'>]><log>";
    file("a.xml", start + "<r>1</r><r>cut" + start + "<r>&e;</r><r>3</r>");
    store.load(folder, "recover", "true", "split", "true");
    assertThat(store.texts()).containsExactly("1", "e3");
  }

  @Test
  void aValueIsNotAdvisedToUseALoadOption() {
    store.create();
    assertThatThrownBy(() -> store.insert("a", "<a>&</a>"))
        .hasMessageContaining("&amp;")
        .hasMessageNotContaining(CURE);
  }

  @Test
  void onlyARepairedDocumentIsMarkedAsSuch() throws IOException {
    file("a.xml", "<a>&amp;</a>");
    file("b.xml", "<a>&</a>");
    store.load(folder, "recover", "true");
    assertThat(store.each(node -> List.copyOf(node.document().settings().keySet())))
        .containsExactly(List.of(), List.of("recover"));
  }
}
