package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random queries on random spellings, against a model that is given each value and parses nothing.
 */
class ValueOrderPropertyTest extends DatabaseTestCase {
  private static final long SEED = Long.getLong("oxql.seed", 14);
  private static final int ROWS = 400;
  private static final int CONDITIONS = 25;
  private static final long FIRST_SECOND = Instant.parse("2024-02-28T00:00:00Z").getEpochSecond();
  private static final BigDecimal INFINITE = new BigDecimal("1e999");

  // The model's truth values, in an order that makes AND the least and OR the greatest.
  private static final int FALSE = -1;
  private static final int UNKNOWN = 0;
  private static final int TRUE = 1;

  private static final Cell NULL = new Cell(null, null);
  private static final Cell EMPTY = new Cell("", null);
  private static final Comparator<Cell> SORTED =
      Comparator.comparing(Cell::value, Comparator.nullsFirst(BigDecimal::compareTo))
          .thenComparing(Cell::text);

  private final Random random = new Random(SEED);
  private Kind kind;

  /** The value index reads every spelling of the first and third kind. */
  enum Kind {
    FINITE_NUMBERS,
    ANY_NUMBERS,
    ISO_TIMESTAMPS,
    ANY_MOMENTS
  }

  /** A text and what it spells: a number, or seconds since 1970. */
  private record Cell(String text, BigDecimal value) {}

  private record Condition(String sql, Function<Cell, Integer> truth) {}

  private enum Comparison {
    LESS("<", sign -> sign < 0),
    AT_MOST("<=", sign -> sign <= 0),
    GREATER(">", sign -> sign > 0),
    AT_LEAST(">=", sign -> sign >= 0),
    EQUAL("=", sign -> sign == 0),
    NOT_EQUAL("<>", sign -> sign != 0);

    private final String symbol;

    @SuppressWarnings("ImmutableEnumChecker") // These lambdas hold no state.
    private final IntPredicate holds;

    Comparison(String symbol, IntPredicate holds) {
      this.symbol = symbol;
      this.holds = holds;
    }
  }

