package org.oxql.jdbc;

import static java.sql.Connection.TRANSACTION_READ_COMMITTED;
import static java.sql.Connection.TRANSACTION_REPEATABLE_READ;
import static java.sql.Connection.TRANSACTION_SERIALIZABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** The higher isolation levels and FOR UPDATE, between connections. */
class SerializableTest {
  private static final int THREADS = 3;
  private static final String START = "START TRANSACTION ISOLATION LEVEL SERIALIZABLE";
  private static final String READ = "SELECT text FROM c_Element";
  private static final String WRITE = "UPDATE c_Element SET text = ?";

  private final TestDatabase db =
      TestDatabase.open().put("c", "a.xml", "<n>0</n>").put("d", "a.xml", "<n>0</n>");

  /** It fails where it would have to wait. */
  private final TestDatabase other = db.another("lockTimeout=0");

  private interface Task {
    void run(TestDatabase own, int number) throws Exception;
  }

  @AfterEach
  void close() {
    other.close();
    db.close();
  }

  private void inThreads(Task task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    List<TestDatabase> connections = new ArrayList<>();
    try {
      List<Callable<Boolean>> calls = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        int number = i;
        TestDatabase own = db.another();
        connections.add(own);
        calls.add(
            () -> {
              task.run(own, number);
              return true;
            });
      }
      for (Future<Boolean> done : pool.invokeAll(calls)) {
        done.get();
      }
    } finally {
      pool.shutdown();
      connections.forEach(TestDatabase::close);
    }
  }

  /** Writes and commits, or rolls back and says false if the transaction cannot be serialized. */
  private static boolean tryToWrite(TestDatabase own, String sql, Object value)
      throws SQLException {
    try {
      own.update(sql, value);
      own.connection().commit();
      return true;
    } catch (IllegalStateException failure) {
      assertThat(failure).cause().isInstanceOf(SQLTransactionRollbackException.class);
      own.connection().rollback();
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {TRANSACTION_REPEATABLE_READ, TRANSACTION_SERIALIZABLE})
  void losesNoUpdate(int level) throws Exception {
    CyclicBarrier allHaveRead = new CyclicBarrier(THREADS);
    inThreads(
        (own, number) -> {
          own.connection().setTransactionIsolation(level);
          own.connection().setAutoCommit(false);
          for (int round = 0; round < 4; round++) {
            int seen = Integer.parseInt(own.row(READ));
            allHaveRead.await(1, TimeUnit.MINUTES);
            while (!tryToWrite(own, WRITE, seen + 1)) {
              seen = Integer.parseInt(own.row(READ));
            }
          }
        });
    assertThat(db.row(READ)).isEqualTo(String.valueOf(4 * THREADS));
  }

  @Test
  void forUpdateLosesNoUpdateAndNeedsNoRetry() throws Exception {
    inThreads(
        (own, number) -> {
          for (int round = 0; round < 4; round++) {
            own.update(number == 0 ? START : "START TRANSACTION");
            own.update(WRITE, Integer.parseInt(own.row(READ + " FOR UPDATE")) + 1);
            own.update("COMMIT");
          }
        });
    assertThat(db.row(READ)).isEqualTo(String.valueOf(4 * THREADS));
  }

  /** Each sees that all are on call, and so takes leave in a collection of its own. */
  @Test
  void allowsNoWriteSkew() throws Exception {
    for (int i = 0; i < THREADS; i++) {
      db.put("doctor" + i, "a.xml", "<doctor>on</doctor>");
    }
    String onLeave = "SELECT COUNT(*) FROM PElement WHERE text = 'off'";
    CyclicBarrier allHaveRead = new CyclicBarrier(THREADS);
    inThreads(
        (own, number) -> {
          own.update(START);
          assertThat(own.row(onLeave)).isEqualTo("0");
          allHaveRead.await(1, TimeUnit.MINUTES);
          tryToWrite(own, "UPDATE doctor" + number + "_Element SET text = ?", "off");
        });
    assertThat(db.row(onLeave)).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM c_Document",
        "SELECT * FROM C_DOCUMENT WHERE name = 'b.xml'",
        "SELECT * FROM c_Element WHERE name = 'new'",
        "SELECT * FROM c_Attribute",
        "SELECT * FROM c_Path",
        "SELECT * FROM c_Word WHERE word = 'x'",
        "SELECT * FROM c_Version",
        "SELECT * FROM c_Resource",
        "SELECT COUNT(*) FROM c.n",
        "SELECT (SELECT MAX(text) FROM c_Element)",
        "SELECT * FROM XQL('c', '//new')",
        "SELECT * FROM system.collections",
        "SHOW MAPPING c"
      })
  void everyKindOfReadConflictsWithALaterCommit(String query) {
    db.update(START);
    List<String> before = db.rows(query);
    other.put("c", "b.xml", "<new k='1'>x</new>");
    assertThat(db.rows(query)).isEqualTo(before);
    assertThat(db.failure("DELETE FROM d_Document").getSQLState()).isEqualTo("40001");
    // A script that goes on after the failure changes nothing, and holds nobody up.
    assertThat(db.failure("DELETE FROM d_Document").getSQLState()).isEqualTo("40001");
    assertThat(other.update(WRITE + " WHERE name = 'n'", "1")).isEqualTo(1);
    db.update("COMMIT");
    assertThat(db.row("SELECT COUNT(*) FROM d_Document")).isEqualTo("1");
  }

  @Test
  void aCommitToAnotherCollectionIsNoConflict() {
    db.update(START);
    assertThat(db.row(READ)).isEqualTo("0");
    other.update("UPDATE d_Element SET text = '7'");
    db.update(WRITE, "1");
    db.update("COMMIT");
    assertThat(other.rows("SELECT text FROM PElement")).containsExactly("1", "7");
  }

  @Test
  void aResultThatReadsOnAfterTheFirstWriteStillConflicts() throws SQLException {
    db.update(START);
    try (Statement statement = db.connection().createStatement()) {
      ResultSet late = statement.executeQuery(READ + " UNION ALL SELECT text FROM d_Element");
      other.update("UPDATE d_Element SET text = '7'");
      // A server reads ahead, so there the write fails and not the commit.
      assertThatThrownBy(
              () -> {
                db.update(WRITE, "1");
                assertThat(TestDatabase.rows(late)).containsExactly("0", "0");
                db.update("COMMIT");
              })
          .hasMessageStartingWith("40001");
    }
    assertThat(other.row(READ + " FOR UPDATE")).isEqualTo("0");
  }

  @Test
  void aReadOnlyConnectionKeepsItsSnapshotUnderItsDefinitions() throws SQLException {
    db.connection().setReadOnly(true);
    db.update(START);
    assertThat(db.row(READ)).isEqualTo("0");
    other.update(WRITE, "1");
    db.update("CREATE VIEW v AS " + READ);
    assertThat(db.row("SELECT * FROM v")).isEqualTo("0");
    db.update("COMMIT");
    assertThat(db.row("SELECT * FROM v")).isEqualTo("1");
  }

  @Test
  void aFailedWriteCountsAsARead() {
    db.update(START);
    db.failure("INSERT INTO c_Document VALUES ('a.xml', '<n/>')");
    assertThat(other.failure("DELETE FROM c_Document").getSQLState()).isEqualTo("55P03");
  }

  @Test
  void aReaderKeepsItsSnapshotUntilItEndsAndHoldsNobodyUp() throws SQLException {
    db.connection().setAutoCommit(false);
    db.connection().setTransactionIsolation(TRANSACTION_SERIALIZABLE);
    // A pool's check does not start the transaction.
    assertThat(db.connection().isValid(5)).isTrue();
    other.update(WRITE, "1");
    assertThat(db.row(READ)).isEqualTo("1");
    other.update("DROP COLLECTION c");
    db.connection().setTransactionIsolation(TRANSACTION_READ_COMMITTED);
    assertThat(db.row(READ)).isEqualTo("1");
    db.connection().commit();
    assertThat(db.failure(READ).getSQLState()).isEqualTo("42P01");
    assertThat(db.connection().getTransactionIsolation()).isEqualTo(TRANSACTION_READ_COMMITTED);
  }

  @Test
  void inAutoCommitEachStatementSeesTheLatestAndKeepsNoLock() throws SQLException {
    db.connection().setTransactionIsolation(TRANSACTION_SERIALIZABLE);
    assertThat(db.row(READ + " FOR UPDATE")).isEqualTo("0");
    other.update(WRITE, "1");
    assertThat(db.row(READ)).isEqualTo("1");
    other.update(WRITE, "2");
    assertThat(db.update(WRITE, "3")).isEqualTo(1);
  }

  @Test
  void forUpdateHoldsUpWritersOnly() {
    other.update("START TRANSACTION");
    assertThat(other.row("SELECT * FROM (" + READ + " FOR UPDATE) t")).isEqualTo("0");
    assertThat(db.row(READ)).isEqualTo("0");
    assertThat(db.failure(READ + " FOR UPDATE NOWAIT").getSQLState()).isEqualTo("55P03");
    other.update("ROLLBACK");
    assertThat(db.row(READ + " FOR UPDATE NOWAIT")).isEqualTo("0");
  }

  @Test
  void theMetaDataSaysSo() throws SQLException {
    DatabaseMetaData meta = db.connection().getMetaData();
    assertThat(meta.supportsTransactionIsolationLevel(TRANSACTION_SERIALIZABLE)).isTrue();
    assertThat(meta.supportsTransactionIsolationLevel(TRANSACTION_REPEATABLE_READ)).isTrue();
    assertThat(meta.supportsSelectForUpdate()).isTrue();
    assertThat(meta.supportsSavepoints()).isTrue();
  }
}
