package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Columns that options and statements convert give what a model does, through the value index too.
 */
class ConvertedColumnsTest extends DatabaseTestCase {
  private static final int ROWS = 1_200;

  private final Random random = new Random(14);
  private final List<BigDecimal> model = new ArrayList<>();

  /** A way to write cents, what makes the column a number, and whether the index can serve it. */
  private enum Form {
    MARKED(cents -> cents.toPlainString(), "ALTER COLLECTION c SET (nulls = 'N/A')", true),
    PADDED(
        cents -> (cents.signum() < 0 ? "" : "+0") + cents,
        "ALTER COLLECTION c SET (nulls = 'N/A', types = 'rich')",
        true),
    EXPONENT(
        cents -> cents.unscaledValue() + "E-2",
        "ALTER COLLECTION c SET (nulls = 'N/A', types = 'rich')",
        true),
    GERMAN(
        cents -> String.format(Locale.GERMANY, "%,.2f", cents),
        "ALTER COLLECTION c SET (nulls = 'N/A', locale = 'de-DE')",
        false),
    DECLARED(
        cents -> cents.stripTrailingZeros().toPlainString(),
        "ALTER COLLECTION c SET (nulls = 'N/A');ALTER TABLE c.e ALTER v TYPE DECIMAL(12, 4)",
        true),
    FREE(
        cents -> cents.toPlainString(),
        "ALTER COLLECTION c SET (nulls = 'N/A');ALTER TABLE c.e ALTER v TYPE DECIMAL",
        true),
    PAIR(
        cents -> cents.toPlainString(),
        "ALTER COLLECTION c SET (nulls = 'N/A');ALTER TABLE c.e DROP v;ALTER TABLE c.e ADD v DECIMAL(9, 2) PATH 'p[@k = \"v\"]'",
        true);

    @SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
    final Function<BigDecimal, String> spell;

    final String statements;
    final boolean isIndexed;

    Form(Function<BigDecimal, String> spell, String statements, boolean isIndexed) {
      this.spell = spell;
      this.statements = statements;
      this.isIndexed = isIndexed;
    }
  }

  @ParameterizedTest
  @EnumSource
  void rangesFindTheRowsOfTheModel(Form form) {
    db.store(document(form), document(form));
    Splitter.on(';').split(form.statements).forEach(db::run);
    db.store(document(form));
    for (int round = 0; round < 15; round++) {
      BigDecimal low =
          round % 2 == 0
              ? model.get(random.nextInt(model.size()))
              : BigDecimal.valueOf(random.nextInt(4_000_000) - 1_000_000, 3);
      BigDecimal high = low.add(BigDecimal.valueOf(random.nextInt(3_000), 2));
      assertCount(
          "v BETWEEN " + low + " AND " + high,
          value -> value.compareTo(low) >= 0 && value.compareTo(high) <= 0);
      assertCount(
          "v > " + low + " AND v < " + high,
          value -> value.compareTo(low) > 0 && value.compareTo(high) < 0);
      assertCount("v = " + low, value -> value.compareTo(low) == 0);
      assertCount("v <> " + low, value -> value.compareTo(low) != 0);
    }
    assertThat(db.rows("SELECT COUNT(*) FROM c.e WHERE v IS NULL"))
        .containsExactly(String.valueOf(3 * ROWS - model.size()));
    String plan = db.indexed.plan("SELECT _id FROM c.e WHERE v BETWEEN 10 AND 20");
    assertThat(plan).contains("filter=");
    assertThat(plan.contains("value index")).as(plan).isEqualTo(form.isIndexed);
  }

  private void assertCount(String condition, Predicate<BigDecimal> test) {
    assertThat(db.rows("SELECT COUNT(*) FROM c.e WHERE " + condition))
        .as(condition)
        .containsExactly(String.valueOf(model.stream().filter(test).count()));
  }

  private String document(Form form) {
    StringBuilder text = new StringBuilder("<r>");
    for (int row = 0; row < ROWS; row++) {
      BigDecimal cents = BigDecimal.valueOf(random.nextInt(400_000) - 100_000, 2);
      String value = row % 50 == 0 ? "N/A" : row % 50 == 1 ? "" : form.spell.apply(cents);
      if (row % 50 > 1) {
        model.add(cents);
      }
      text.append("<e><v>%1$s</v><p k='other'>x</p><p k='v'>%1$s</p></e>".formatted(value));
    }
    return text + "</r>";
  }
}
