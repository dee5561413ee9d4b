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
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.oxql.storage.ErrorCode;

class EncodingsTest extends StoreTestBase {
  private static String declaring(String label, String text) {
    return "<?xml version='1.0' encoding='" + label + "'?>\r\n<a>" + text + "</a>";
  }

  @Test
  void readsEachLabelAsTheProgramsThatWriteItMeanIt() throws IOException {
    String[][] cases = {
      {"windows-1252", "windows-1252", "crème €2"},
      {"windows-1251", "windows-1251", "репа"},
      {"ISO-8859-1", "windows-1252", "“quoted” é"},
      {"ISO-8859-1", "ISO-8859-1", "\u0081 is a control"},
      {"EUC-KR", "x-windows-949", "똠방각하"},
      {"ks_c_5601-1987", "x-windows-949", "뷁"},
      {"Shift_JIS", "windows-31j", "①㈱髙 表"},
      {"GB2312", "x-mswin-936", "镕 €"},
      {"gbk", "GB18030", "🌱"},
      {"ISO-2022-JP", "ISO-2022-JP", "日本語"},
      {"UTF-16", "UTF-16", "é🌱"},
      {"UTF-16", "x-UTF-16LE-BOM", "é🌱"},
      {"UTF-16", "UTF-16LE", "no mark"},
      {"UTF-32", "X-UTF-32LE-BOM", "é🌱"},
      {"IBM037", "IBM037", "é"}
    };
    for (int i = 0; i < cases.length; i++) {
      file(
          (char) ('a' + i) + ".xml",
          declaring(cases[i][0], cases[i][2]).getBytes(Charset.forName(cases[i][1])));
    }
    store.load(folder, "strict", "true");
    assertThat(store.texts()).isEqualTo(Arrays.stream(cases).map(one -> one[2]).toList());
    assertThat(store.warnings()).isEmpty();
    assertThat(store.each(Store::original).get(11))
        .isEqualTo(Files.readAllBytes(folder.resolve("l.xml")));
  }

  @Test
  void namesThePlaceOfBytesThatDoNotDecode() throws IOException {
    Path bad =
        file("jam.xml", declaring("UTF-8", "x\n".repeat(50_000) + "mûre").getBytes(ISO_8859_1));
    assertRefused(
        () -> store.load(bad),
        ErrorCode.BAD_ENCODING,
        "jam.xml",
        "line 50002",
        "offset 100044",
        "0xFB",
        "UTF-8",
        "encoding =");
    store.load(bad, "encoding", "windows-1252");
    assertThat(store.texts().get(0)).endsWith("mûre");
  }

  @Test
  void refusesACharacterThatIsCutOffAndAnUnknownLabel() throws IOException {
    byte[] whole = "<a/><!--é".getBytes(UTF_8);
    Path cut = file("cut.xml", Arrays.copyOf(whole, whole.length - 1));
    assertRefused(() -> store.load(cut), ErrorCode.BAD_ENCODING, "0xC3");
    Path unknown = file("ansi.xml", declaring("ANSI", "x"));
    assertRefused(() -> store.load(unknown), ErrorCode.BAD_ENCODING, "ANSI", "encoding =");
  }

  @Test
  void loadsTheTwoHarmlessFaultsWithAWarningUnlessStrict() throws IOException {
    Path blank = file("blank.xml", "\n\n" + declaring("UTF-8", "full"));
    Path mislabelled = file("says-16.xml", declaring("UTF-16", "mûre"));
    assertRefused(
        () -> store.load(blank, "strict", "true"), ErrorCode.MALFORMED_XML, "Blank", "strict");
    assertRefused(
        () -> store.load(mislabelled, "strict", "true"), ErrorCode.MALFORMED_XML, "UTF-16");
    store.load(folder);
    assertThat(store.texts()).containsExactly("full", "mûre");
    assertThat(store.warnings()).contains("blank.xml: Blank", "says-16.xml: It declares");
  }

  @Test
  void countsTheBlankLinesBeforeTheDeclarationInAnError() throws IOException {
    Path bad = file("a.xml", "\n\n" + declaring("UTF-8", "&"));
    assertRefused(() -> store.load(bad), ErrorCode.MALFORMED_XML, "line 4", "&amp;");
  }

  @Test
  void trustsAByteOrderMarkOverTheDeclarationAndTheOption() throws IOException {
    file("a.xml", ("\uFEFF" + declaring("UTF-8", "é")).getBytes(UTF_16LE));
    file("b.xml", "\uFEFF" + declaring("windows-1252", "é"));
    store.load(folder);
    assertThat(store.warnings()).contains("a.xml", "b.xml");
    store.load(folder, "encoding", "windows-1251", "prefix", "again/");
    assertThat(store.texts()).containsExactly("é", "é", "é", "é");
  }

  @Test
  void warnsWhenUtf8CallsItselfLatin1() throws IOException {
    store.load(file("a.xml", declaring("ISO-8859-1", "mûre")));
    assertThat(store.warnings()).contains("look like UTF-8");
  }

  @Test
  void keepsCharactersBeyondTheBasicPlaneAtEveryBufferEdge() throws IOException {
    List<String> expected = new ArrayList<>();
    for (int shift = 0; shift < 4; shift++) {
      String text = "a".repeat(shift) + "🌱".repeat(20_000);
      file(
          shift + ".xml",
          "<!DOCTYPE a [<!ENTITY e '"
              + text
              + "'>]><a b='"
              + text
              + "'>&e;<![CDATA["
              + text
              + "]]>"
              + text
              + "</a>");
      expected.add("<a b=\"" + text + "\">" + text.repeat(3) + "</a>");
    }
    store.load(folder);
    assertThat(store.xml().equals(expected)).isTrue();
  }

  @Test
  void storesTextSoThatItsBytesAgreeWithItsDeclaration() {
    store.create();
    store.insert("fits", declaring("ISO-8859-1", "é"));
    store.insert("too wide", declaring("ISO-8859-1", "한"));
    store.insert("wide", declaring("UTF-16", "한"));
    assertThat(store.texts()).containsExactly("é", "한", "한");
    assertThat(store.each(Store::original).subList(0, 2))
        .containsExactly(
            declaring("ISO-8859-1", "é").getBytes(ISO_8859_1),
            declaring("UTF-8", "한").getBytes(UTF_8));
    assertRefused(() -> store.insert("half", "<a>\uD83C</a>"), ErrorCode.BAD_ENCODING, "half");
  }
}