  @ParameterizedTest
  @EnumSource
  void conditionsAgreeWithTheModel(Kind kind) {
    List<Cell> cells = store(kind);
    for (int i = 0; i < CONDITIONS; i++) {
      Condition condition = condition(2);
      List<String> passing = new ArrayList<>();
      for (int id = 0; id < cells.size(); id++) {
        if (condition.truth().apply(cells.get(id)) == TRUE) {
          passing.add(String.valueOf(id));
        }
      }
      String inScan = "SELECT id FROM c.n WHERE " + condition.sql();
      assertThat(db.rows(inScan)).as("seed %d: %s", SEED, inScan).isEqualTo(passing);
      // Generated code takes far longer to plan.
      if (i % 3 == 0) {
        String aboveScan =
            "SELECT id FROM (SELECT * FROM c.n LIMIT 9999) t WHERE " + condition.sql();
        assertThat(db.indexed.rows(aboveScan))
            .as("seed %d: %s", SEED, aboveScan)
            .isEqualTo(passing);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void sortsAndExtremesAgreeWithTheModel(Kind kind) {
    List<String> sorted =
        store(kind).stream()
            .filter(cell -> cell.text() != null)
            .sorted(SORTED)
            .map(cell -> cell.text().isEmpty() ? "''" : cell.text())
            .toList();
    assertThat(db.rows("SELECT v FROM c.n WHERE v IS NOT NULL ORDER BY v"))
        .as("seed %d", SEED)
        .isEqualTo(sorted);
    String least = sorted.stream().filter(text -> !text.equals("''")).findFirst().orElseThrow();
    assertThat(db.rows("SELECT MIN(v), MAX(v) FROM c.n WHERE v <> ''"))
        .as("seed %d", SEED)
        .containsExactly(least + "|" + sorted.get(sorted.size() - 1));
  }

  private List<Cell> store(Kind kind) {
    this.kind = kind;
    List<Cell> cells = new ArrayList<>(List.of(NULL, EMPTY));
    while (cells.size() < ROWS) {
      cells.add(cell());
    }
    StringBuilder xml = new StringBuilder("<r>");
    for (int id = 0; id < cells.size(); id++) {
      String text = cells.get(id).text();
      xml.append("<n id='%d'>%s</n>".formatted(id, text == null ? "" : "<v> " + text + "</v>"));
    }
    db.store(xml + "</r>");
    assertThat(db.columns("n")).contains("v VARCHAR");
    return cells;
  }

  private boolean hasNumbers() {
    return kind == Kind.FINITE_NUMBERS || kind == Kind.ANY_NUMBERS;
  }

  private Cell cell() {
    if (kind == Kind.ANY_NUMBERS && random.nextInt(20) == 0) {
      return pick(
          List.of(
              new Cell("INF", INFINITE),
              new Cell("-INF", INFINITE.negate()),
              new Cell("NaN", INFINITE.add(BigDecimal.ONE))));
    }
    return hasNumbers() ? spelledNumber(number()) : spelledMoment(instant());
  }

  /** Few enough that values meet, and some that differ only beyond the digits of a double. */
  private BigDecimal number() {
    BigDecimal number = BigDecimal.valueOf(random.nextInt(41) - 20, random.nextInt(4) - 1);
    return random.nextInt(8) == 0 ? number.add(new BigDecimal("1e-20")) : number;
  }

  private Cell spelledNumber(BigDecimal number) {
    String plain = number.abs().toPlainString();
    String digits =
        pick(
            List.of(
                plain,
                "00" + plain,
                plain + (plain.contains(".") ? "00" : ".0"),
                plain.replaceFirst("^0\\.", "."),
                number.abs().unscaledValue() + "E" + -number.scale(),
                number.abs().movePointLeft(2).toPlainString() + "e+02"));
    return new Cell((number.signum() < 0 ? "-" : pick(List.of("", "+"))) + digits, number);
  }

  private Instant instant() {
    long millis = random.nextInt(4) == 0 ? 250 : 0;
    return Instant.ofEpochSecond(FIRST_SECOND + 3 * 3600L * random.nextInt(40)).plusMillis(millis);
  }

  private Cell spelledMoment(Instant instant) {
    OffsetDateTime local =
        instant.atOffset(ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-20, 21)));
    List<String> spellings = new ArrayList<>(List.of(instant.toString(), local.toString()));
    if (kind == Kind.ANY_MOMENTS && instant.getNano() == 0) {
      spellings.add(DateTimeFormatter.RFC_1123_DATE_TIME.format(local));
      spellings.add(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xx").format(local));
      if (instant.getEpochSecond() % 86_400 == 0) {
        spellings.add(instant.atOffset(ZoneOffset.UTC).toLocalDate() + local.getOffset().getId());
      }
    }
    return new Cell(pick(spellings), seconds(instant));
  }

  private static BigDecimal seconds(Instant instant) {
    return BigDecimal.valueOf(instant.toEpochMilli(), 3);
  }

  private Condition condition(int depth) {
    return switch (depth == 0 ? random.nextInt(3) : random.nextInt(7)) {
      case 0 -> withText(pick(List.of(Comparison.values())), bound());
      case 1 -> withTyped(pick(List.of(Comparison.values())));
      case 2 -> between();
      case 3 -> not(condition(depth - 1));
      case 4 -> combine("OR", Math::max, condition(depth - 1), condition(depth - 1));
      default -> combine("AND", Math::min, condition(depth - 1), condition(depth - 1));
    };
  }

  private Cell bound() {
    return random.nextInt(8) == 0
        ? new Cell(pick(List.of("", "1x", "2024-03", "N")), null)
        : cell();
  }

  private Condition withText(Comparison comparison, Cell bound) {
    boolean isEquality = comparison == Comparison.EQUAL || comparison == Comparison.NOT_EQUAL;
    return new Condition(
        "v %s '%s'".formatted(comparison.symbol, bound.text()),
        cell -> {
          if (cell.text() == null) {
            return UNKNOWN;
          }
          boolean asText =
              cell.value() == null || bound.value() == null || (isEquality && hasNumbers());
          int sign =
              asText ? cell.text().compareTo(bound.text()) : cell.value().compareTo(bound.value());
          return comparison.holds.test(sign) ? TRUE : FALSE;
        });
  }

  private Condition withTyped(Comparison comparison) {
    Instant instant = instant();
    BigDecimal value = hasNumbers() ? number() : seconds(instant);
    String literal = hasNumbers() ? value.toPlainString() : "TIMESTAMP '" + instant + "'";
    return new Condition(
        "v %s %s".formatted(comparison.symbol, literal),
        cell -> {
          if (cell.value() == null) {
            return UNKNOWN;
          }
          return comparison.holds.test(cell.value().compareTo(value)) ? TRUE : FALSE;
        });
  }

  private Condition between() {
    Cell low = bound();
    Cell high = bound();
    Condition both =
        combine(
            "AND",
            Math::min,
            withText(Comparison.AT_LEAST, low),
            withText(Comparison.AT_MOST, high));
    return new Condition(
        "v BETWEEN '%s' AND '%s'".formatted(low.text(), high.text()), both.truth());
  }

  private static Condition not(Condition inner) {
    return new Condition("NOT (" + inner.sql() + ")", cell -> -inner.truth().apply(cell));
  }

  private static Condition combine(
      String word, BinaryOperator<Integer> logic, Condition left, Condition right) {
    return new Condition(
        "(%s %s %s)".formatted(left.sql(), word, right.sql()),
        cell -> logic.apply(left.truth().apply(cell), right.truth().apply(cell)));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
