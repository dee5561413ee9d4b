package org.oxql.storage.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.oxql.storage.Database;
import org.oxql.storage.Snapshot;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PostingCursor;

/** One column whose texts change their kind several times, and whose rows lie unevenly. */
class PackedColumnsTest {
  private final Random random = new Random(11);
  private final Database database = Databases.temporary(null);
  private final List<String> texts = new ArrayList<>();
  private final NavigableMap<Long, String> byPosition = new TreeMap<>();
  private Snapshot snapshot;
  private ColumnCursor column;

  @BeforeEach
  void store() {
    add(4_000, () -> words("barn", "red ", "green ", "the ", "é"));
    add(1, () -> "long ".repeat(20_000));
    add(1, () -> "huge ".repeat(80_000));
    add(3_000, () -> words("개인", "정보 ", "보호", "😀"));
    add(3_000, () -> characters(0x4E00, 20_000, 12));
    add(9_000, () -> "");
    add(2_000, () -> characters('?', 30, 50));
    add(3_000, () -> words("barn", "red ", "green "));
    Stores.commit(database, Map.of("d", document()));
    snapshot = database.snapshot();
    CollectionReader reader = Stores.reader(snapshot);
    column = reader.column(Stores.path(reader, "/r/v"));
  }

  private void add(int count, Supplier<String> kind) {
    Stream.generate(kind).limit(count).forEach(texts::add);
  }

  private String words(String... words) {
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(20), 0, words.length).forEach(index -> text.append(words[index]));
    return text.toString();
  }

  private String characters(int first, int range, int count) {
    return new String(random.ints(count, first, first + range).toArray(), 0, count);
  }

  private String document() {
    StringBuilder xml = new StringBuilder("<r>");
    long position = 3;
    for (String text : texts) {
      int gap = random.nextInt(100) == 0 ? random.nextInt(1_500) : 0;
      xml.append("<x/>".repeat(gap)).append("<v>").append(text).append("</v>");
      byPosition.put(position + gap, text);
      position += gap + (text.isEmpty() ? 1 : 2);
    }
    return xml + "</r>";
  }

  @AfterEach
  void close() {
    snapshot.close();
    database.close();
  }

  @Test
  void aScanGivesEveryTextAndTheCheckAgrees() {
    Map<Long, String> found = new TreeMap<>();
    for (long at = column.next(); at != PostingCursor.END; at = column.next()) {
      found.put(at, column.rawText());
    }
    assertThat(found).isEqualTo(byPosition);
    assertThat(Stores.check(database)).isEmpty();
  }

  @Test
  void aSeekLandsOnTheNextRow() {
    for (int seek = 0; seek < 20_000; seek++) {
      long target = 1 + random.nextLong(byPosition.lastKey());
      Map.Entry<Long, String> expected = byPosition.ceilingEntry(target);
      assertThat(column.seek(target)).isEqualTo(expected.getKey());
      assertThat(column.node().rawText()).isEqualTo(expected.getValue());
    }
  }

  @Test
  void textsThatWouldNotPackDoNotStopLaterOnes() {
    StringBuilder xml = new StringBuilder("<noise>");
    for (int row = 0; row < 400; row++) {
      xml.append("<v><![CDATA[")
          .append(characters('!', 94, 100).replace("]]", ""))
          .append("]]></v>");
    }
    xml.append("<v>the green barn by the red door</v>".repeat(50_000)).append("</noise>");
    Stores.commit(database, Map.of("noise", xml.toString()));
    try (Snapshot later = database.snapshot()) {
      CollectionReader reader = Stores.reader(later);
      ColumnCursor rows = reader.column(Stores.path(reader, "/noise/v"));
      byte[] absent = "quince".getBytes(UTF_8);
      int ruledOut = 0;
      while (rows.next() != PostingCursor.END) {
        ruledOut += rows.leafMayContain(absent) ? 0 : 1;
      }
      assertThat(ruledOut).isGreaterThan(5_000);
    }
  }

  @Test
  void theQuickTestRulesOutMostRowsButNoMatch() {
    for (String part : List.of("barnbarnbarn", "😀😀😀", "g long")) {
      byte[] bytes = part.getBytes(UTF_8);
      int ruledOut = 0;
      for (Map.Entry<Long, String> row : byPosition.entrySet()) {
        column.seek(row.getKey());
        if (!column.leafMayContain(bytes)) {
          assertThat(row.getValue()).doesNotContain(part);
          ruledOut++;
        }
      }
      // Only a packed row can be ruled out, so this also shows that the column was packed.
      assertThat(ruledOut).isGreaterThan(9_000);
    }
  }
}
