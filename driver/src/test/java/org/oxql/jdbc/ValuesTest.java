package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.StringReader;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

class ValuesTest {
  private static TestDatabase database;

  @BeforeAll
  static void open() {
    database = TestDatabase.open();
  }

  @AfterAll
  static void close() {
    database.close();
  }

  private static ResultSet select(String list) throws SQLException {
    ResultSet row = database.connection().createStatement().executeQuery("SELECT " + list);
    assertThat(row.next()).isTrue();
    return row;
  }

  @Test
  void textConvertsOnTypedGetters() throws SQLException {
    ResultSet row = select("' 12', '2.50', 'true', '2024-02-29', '2024-02-29T10:15:00.123456789'");
    assertThat(row.getInt(1)).isEqualTo(12);
    assertThat(row.getBigDecimal(2)).isEqualTo("2.50");
    assertThat(row.getDouble(2)).isEqualTo(2.5);
    assertThat(row.getBoolean(3)).isTrue();
    assertThat(row.getDate(4)).isEqualTo(Date.valueOf("2024-02-29"));
    assertThat(row.getTimestamp(5)).isEqualTo(Timestamp.valueOf("2024-02-29 10:15:00.123456789"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2.5                         | java.lang.Integer       | 22003
          3000000000                  | java.lang.Integer       | 22003
          128                         | java.lang.Byte          | 22003
          '99999999999999999999'      | java.lang.Long          | 22003
          '1e999999999'               | java.lang.Long          | 22003
          1e300                       | java.lang.Float         | 22003
          '17F'                       | java.lang.Double        | 22018
          ''                          | java.lang.Integer       | 22018
          2                           | java.lang.Boolean       | 22018
          '2023-02-29'                | java.time.LocalDate     | 22018
          '2024-02-29T10:15:00+09:00' | java.time.LocalDateTime | 22018
          DATE '2024-02-29'           | java.lang.Long          | 22018
          1                           | java.sql.SQLXML         | 22018
          1                           | java.lang.Thread        | 22018
          """)
  void whatDoesNotFitIsAnError(String value, Class<?> type, String state) throws SQLException {
    ResultSet row = select(value + " AS v");
    SQLException failure =
        catchThrowableOfType(SQLDataException.class, () -> row.getObject(1, type));
    assertThat(failure.getSQLState()).isEqualTo(state);
    assertThat(failure.getMessage()).startsWith("Column v: ");
  }

  @Test
  void nullIsZeroOrNull() throws SQLException {
    ResultSet row = select("CAST(NULL AS BIGINT), 0");
    assertThat(row.getLong(1)).isZero();
    assertThat(row.wasNull()).isTrue();
    assertThat(row.getObject(1, Long.class)).isNull();
    assertThat(row.getLong(2)).isZero();
    assertThat(row.wasNull()).isFalse();
  }

  @Test
  void getObjectGivesTheClassThatTheMetadataNames() throws Exception {
    ResultSet row =
        select(
            "'a', TRUE, CAST(1 AS SMALLINT), 1, CAST(1 AS BIGINT), 1.5, CAST(1 AS REAL), 1e0, x'00',"
                + " DATE '2024-02-29', TIME '10:15:00', TIMESTAMP '2024-02-29 10:15:00', ARRAY[1, 2],"
                + " XMLPARSE(DOCUMENT '<a/>'), INTERVAL '1' DAY");
    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
      assertThat(row.getObject(i))
          .isInstanceOf(Class.forName(row.getMetaData().getColumnClassName(i)));
    }
  }

  @Test
  void valuesAreSpelledPlainly() {
    assertThat(
            database.row("SELECT 0.00000001, 2e0, 1e20, TIMESTAMP '2024-02-29 10:00:00', x'00ff'"))
        .isEqualTo("0.00000001|2|1e+20|2024-02-29 10:00:00|\\x00ff");
  }

  @Test
  void arraysGiveTheirElements() throws SQLException {
    ResultSet row = select("ARRAY[1, 2], ARRAY['a b', NULL]");
    assertThat((Object[]) row.getArray(1).getArray()).containsExactly(1, 2);
    assertThat(row.getArray(1).getBaseType()).isEqualTo(Types.INTEGER);
    assertThat(TestDatabase.rows(row.getArray(1).getResultSet())).containsExactly("1|1", "2|2");
    assertThat(row.getString(2)).isEqualTo("{\"a b\",NULL}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Asia/Seoul", "America/St_Johns"})
  void wallTimesSurviveEveryZone(String zone) throws SQLException {
    TimeZone usual = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try {
      String text = "2024-07-01 23:30:00.125";
      ResultSet row = select("TIMESTAMP '" + text + "', DATE '1500-03-01', TIME '01:02:03'");
      assertThat(row.getTimestamp(1).toString()).isEqualTo(text);
      assertThat(row.getObject(1, LocalDateTime.class)).isEqualTo(text.replace(' ', 'T'));
      assertThat(row.getObject(2).toString()).isEqualTo("1500-03-01");
      assertThat(row.getDate(2).toString()).isEqualTo("1500-03-01");
      assertThat(row.getTime(3)).isEqualTo(Time.valueOf("01:02:03"));
      assertThat(
              database.row(
                  "SELECT CAST(? AS TIMESTAMP), CAST(? AS DATE)",
                  Timestamp.valueOf(text),
                  Date.valueOf("1500-03-01")))
          .isEqualTo(text + "|1500-03-01");
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  @Test
  void aCalendarNamesTheZoneOfTheWallTime() throws SQLException {
    Calendar seoul = new GregorianCalendar(TimeZone.getTimeZone("Asia/Seoul"));
    Instant instant = Instant.parse("2024-07-01T15:00:00Z");
    PreparedStatement query = database.connection().prepareStatement("SELECT CAST(? AS TIMESTAMP)");
    query.setTimestamp(1, Timestamp.from(instant), seoul);
    ResultSet row = query.executeQuery();
    row.next();
    assertThat(row.getString(1)).isEqualTo("2024-07-02 00:00:00");
    assertThat(row.getTimestamp(1, seoul).toInstant()).isEqualTo(instant);
    assertThat(row.getDate(1, seoul)).hasTime(instant.toEpochMilli());
  }

  @Test
  void offsetsAreKeptInTextAndOtherwiseMeanUtc() throws SQLException {
    OffsetDateTime time = OffsetDateTime.parse("2024-02-29T10:15:00+09:00");
    assertThat(select("'2024-02-29T10:15:00+09:00'").getObject(1, OffsetDateTime.class).toString())
        .isEqualTo(time.toString());
    assertThat(database.row("SELECT CAST(? AS TIMESTAMP)", time)).isEqualTo("2024-02-29 01:15:00");
    assertThat(select("TIMESTAMP '2024-02-29 01:15:00'").getObject(1, Instant.class))
        .isEqualTo(time.toInstant());
  }

  @Test
  void parametersTakeTheUsualClasses() {
    assertThat(
            database.row(
                "SELECT CAST(? AS DOUBLE), CAST(? AS BIGINT), CAST(? AS DATE), CAST(? AS VARCHAR)",
                0.1f,
                BigInteger.TEN,
                LocalDate.of(2024, 2, 29),
                new StringReader("東京")))
        .isEqualTo("0.1|10|2024-02-29|東京");
    assertThat(database.failure("SELECT CAST(? AS VARCHAR)", new Object()).getSQLState())
        .isEqualTo("42804");
  }

  @Test
  void largeObjectsAreEditedAsCopies() throws Exception {
    Clob clob = select("'abc'").getClob(1);
    clob.setString(3, "xyz");
    assertThat(clob.getSubString(2, 100)).isEqualTo("bxyz");
    assertThat(clob.position("y", 1)).isEqualTo(4);
    Blob blob = select("x'010203'").getBlob(1);
    blob.setBinaryStream(3).write(new byte[] {7, 8});
    assertThat(blob.getBytes(2, 100)).containsExactly(2, 7, 8);
    assertThat(blob.position(new byte[] {8}, 2)).isEqualTo(4);
  }
}
