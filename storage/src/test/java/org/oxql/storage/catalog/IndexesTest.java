package org.oxql.storage.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.oxql.storage.Database;
import org.oxql.storage.Snapshot;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.index.WordQuery;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.Whitespace;
import org.oxql.storage.text.Words;

/** Look-ups against a plain search, on enough terms to spill runs and span many blocks. */
class IndexesTest {
  private static final List<String> WORDS =
      List.of("red", "Réd", "wine", "winery", "x".repeat(45), "x".repeat(44), "정보를", "개인정보", "보");

  private static Database database;
  private static Snapshot snapshot;
  private static CollectionReader reader;
  private static NodePath path;

  @BeforeAll
  static void store() {
    Random random = new Random(7);
    database = Databases.temporary(null);
    for (int values : new int[] {200_000, 300}) {
      StringBuilder xml = new StringBuilder("<r>");
      for (int i = 0; i < values; i++) {
        xml.append("<v>").append(value(random)).append("</v>");
      }
      Stores.commit(database, Map.of("d" + values, xml + "</r>"));
    }
    snapshot = database.snapshot();
    reader = Stores.reader(snapshot);
    path = Stores.path(reader, "/r/v");
  }

  private static String value(Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> " " + LocalDate.ofEpochDay(random.nextInt(40_000) - 20_000);
      case 1 -> "a long shared beginning " + random.nextInt(500);
      case 2 -> word(random) + ",\n " + word(random) + " " + word(random);
      default -> Double.toString((random.nextInt(2_000_000) - 1_000_000) / 100.0);
    };
  }

  private static String word(Random random) {
    return WORDS.get(random.nextInt(WORDS.size()));
  }

  @AfterAll
  static void close() {
    snapshot.close();
    database.close();
  }

  @Test
  void numbersAndDatesAreFoundExactly() {
    assertThat(values(new ValueRange.Numbers(-12.5, 30)))
        .isEqualTo(scan(text -> Casts.number(text) >= -12.5 && Casts.number(text) <= 30));
    assertThat(values(new ValueRange.Numbers(9_000, Double.POSITIVE_INFINITY)))
        .isEqualTo(scan(text -> Casts.number(text) >= 9_000));
    Instant day = Instant.parse("1969-07-20T00:00:00Z");
    assertThat(values(new ValueRange.Dates(Instant.MIN, day)))
        .isEqualTo(scan(text -> Casts.date(text) != null && !Casts.date(text).isAfter(day)));
  }

  @Test
  void stringsAreFoundByEqualityPrefixAndRange() {
    String longValue = "a long shared beginning 7";
    assertThat(values(new ValueRange.Equal(longValue))).isEqualTo(scan(longValue::equals));
    assertThat(values(new ValueRange.Equal("red, wine  보"))).isEqualTo(scan("red, wine 보"::equals));
    assertThat(values(new ValueRange.Prefix("-99")))
        .isEqualTo(scan(text -> text.startsWith("-99")));
    assertThat(values(new ValueRange.Strings("9990", longValue)))
        .isEqualTo(scan(text -> text.compareTo("9990") >= 0 && text.compareTo("b") < 0));
  }

  @Test
  void tooManyHitsAskForAScan() {
    assertThat(reader.values(path, new ValueRange.Prefix("a long"), 1_000)).isNull();
  }

  @Test
  void wordsPhrasesPrefixesAndCjkPiecesAreFound() {
    assertThat(words("red")).isEqualTo(scan(text -> Words.of(text).contains("red")));
    assertThat(words("red", "wine*"))
        .isEqualTo(scan(text -> String.join(" ", Words.of(text)).contains("red wine")));
    assertThat(words("인정보")).isEqualTo(scan(text -> text.contains("인정보")));
    assertThat(words("보")).isEqualTo(scan(text -> text.contains("보")));
    assertThat(words("x".repeat(45))).isEqualTo(scan(text -> text.contains("x".repeat(40))));
  }

  @Test
  void seekingFarAheadLandsOnTheSamePostingsAsStepping() {
    List<Long> all = scan(text -> text.contains("shared"));
    PostingCursor cursor =
        reader.words(Set.of(path), List.of(new WordQuery("shared", false)), 99_999);
    Random random = new Random(3);
    for (int i = 0; i < all.size(); i += 1 + random.nextInt(3_000)) {
      assertThat(cursor.seek(all.get(i))).isEqualTo(all.get(i) + 1);
    }
  }

  @Test
  void theCheckAgrees() {
    assertThat(Stores.check(database)).isEmpty();
  }

  private static List<Long> values(ValueRange range) {
    return drain(reader.values(path, range, Long.MAX_VALUE), 0);
  }

  private static List<Long> words(String... phrase) {
    List<WordQuery> words =
        Stream.of(phrase).map(w -> new WordQuery(w.replace("*", ""), w.endsWith("*"))).toList();
    return drain(reader.words(Set.of(path), words, Long.MAX_VALUE), 1);
  }

  private static List<Long> drain(PostingCursor cursor, int afterElement) {
    List<Long> positions = new ArrayList<>();
    for (long at = cursor.seek(0); at != PostingCursor.END; at = cursor.seek(at + 1)) {
      positions.add(at - afterElement);
    }
    return positions;
  }

  private static List<Long> scan(Predicate<String> test) {
    List<Long> positions = new ArrayList<>();
    for (ColumnCursor column = reader.column(path); column.next() != PostingCursor.END; ) {
      if (test.test(Whitespace.collapse(column.rawText()))) {
        positions.add(column.position());
      }
    }
    assertThat(positions).isNotEmpty();
    return positions;
  }
}
