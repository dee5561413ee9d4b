package org.oxql.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** Typed XMLTABLE columns, read as path columns and by navigation. */
class TypedCellsTest {
  private static final String NIL = "<row id='2'><qty i:nil='true'/></row>";
  private static final Pattern CURE = Pattern.compile("write (PATH '.*')\\.$");

  private final TestDatabase database = TestDatabase.open();
  private final TestDatabase navigating = database.another("indexes=false");

  @AfterEach
  void close() {
    navigating.close();
    database.close();
  }

  private void store(String rows) {
    database.put(
        "c", "d", "<rows xmlns:i='http://www.w3.org/2001/XMLSchema-instance'>" + rows + "</rows>");
  }

  private static String select(String column) {
    return "SELECT v FROM c_Document, XMLTABLE('/rows/row' PASSING this COLUMNS id INT PATH '@id', v %s) t"
        .formatted(column);
  }

  private List<String> rows(String sql) {
    List<String> rows = database.rows(sql);
    assertThat(navigating.rows(sql)).as("without indexes: %s", sql).isEqualTo(rows);
    return rows;
  }

  private String failure(String sql) {
    String message = database.failure(sql).getMessage();
    assertThat(navigating.failure(sql).getMessage())
        .endsWith(message.substring(message.indexOf(" in d.")));
    return message;
  }

  private static String cure(String message) {
    Matcher cure = CURE.matcher(message);
    assertThat(cure.find()).as(message).isTrue();
    return cure.group(1);
  }

  @Test
  void nilIsNullWhateverTheDefault() {
    store("<row id='1'><qty>1</qty></row>" + NIL + "<row id='3'/>");
    assertThat(rows(select("INT PATH 'qty'"))).containsExactly("1", "NULL", "NULL");
    assertThat(database.plan(select("INT PATH 'qty'"))).doesNotContain("from each row's node");
    assertThat(rows(select("BOOLEAN PATH 'qty'"))).containsExactly("true", "NULL", "NULL");
    assertThat(rows(select("INT PATH 'qty' DEFAULT 0"))).containsExactly("1", "NULL", "0");
    assertThat(rows(select("DOUBLE PATH 'qty'") + " WHERE v IS NULL")).hasSize(2);
    assertThat(rows(select("VARCHAR PATH 'qty'"))).containsExactly("1", "''", "NULL");
    assertThat(rows(select("XML PATH 'qty'")).get(1)).contains("nil=");
  }

  @Test
  void nilFailsInAColumnThatIsNotNull() {
    store(NIL);
    String message = failure(select("INT PATH 'qty' DEFAULT 0 NOT NULL"));
    assertThat(message).contains("NOT NULL", "xsi:nil");
    assertThat(rows(select("INT " + cure(message) + " DEFAULT 0 NOT NULL"))).containsExactly("0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"qty", "qty/@n", "qty | other", ".", "qty/.", "qty[@n != ''x'']"})
  void theCureForAnEmptyValueRuns(String path) {
    store("<row id='1'><qty n='1'>1</qty></row><row id='2'><qty n='' i:nil='false'> </qty></row>");
    String cure = cure(failure(select("INT PATH '" + path + "'")));
    assertThat(rows(select("INT " + cure))).containsExactly("1", "NULL");
  }

  @Test
  void anEmptyStringHasACureOfItsOwn() {
    store("<row id='1'><qty/></row>");
    assertThat(failure(select("INT PATH 'string(qty)'"))).contains("NULLIF(TRIM(v), '')");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INT           | +007
          INT           | 1.0
          BIGINT        | -12
          DECIMAL(6, 2) | .5
          DECIMAL(6, 2) | 1.005
          DECIMAL(6, 2) | 01.00
          DOUBLE        | 5.0E-4
          DOUBLE        | -INF
          BOOLEAN       | True
          BOOLEAN       | false
          DATE          | 2024-01-31
          DATE          | 2024-01-31+02:00
          DATE          | 2024-01-31T10:00:00
          TIMESTAMP     | 2024-01-31
          TIMESTAMP     | 2024-01-31T10:00:00.25
          TIMESTAMP     | 2024-01-31T10:00:00+02:00
          TIMESTAMP     | 2024-01-31T24:00:00
          TIMESTAMP     | 20240131T100000Z
          TIMESTAMP     | Wed, 31 Jan 2024 10:00:00 +0100
          TIME          | 10:00:00
          """)
  void aColumnReadsWhatCastReads(String type, String text) {
    store("<row id='1'><qty> " + text + "\n</qty></row>");
    assertThat(rows(select(type + " PATH 'qty'")))
        .containsExactly(database.row("SELECT CAST('" + text + "' AS " + type + ")"));
  }
}
