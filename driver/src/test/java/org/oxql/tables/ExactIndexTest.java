package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the value index answers without the nodes, it gives what the values themselves give. */
class ExactIndexTest extends DatabaseTestCase {
  private static final List<String> OPERATORS = List.of("=", "<", "<=", ">", ">=");
  private static final String COUNT = "SELECT COUNT(*) FROM c.i WHERE ";
  private static final LocalDate FIRST_DAY = LocalDate.of(1969, 12, 1);

  private final List<Item> items = new ArrayList<>();
  private Random random;

  /** A null value is stored as an empty element. */
  private record Item(String document, int key, BigDecimal value) {}

  private record Bound(String operator, BigDecimal value) {
    boolean holds(BigDecimal other) {
      int order = other.compareTo(value);
      return operator.contains(order == 0 ? "=" : order < 0 ? "<" : ">");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void numbersAreCountedAndFoundThroughDeletionsAndAPurge(int scale) {
    random = new Random(scale);
    for (int number = 1; number <= 3; number++) {
      db.store(document("d" + number + ".xml", scale));
    }
    checkRandomRanges(scale);
    db.run("DELETE FROM c_Document WHERE name = 'd2.xml'");
    items.removeIf(item -> item.document().equals("d2.xml"));
    checkRandomRanges(scale);
    db.run("PURGE c");
    checkRandomRanges(scale);
  }

  private String document(String name, int scale) {
    StringBuilder xml = new StringBuilder("<r>");
    for (int i = 0; i < 200; i++) {
      BigDecimal value = random.nextInt(10) == 0 ? null : number(scale);
      items.add(new Item(name, items.size(), value));
      String text = value == null ? "" : value.signum() == 0 ? "-0" : value.toPlainString();
      xml.append("<i k='%d'><v>%s%s</v></i>".formatted(items.size() - 1, " ".repeat(i % 2), text));
    }
    return xml + "</r>";
  }

  private BigDecimal number(int scale) {
    return BigDecimal.valueOf(random.nextInt(60) - 30, random.nextInt(scale + 1));
  }

  private void checkRandomRanges(int scale) {
    for (int round = 0; round < 12; round++) {
      List<Bound> bounds = new ArrayList<>();
      for (int count = 1 + random.nextInt(2); count > 0; count--) {
        bounds.add(new Bound(OPERATORS.get(random.nextInt(OPERATORS.size())), number(scale + 1)));
      }
      String condition =
          bounds.stream()
              .map(bound -> "v " + bound.operator() + " " + bound.value().toPlainString())
              .collect(Collectors.joining(" and "));
      List<String> keys =
          items.stream()
              .filter(item -> item.value() != null)
              .filter(item -> bounds.stream().allMatch(bound -> bound.holds(item.value())))
              .map(item -> Integer.toString(item.key()))
              .toList();
      expect(condition, keys);
      expect("this CONTAINS('//i[" + condition + "]')", keys);
      expect("XMLEXISTS('self::*[" + condition + "]' PASSING this)", keys);
    }
  }

  private void expect(String condition, List<String> keys) {
    assertThat(db.rows("SELECT k FROM c.i WHERE " + condition)).as(condition).isEqualTo(keys);
    assertThat(db.rows(COUNT + condition)).as(condition).containsExactly("" + keys.size());
  }

  @Test
  void textsAroundTheLengthsThatTermsKeepAreComparedWhole() {
    random = new Random(1);
    List<String> texts = IntStream.range(0, 100).mapToObj(key -> text()).toList();
    // Enough other values for the index to be preferred to a scan.
    storeValues(ImmutableList.copyOf(Iterables.concat(texts, Collections.nCopies(900, "z"))));
    for (int round = 0; round < 40; round++) {
      String text = random.nextBoolean() ? text() : texts.get(round);
      IntUnaryOperator order = key -> texts.get(key).compareTo(text);
      expect("v = '" + text + "'", keys(key -> order.applyAsInt(key) == 0));
      expect("v <= '" + text + "'", keys(key -> order.applyAsInt(key) <= 0));
      expect("v >= '" + text + "' AND v < 'z'", keys(key -> order.applyAsInt(key) >= 0));
      expect("v LIKE '" + text + "%'", keys(key -> texts.get(key).startsWith(text)));
    }
  }

  private String text() {
    StringBuilder text = new StringBuilder("m".repeat(random.nextBoolean() ? 22 : 37));
    for (int more = random.nextInt(5); more > 0; more--) {
      text.append("amé".charAt(random.nextInt(3)));
    }
    return text.toString();
  }

  @Test
  void datesAreCountedToTheDay() {
    storeValues(IntStream.range(0, 100).mapToObj(FIRST_DAY::plusDays).toList());
    expect("v > DATE '1969-12-31' AND v < DATE '1970-01-03'", keys(day -> day == 31 || day == 32));
    expect("v <= DATE '1969-12-02'", keys(day -> day <= 1));
    expect("v > TIMESTAMP '1970-01-01 00:00:00.5'", keys(day -> day > 31));
  }

  private static List<String> keys(IntPredicate test) {
    return IntStream.range(0, 100).filter(test).mapToObj(Integer::toString).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1;2;3;4                          | v >= 2 AND v < 4                  | 2
          1;2;3;4                          | this CONTAINS('//i[v > 1]')       | 3
          0.5;1.25;7                       | v > 0.5                           | 2
          2024-01-01;2024-02-01            | v > DATE '2024-01-01'             | 1
          ash;elm;ash                      | v = 'ash'                         | 2
          """)
  void aCountFetchesNoNode(String values, String condition, String count) {
    storeValues(List.of(values.split(";", -1)));
    assertThat(db.rows(COUNT + condition)).containsExactly(count);
    assertThat(db.indexed.plan(COUNT + condition)).contains("count in value index /r/i/v");
    assertThat(Fetched.by(db.indexed, COUNT + condition)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          9007199254740992;9007199254740993           | v > 9007199254740992                       | 1
          0.1;0.10000000000000000001                  | v = 0.1                                    | 1
          1e2;200                                     | XMLEXISTS('v[. > 5]' PASSING this)         | 1
          1<!-- -->2;3                                | v > 5                                      | 1
          2024-01-01T00:00:00.5;2024-01-01T00:00:00.7 | v > TIMESTAMP '2024-01-01 00:00:00.6'      | 1
          a  b;a b                                    | v = 'a b'                                  | 1
          """)
  void valuesThatTheIndexBlursAreStillRead(String values, String condition, String count) {
    storeValues(List.of(values.split(";", -1)));
    assertThat(db.rows(COUNT + condition)).containsExactly(count);
    assertThat(db.indexed.plan(COUNT + condition)).doesNotContain("count in value index");
  }

  @Test
  void aContainerIsNullWhateverTextLiesInside() {
    db.store("<r><v><w>a</w></v><v/></r>");
    assertThat(db.rows("SELECT COUNT(*) FROM c_Element WHERE name = 'v' AND text = 'a'"))
        .containsExactly("0");
  }

  private void storeValues(List<?> values) {
    db.store(
        IntStream.range(0, values.size())
            .mapToObj(key -> "<i k='" + key + "'><v>" + values.get(key) + "</v></i>")
            .collect(Collectors.joining("", "<r>", "</r>")));
  }
}
