package org.oxql.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

/** Parameters, the literals that are turned into them, and the plans that they share. */
class ParametersTest {
  private static final String BOOKS =
      """
      <shop><book><title>Moss</title><year>1999</year><price>12.50</price><on>2024-02-09</on></book>
      <book><title>Tide</title><year>2004</year><price>8.00</price><on>2024-03-01</on></book></shop>""";

  private TestDatabase database;

  @BeforeEach
  void open() {
    database = TestDatabase.open().put("shop", "a.xml", BOOKS);
  }

  @AfterEach
  void close() {
    database.close();
  }

  private List<String> titles(String condition, Object... parameters) {
    return database.rows("SELECT title FROM shop.book WHERE " + condition, parameters);
  }

  @Test
  void functionsOfRowsAndOfPathsTakeParameters() {
    String series = "SELECT COUNT(*) FROM GENERATE_SERIES(?, ?, INTERVAL '1 day' * 2) t";
    assertThat(database.row(series, "2024-01-01", "2024-01-05")).isEqualTo("3");
    String first = "SELECT (xpath(?, ?, ?))[1]";
    assertThat(database.row(first, "/p:a/text()", "<a xmlns='u'>x</a>", "{{p,u}}")).isEqualTo("x");
  }

  @Test
  void aValueIsNeverBentToFitTheInferredType() {
    assertThat(titles("year > ?", 1998.5)).containsExactly("Moss", "Tide");
    assertThat(titles("year = ?", new BigDecimal("1999.4"))).isEmpty();
    assertThat(titles("year = ?", "1999")).containsExactly("Moss");
    assertThat(titles("price = ?", new BigDecimal("12.501"))).isEmpty();
    assertThat(titles("price < ?", 1_000_000_000_000L)).containsExactly("Moss", "Tide");
    assertThat(titles("\"on\" < ?", LocalDateTime.of(2024, 2, 9, 0, 1))).containsExactly("Moss");
    assertThat(titles("\"on\" = ?", "2024-03-01")).containsExactly("Tide");
    assertThat(titles("'Mo' = ?", "Moss")).isEmpty();
    assertThat(titles("year = ?", (Object) null)).isEmpty();
    assertThat(database.failure("SELECT 1 FROM shop.book WHERE year = ?", "x").getMessage())
        .contains("'x'");
  }

  @Test
  void parametersWorkWhereNothingTellsTheirType() {
    assertThat(
            database.row("SELECT ?, ? + ?, ? || ?, COALESCE(?, ?)", 1, 2, 3.5, "a", "b", null, "c"))
        .isEqualTo("1|5.5|ab|c");
    assertThat(titles("? IS NULL OR title = ?", null, null)).hasSize(2);
    assertThat(titles("title IN (?, ?) AND year BETWEEN ? AND ?", "Moss", "Tide", 2000, 2010))
        .containsExactly("Tide");
    assertThat(titles("title LIKE ? || '%'", "M")).containsExactly("Moss");
    assertThat(titles("this CONTAINS(?)", "year > 2000")).containsExactly("Tide");
    assertThat(titles("XMLEXISTS('year[. > $y]' PASSING this, ? AS y)", 2000))
        .containsExactly("Tide");
    assertThat(
            database.row(
                "SELECT CAST(? AS DECIMAL(3, 1)), XQL_VALUE(?, 'a'), CASE WHEN ? THEN ? END",
                "1.25",
                "<a>b</a>",
                true,
                4))
        .isEqualTo("1.3|b|4");
  }

  @Test
  void limitAndOffsetTakeParameters() {
    assertThat(titles("TRUE ORDER BY title DESC LIMIT ? OFFSET ?", 1L, 1)).containsExactly("Moss");
    assertThat(titles("TRUE LIMIT ?", 1)).containsExactly("Moss");
    assertThat(database.failure("SELECT 1 LIMIT ?", -1).getSQLState()).isEqualTo("07001");
  }

