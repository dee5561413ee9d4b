package org.oxql.storage.ingest.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.io.ByteSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.oxql.storage.Work;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlSerializer;

class RepairFuzzTest {
  private static final long SEED = Long.getLong("oxql.fuzz.seed", 1);
  private static final int ROUNDS = 1_500;

  private static final List<String> DECLARATIONS =
      List.of(
          "<!ELEMENT r ANY>",
          "<!ATTLIST r d CDATA 'a>]>&e;\"'>",
          "<!-- ]> ' <log> & -->",
          "<?p ]> \" & ?>",
          "<!ENTITY % p '<!ENTITY f \"]>\">'> %p;",
          "<!NOTATION n SYSTEM 'a?b&c'>",
          "\n");
  private static final List<String> VALUES =
      List.of(
          "x", " ", "\r\n", "é日🎉", "&amp;", "&#x1F389;", "&#065;", "&e;", "/>", "--", "?>", "]");
  private static final List<String> MARKUP =
      List.of(
          "<![CDATA[& &#1; &#55356;&#57225; </r> <!-- ]] ']]>",
          "<!-- & &#0; <r> <![CDATA[ \" - -->",
          "<?p & <r> ' ? ?>",
          "<!---->",
          "'\"");

  private record Reading(String xml, List<Notice> repairs) {}

  private final Random random = new Random(SEED);
  private final DocumentParser parser = new DocumentParser();

  private Reading read(byte[] bytes, boolean recover) {
    TreeBuilder tree = new TreeBuilder();
    ParseSettings settings = ParseSettings.DEFAULT.withRecover(recover);
    DocumentParser.Result result =
        parser.parse(
            ByteSource.wrap(bytes), settings, ResourceFinder.NONE, (root, dtd) -> tree, new Work());
    return new Reading(XmlSerializer.toString(tree.build()), result.repairs());
  }

  private String some(List<String> choices, int most) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(most + 1); left > 0; left--) {
      text.append(choices.get(random.nextInt(choices.size())));
    }
    return text.toString();
  }

  private String start() {
    return (random.nextBoolean() ? "" : "<?xml version='1." + random.nextInt(2) + "'?>")
        + ("<!DOCTYPE log [<!ENTITY e '&#38;#60;'>" + some(DECLARATIONS, 5) + "] >")
        + "<log xmlns:p='u'>";
  }

  private String element(String name, int depth) {
    String tag = "<" + name + (random.nextBoolean() ? "" : " p:a = '" + some(VALUES, 3) + "'");
    if (random.nextInt(5) == 0) {
      return tag + "/>";
    }
    StringBuilder content = new StringBuilder(some(VALUES, 3) + some(MARKUP, 2));
    for (int left = random.nextInt(depth + 1); left > 0; left--) {
      content.append(element(random.nextBoolean() ? "r" : "p:é", depth - 1));
    }
    return tag + ">" + content + "</" + name + some(List.of(" "), 1) + ">";
  }

  private List<String> records(int count) {
    List<String> records = new ArrayList<>();
    while (records.size() < count) {
      records.add(element("r", 2));
    }
    return records;
  }

  private byte[] document(int records) {
    return (start() + String.join("", records(records)) + "</log>").getBytes(UTF_8);
  }

  @Test
  void aWellFormedDocumentIsReadAlikeAndNeedsNoRepair() {
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = document(round % 50 == 0 ? 500 : 3);
      assertThat(read(bytes, true))
          .as("seed %d, round %d", SEED, round)
          .isEqualTo(new Reading(read(bytes, false).xml, List.of()));
    }
  }

  @Test
  void aCutAtAnyByteKeepsExactlyTheCompleteRecords() {
    for (int round = 0; round < 12; round++) {
      String complete = start() + element("r", 2);
      List<String> records = records(3);
      byte[] whole = (complete + String.join("", records) + "</log>").getBytes(UTF_8);
      for (int length = complete.getBytes(UTF_8).length; length < whole.length; length++) {
        if (!records.isEmpty() && (complete + records.get(0)).getBytes(UTF_8).length == length) {
          complete += records.remove(0);
        }
        byte[] cut = Arrays.copyOf(whole, length);
        String replay = "seed " + SEED + ": " + new String(cut, UTF_8);
        assertThat(catchThrowableOfType(DocumentFault.class, () -> read(cut, false)).isRepairable())
            .as(replay)
            .isTrue();
        assertThat(read(cut, true).xml)
            .as(replay)
            .isEqualTo(read((complete + "</log>").getBytes(UTF_8), false).xml);
      }
    }
  }

  @Test
  void damageIsRepairedWithANoticeOrRefusedWithAPlace() {
    int repaired = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = document(2);
      bytes[random.nextInt(bytes.length)] = (byte) "\0&<>'\"]:; x".charAt(random.nextInt(11));
      String replay = "seed " + SEED + ": " + new String(bytes, UTF_8);
      DocumentFault refusal = catchThrowableOfType(DocumentFault.class, () -> read(bytes, false));
      try {
        assertThat(read(bytes, true).repairs.isEmpty()).as(replay).isEqualTo(refusal == null);
        repaired += refusal == null ? 0 : 1;
      } catch (DocumentFault fault) {
        assertThat(refusal).as(replay).isNotNull();
        assertThat(fault.line()).as(replay).isPositive();
      }
    }
    assertThat(repaired).isGreaterThan(ROUNDS / 5);
  }
}
