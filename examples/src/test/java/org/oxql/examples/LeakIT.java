package org.oxql.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Connections come and go without leaving files, threads or memory behind. */
class LeakIT {
  private static final int MEGABYTE = 1 << 20;

  @TempDir private Path folder;

  private record Usage(long files, int threads, long heap) {
    static Usage now() {
      ManagementFactory.getMemoryMXBean().gc();
      return new Usage(
          ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
              .getOpenFileDescriptorCount(),
          ManagementFactory.getThreadMXBean().getThreadCount(),
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
  }

  private Connection connect() throws SQLException {
    return DriverManager.getConnection("jdbc:oxql:" + folder);
  }

  @BeforeEach
  void load() throws SQLException {
    assumeTrue(ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean);
    try (Connection connection = connect()) {
      connection.createStatement().execute(Launch.load("invoices"));
    }
  }

  @Test
  void connectionsToAnOpenDatabase() throws SQLException {
    try (Connection keeper = connect()) {
      assertNothingIsLeft(10_000);
      assertThat(keeper.isValid(1)).isTrue();
    }
  }

  /** Each round opens and closes the store itself. The property oxql.rounds sets their number. */
  @Test
  void connectionsThatAreEachTheOnlyOne() throws SQLException {
    assertNothingIsLeft(Integer.getInteger("oxql.rounds", 300));
  }

  private void assertNothingIsLeft(int rounds) throws SQLException {
    run(100);
    Usage before = Usage.now();
    run(rounds);
    Usage after = Usage.now();
    assertThat(after.files).isLessThanOrEqualTo(before.files + 5);
    assertThat(after.threads).isLessThanOrEqualTo(before.threads + 2);
    assertThat(after.heap).isLessThan(before.heap + 4 * MEGABYTE);
  }

  /** Closes only the connection, and leaves a result half read and a value unfreed. */
  private void run(int rounds) throws SQLException {
    for (int round = 0; round < rounds; round++) {
      try (Connection connection = connect()) {
        ResultSet rows =
            connection
                .createStatement()
                .executeQuery("SELECT this FROM invoice_Element WHERE this CONTAINS('//city')");
        assertThat(rows.next()).isTrue();
        assertThat(rows.getSQLXML(1).getString()).isEqualTo("<city>Sampletown</city>");
      }
    }
  }
}
