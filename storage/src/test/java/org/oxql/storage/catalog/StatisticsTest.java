package org.oxql.storage.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.storage.Database;
import org.oxql.storage.Snapshot;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.text.ValueType;

/** Types and counts, which must be exact after deletions too. */
class StatisticsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ' '                       | EMPTY
          -9223372036854775808      | INTEGER
          9223372036854775808       | DECIMAL
          1<!-- split -->2          | INTEGER
          0.50                      | DECIMAL
          00420                     | TEXT
          +4                        | TEXT
          1.                        | TEXT
          1e2                       | TEXT
          2024-02-29                | DATE
          2023-02-29                | TEXT
          2024-02-29T23:59:59.123   | TIMESTAMP
          2024-02-29T23:59:59.1234  | TEXT
          2024-02-29T23:59:59Z      | TEXT
          false                     | BOOLEAN
          True                      | TEXT
          """)
  void aValueHasTheNarrowestLosslessType(String value, ValueType type) {
    try (Database database = Databases.temporary(null)) {
      Stores.commit(database, Map.of("d", "<r><v>" + value + "</v></r>"));
      assertThat(statistics(database).values(type)).isEqualTo(1);
    }
  }

  @Test
  void deletingADocumentTakesItsCountsAway() {
    try (Database database = Databases.temporary(null)) {
      Stores.commit(database, Map.of("narrow", "<r><v>1.5</v></r>"));
      Stores.commit(database, Map.of("wide", "<r><v>12345.678</v><v>x<i/></v></r>"));
      assertThat(summarise(statistics(database))).containsExactly(3L, 1L, 1L, 5L, 3L);
      Stores.commit(database, Collections.singletonMap("wide", null));
      assertThat(summarise(statistics(database))).containsExactly(1L, 0L, 0L, 1L, 1L);
    }
  }

  @Test
  void theLongestTextIsCountedInBytes() {
    try (Database database = Databases.temporary(null)) {
      Stores.commit(database, Map.of("long", "<r><v> éé</v><v>a</v></r>"));
      Stores.commit(database, Map.of("short", "<r><v>ab</v></r>"));
      assertThat(statistics(database).longestText()).isEqualTo(5);
    }
  }

  private static List<Long> summarise(PathStatistics counts) {
    return List.of(
        counts.count(),
        counts.repeats(),
        counts.containers(),
        (long) counts.integerDigits(),
        (long) counts.fractionDigits());
  }

  private static PathStatistics statistics(Database database) {
    try (Snapshot snapshot = database.snapshot()) {
      CollectionReader reader = Stores.reader(snapshot);
      return reader.collection().summary().statistics(Stores.path(reader, "/r/v"));
    }
  }
}