  /** A literal in parentheses stays a literal, so it gives the independent answer. */
  @Test
  void statementsOfOneShapeGiveTheAnswersOfTheirOwnLiterals() {
    long seed = 20240209;
    Random random = new Random(seed);
    List<String> operators = List.of("=", "<>", "<", ">=");
    List<String> numbers =
        List.of(
            "8", "8.00", "8.001", "12.5", "1999", "1999.5", "2004", "99999999999", "'8'", "'1999'");
    for (int i = 0; i < 60; i++) {
      boolean text = random.nextInt(4) == 0;
      String column = text ? "title" : random.nextBoolean() ? "year" : "price";
      String literal =
          text
              ? List.of("'Moss'", "'Moss '", "'T'", "''").get(random.nextInt(4))
              : numbers.get(random.nextInt(numbers.size()));
      String comparison = column + " " + operators.get(random.nextInt(operators.size())) + " ";
      assertThat(titles(comparison + literal))
          .as("seed %s: %s%s", seed, comparison, literal)
          .isEqualTo(titles(comparison + "(" + literal + ")"));
    }
  }

  @Test
  void aPreparedQueryFollowsChangesOfDataAndOfShape() throws SQLException {
    try (PreparedStatement query =
        database.connection().prepareStatement("SELECT year FROM shop.book WHERE title = ?")) {
      query.setString(1, "Fern");
      assertThat(TestDatabase.rows(query.executeQuery())).isEmpty();
      database.put(
          "shop", "b.xml", "<shop><book><title>Fern</title><year>unknown</year></book></shop>");
      assertThat(TestDatabase.rows(query.executeQuery())).containsExactly("unknown");
      database.update("DROP COLLECTION shop");
      assertThatThrownBy(query::executeQuery).hasMessageContaining("shop");
    }
  }

  @Test
  void databasesOfOneShapeShareNoData() {
    try (TestDatabase other = TestDatabase.open()) {
      other.put("shop", "a.xml", BOOKS.replace("Moss", "Reed"));
      String query = "SELECT title FROM shop.book WHERE year = 1999";
      assertThat(database.row(query)).isEqualTo("Moss");
      assertThat(other.row(query)).isEqualTo("Reed");
    }
  }

  @Test
  void preparingRunsNothing() throws SQLException {
    database.connection().prepareStatement("DROP COLLECTION shop").close();
    database.connection().prepareStatement("DELETE FROM shop_Document").close();
    assertThat(titles("TRUE")).hasSize(2);
  }

  @Test
  void changesTakeParametersAndStreams() {
    database.put("shop", "b.xml", "<shop/>");
    assertThat(
            database.update(
                "UPDATE shop_Element SET text = ? WHERE name = 'year' AND text = ?", 2005, "2004"))
        .isOne();
    assertThat(titles("year = 2005")).containsExactly("Tide");
    assertThat(
            database.update(
                "UPDATE shop_Document SET this = ?", new StringReader("<shop>new</shop>")))
        .isEqualTo(2);
    assertThat(database.rows("SELECT this FROM shop_Document"))
        .containsExactly("<shop>new</shop>", "<shop>new</shop>");
  }

  @Test
  void labelsHaveTheCataloguesSpelling() throws SQLException {
    String query =
        "SELECT TITLE, b.YEAR, title AS TITLE, upper(title), COALESCE(price, 0), COUNT(*) OVER (), YEAR::text, 1 + 1, d.* FROM SHOP.BOOK b,"
            + " (SELECT NAME, 1 AS title2 FROM shop_Document) d";
    try (PreparedStatement statement = database.connection().prepareStatement(query)) {
      ResultSetMetaData columns = statement.getMetaData();
      List<String> labels = new ArrayList<>();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        labels.add(columns.getColumnLabel(i));
      }
      assertThat(labels)
          .containsExactly(
              "title",
              "year",
              "TITLE",
              "upper",
              "coalesce",
              "count",
              "year",
              "?column?",
              "name",
              "title2");
      assertThat(columns.getTableName(1)).isEqualTo("book");
    }
  }
}
