package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** Every cure runs as it stands, settles its doubt, and leads to the right value. */
class DoubtCuresTest extends DatabaseTestCase {
  private static final String CURES = "SELECT cure FROM system.doubts";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "9.5;N/A;100;-                  | 100.0",
        "2024-01-02;0000-00-00;2024-01-10 | 2024-01-10",
        "9;10;8;7;many                  | 10",
        "9.5;1,204.25;n/a               | 1204.25",
        "1.234,50;99,90                 | 1234.50",
        "1 000,50;7,10                  | 1000.50",
        "1'234.50;99.90                 | 1234.50",
        "10,5;9.25                      | 10.5",
        "1.250;980                      | 1250",
        "9.50 EUR;120.00 EUR;null       | 120.00",
        "$1,200.00;$950.50;-$2,000.00   | 1200.00",
        "9%;10%                         | 10",
        "9 days;10 days                 | 10",
        "9.00;45.50-;10.00              | 10.00",
        "31.01.2024;01.02.2024          | 2024-02-01",
        "01/31/2024;12/01/2023          | 2024-01-31",
        "31/01/2024;01/02/2024          | 2024-02-01",
        "Jan 31, 2024;Feb 1, 2024       | 2024-02-01",
        "31-Jan-2024;1-Feb-2024         | 2024-02-01",
        "31.12.23;01.02.24              | 2024-02-01",
        "Fr. 12.50;Fr. 9.00             | 12.50",
        "\u22125 °C;\u221212 °C       | -5",
        "24 495,40 Kč;7,10 Kč           | 24495.40",
        "12.00;45.00 CR                 | 45.00 CR",
        "1.1;1.10;1.2                   | 1.2",
        "500 g;2 kg                     | 500 g"
      })
  void aCureGivesTheGreatestValue(String values, String greatest) {
    db.store("<r><v>" + values.replace(";", "</v><v>") + "</v></r>");
    String cure = db.indexed.row(CURES);
    assertThat(db.run("SELECT v FROM c.v ORDER BY v")).singleElement().asString().endsWith(cure);
    assertThat(db.run("SELECT v FROM c.v")).isEmpty();
    db.run(cure);
    assertThat(db.rows(CURES)).isEmpty();
    assertThat(db.rows("SELECT MAX(v) FROM c.v")).containsExactly(greatest);
  }

  @Test
  void curesThatWereListedTogetherDoNotUndoEachOther() {
    db.store(
        "<r><e a='1,5' b='1,200.5' c='N/A' d='-' e='12/31/2024'/><e a='10,25' b='3' c='1' d='2' e='01/02/2025'/></r>");
    List<String> cures = db.rows(CURES);
    assertThat(cures).hasSize(5);
    Lists.reverse(cures).forEach(db::run);
    assertThat(db.rows(CURES)).isEmpty();
    assertThat(db.rows("SELECT SUM(a), SUM(b), SUM(c), SUM(d), MAX(e.e) FROM c.e e"))
        .containsExactly("11.75|1203.5|1|2|2025-01-02");
  }

  @Test
  void aWarningGivesTheCureThatIsListed() {
    db.store(
        "<r><e a='N/A' b='-' c='1,5' d='01/31/2024 10:00'/><e a='1' b='2' c='2' d='02/01/2023 09:00'/></r>");
    List<String> warnings = db.run("SELECT MAX(a), MAX(b), MAX(c), MAX(d) FROM c.e");
    warnings.forEach(warning -> db.run(warning.substring(warning.indexOf("ALTER"))));
    assertThat(db.rows("SELECT MAX(a), MAX(b), MAX(c), MAX(d) FROM c.e"))
        .containsExactly("1|2|2.0|2024-01-31 10:00:00");
  }

  @Test
  void aCureLeavesCleanColumnsAsTheyAre() {
    db.store("<r><e n='1.234,50' lat='48.137'/><e n='1' lat='48'/></r>");
    db.run(db.indexed.row(CURES));
    assertThat(db.rows("SELECT SUM(n), SUM(lat) FROM c.e")).containsExactly("1235.50|96.137");
  }

  @Test
  void aUnitsCureReadsAsTheLocaleDoesAndRefusesOtherSpellings() {
    db.store("<r><v>1,250 kg</v><v>2,500 kg</v></r>");
    db.run("ALTER COLLECTION c SET (locale = 'de-DE')");
    db.run(db.indexed.row(CURES));
    assertThat(db.rows("SELECT SUM(v) FROM c.v")).containsExactly("3.750");
    for (String later : List.of("2.5 kg", "1,234.50 kg", "500 g", "2 for 5 kg")) {
      db.run("UPDATE c_Document SET this = ?", "<r><v>" + later + "</v></r>");
      assertThat(db.indexed.failure("SELECT SUM(v) FROM c.v").getSQLState())
          .as(later)
          .isEqualTo("22018");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"camt053", "enc-gb2312", "enc-utf-16", "spreadsheetml", "tei", "ubl"})
  void theDoubtsOfRealFilesAreSettled(String name) {
    db.run("LOAD '" + TestDatabase.corpora().resolve("wild").resolve(name) + "' INTO c");
    List<String> cures = db.rows(CURES);
    assertThat(cures).isNotEmpty();
    cures.forEach(db::run);
    assertThat(db.rows(CURES)).isEmpty();
  }

  @Test
  void twinsAreFoundAmongMoreSpellingsThanAreHeldAtOnce() {
    String padded =
        IntStream.range(0, 120_000)
            .mapToObj(i -> "<v>" + i + ".50</v>")
            .collect(Collectors.joining());
    db.store("<r>" + padded + "<v>0.7</v></r>");
    assertThat(db.rows(CURES)).isEmpty();
    db.store("<r><v>119999.5</v></r>");
    assertThat(db.rows("SELECT example FROM system.doubts"))
        .containsExactly("'119999.5' and '119999.50'");
  }
}
