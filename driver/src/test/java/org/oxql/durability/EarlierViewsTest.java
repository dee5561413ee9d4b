package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.storage.Database;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.catalog.Databases;
import org.oxql.testing.TestDatabase;

/** A view that was stored before the tables of nodes had an {@code _id} means what it did then. */
class EarlierViewsTest {
  @TempDir Path folder;

  @Test
  void itsStarsAndNamesDoNotSeeTheKey() {
    try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + folder)) {
      database.update("CREATE COLLECTION c");
      database.put("c", "a", "<r><i k='1'>a</i><i k='2'>b</i></r>");
    }
    storeAsFormatOneDid(
        "outer_id",
        "SELECT k FROM c.i WHERE EXISTS (SELECT 1 FROM c_Attribute e WHERE e.element_id + 1 = _id AND e.text = '1')");
    storeAsFormatOneDid(
        "seven", "SELECT * FROM c_Attribute UNION ALL SELECT 0, 0, '', '', '', '', NULL");
    try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + folder)) {
      assertThat(database.rows("SELECT * FROM outer_id")).containsExactly("1");
      assertThat(database.row("SELECT COUNT(*) FROM seven")).isEqualTo("3");
    }
  }

  private void storeAsFormatOneDid(String name, String query) {
    try (Database database = Databases.open(folder);
        Transaction transaction = database.begin(Duration.ZERO, new Work())) {
      transaction.setProperty("view." + name, String.join("\0", "0", name, query));
      transaction.commit();
    }
  }
}
