package org.oxql.sql;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever is wrong with a query, its error names nothing from inside Calcite, Java or OXQL. */
class ErrorWordingTest {
  private static final long SEED = 14;
  private static final int TRIES = 3;

  private static final Pattern LEAK =
      Pattern.compile(
          "Cannot apply|Supported form|Cannot infer|signature|NULLABLE|ROW KEY|CAST AS|TEXT AS"
              + "|NOT NULL|[$`]|(?i:RecordType|JavaType|calcite)|DECIMAL\\(1000|<[A-Z]+>|\\bOTHER\\b"
              + "|CHARACTER SET|_BETWEEN|_PLUS_|_OF_TEXT|OF MOMENTS|java\\.|Exception|[a-z]Of[A-Z]");

  private static final String VIEW =
      """
      CREATE VIEW w AS SELECT 1 AS i, CAST('q' AS VARCHAR) AS s, DATE '2020-01-01' AS d,
        TIMESTAMP '2020-01-01 00:00:00' AS t, TRUE AS b, XMLPARSE(DOCUMENT '<a/>') AS x, 1.5e0 AS f,
        ARRAY[1] AS a, INTERVAL '1' DAY AS span, CAST('a' AS BLOB) AS bytes""";

  private static final List<String> VALUES =
      split(
          "i; s; d; t; b; x; f; a; span; bytes; (i, s); NULL; 'q'; 13; s::decimal; (SELECT 1, 2)");

  /** Each @ stands for a value. */
  private static final List<String> EXPRESSIONS =
      split(
          """
          @ + @; @ - @; @ * @; @ / @; @ % @; @ || @; @ = @; @ < @; @ AND @; @ LIKE @; @ ~ @; -@; NOT @;
          @ IS TRUE; @ OVERLAPS @; @ BETWEEN @ AND @; @ IN (@, @); @ <> ANY (SELECT @ FROM w);
          CASE WHEN @ THEN @ ELSE @ END; CAST(@ AS DATE); CAST(@ AS INTERVAL DAY); @[@]; ARRAY[@, @];
          EXTRACT(YEAR FROM @); EXTRACT(EPOCH FROM @ - @); EXTRACT(DAY FROM AGE(@, @)); FLOOR(@ TO DAY);
          TIMESTAMPDIFF(DAY, @, @); TRIM(@ FROM @); LAG(@, @, @) OVER (ORDER BY i); STDDEV(@) OVER ();
          NTH_VALUE(@, @) OVER (); SUM(@) FILTER (WHERE @); COUNT(DISTINCT (@, @)); SUM(SUM(@));
          PERCENTILE_CONT(@) WITHIN GROUP (ORDER BY @); XMLELEMENT(NAME e, @); XMLQUERY('a' PASSING @);
          MAKE_DATE(13, 13, @)""");

  private static final List<String> QUERIES =
      split(
          """
          SELECT @ FROM w UNION SELECT @ FROM w; SELECT 1 FROM w WHERE @; SELECT @ FROM w GROUP BY @;
          SELECT DISTINCT i FROM w ORDER BY @::varchar; SELECT 1 FROM w QUALIFY @::boolean;
          SELECT * FROM w, GENERATE_SERIES(@, @, INTERVAL '1' DAY); SELECT * FROM (SELECT @, 1 FROM w) u(k);
          SELECT 1 FROM w JOIN (SELECT @ AS d FROM w) u USING (d); SELECT nope FROM (SELECT @, 1 FROM w) u;
          SELECT * FROM w PIVOT (SUM(@) FOR s IN ('q'))""");

  private final Random random = new Random(SEED);

  @Test
  void noErrorLeaksAnInternalName() throws SQLException {
    int errors = 0;
    try (Connection connection = DriverManager.getConnection("jdbc:oxql:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute(VIEW);
      for (String form : forms(connection)) {
        for (int i = 0; i < TRIES; i++) {
          String sql = Pattern.compile("@").matcher(form).replaceAll(place -> anyValue());
          try (ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
          } catch (SQLException failure) {
            errors++;
            assertThat(failure.getMessage()).as(sql).doesNotContainPattern(LEAK);
          }
        }
      }
    }
    assertThat(errors).isGreaterThan(300);
  }

  private List<String> forms(Connection connection) throws SQLException {
    List<String> expressions = new ArrayList<>(EXPRESSIONS);
    try (ResultSet functions = connection.getMetaData().getFunctions(null, null, "%")) {
      while (functions.next()) {
        String arguments = String.join(", ", Collections.nCopies(1 + random.nextInt(2), "@"));
        expressions.add(functions.getString("FUNCTION_NAME") + "(" + arguments + ")");
      }
    }
    List<String> forms = new ArrayList<>(QUERIES);
    expressions.forEach(expression -> forms.add("SELECT " + expression + " FROM w"));
    return forms;
  }

  private String anyValue() {
    return VALUES.get(random.nextInt(VALUES.size()));
  }

  private static List<String> split(String items) {
    return Splitter.on(';').trimResults().splitToList(items);
  }
}
