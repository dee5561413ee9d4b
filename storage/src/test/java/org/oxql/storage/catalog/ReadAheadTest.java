package org.oxql.storage.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.oxql.storage.Database;
import org.oxql.storage.Snapshot;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PostingCursor;

/** Cursors on a column of some 700 blocks that no cache holds yet. */
class ReadAheadTest {
  private static final int ROWS = 50_000;
  private static final int HUGE_ROW = 20_000;

  private final Database database = Databases.temporary(null);
  private Snapshot snapshot;
  private ColumnCursor column;

  @BeforeEach
  void store() {
    StringBuilder xml = new StringBuilder("<r>");
    for (int row = 0; row < ROWS; row++) {
      xml.append("<v>").append(text(row)).append("</v>");
    }
    Stores.commit(database, Map.of("d", xml + "</r>"));
    snapshot = database.snapshot();
    CollectionReader reader = Stores.reader(snapshot);
    column = reader.column(Stores.path(reader, "/r/v"));
  }

  @AfterEach
  void close() {
    snapshot.close();
    database.close();
  }

  private static String text(int row) {
    return row + "-".repeat(row == HUGE_ROW ? 500_000 : 100);
  }

  @Test
  void aScanHasHelpAndMeetsEveryRowOnce() {
    assumeThat(Runtime.getRuntime().availableProcessors()).isGreaterThan(1);
    int row = 0;
    for (; column.next() != PostingCursor.END; row++) {
      assertThat(column.rawText()).isEqualTo(text(row));
    }
    assertThat(row).isEqualTo(ROWS);
    assertThat(Thread.getAllStackTraces().keySet())
        .anyMatch(thread -> thread.getName().startsWith("oxql-reader"));
  }

  @Test
  void stepsAndJumpsInEitherDirectionLandOnTheirRows() {
    long first = column.next();
    Random random = new Random(5);
    int row = 0;
    for (int seek = 0; seek < 3_000; seek++) {
      row = (row + random.nextInt(random.nextInt(40) == 0 ? ROWS : 150)) % ROWS;
      // Each element and its text take a position.
      assertThat(column.seek(first + 2L * row)).isEqualTo(first + 2L * row);
      assertThat(column.rawText()).isEqualTo(text(row));
      assertThat(column.node().siblingNumber()).isEqualTo(row + 1);
    }
  }
}
