package org.oxql.benchmarks;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Has 32 clients read from {@code oxql serve} for a minute while one writes, and checks them all.
 */
final class ServerSuite {
  private static final int READERS = 32;
  private static final int SECONDS = 60;
  private static final int MEGABYTES = 20;
  private static final int VARIANTS = 100;
  private static final String READY = "JDBC URL: ";
  private static final String WRITE = "transaction of two documents";
  private static final String COUNT = "count of the written documents";
  private static final String WRITTEN =
      "SELECT COUNT(*) FROM orders_Document WHERE this CONTAINS('//region = \"new\"')";

  /** A query, and its answer from the embedded database. The writer changes none of these. */
  private record Read(String kind, String sql, List<String> answer) {}

  private final List<Read> reads = new ArrayList<>();
  private final Map<String, Queue<Double>> latencies = new LinkedHashMap<>();
  private final AtomicInteger acknowledged = new AtomicInteger();
  private final AtomicInteger errors = new AtomicInteger();
  private final String password = UUID.randomUUID().toString();
  private long end;

  private ServerSuite() {}

  static void run(Path home, Targets targets) throws Exception {
    ServerSuite suite = new ServerSuite();
    Path folder = home.resolve("oxql");
    try (OxqlEngine engine = new OxqlEngine(folder)) {
      engine.load(Workload.generated(Workload.ORDERS, MEGABYTES, home));
      suite.prepare(engine.connection());
    }
    suite.serve(folder);
    suite.report();
    try (OxqlEngine engine = new OxqlEngine(folder)) {
      int stored = Integer.parseInt(cells(engine.connection(), WRITTEN).get(0));
      targets.atMost("Server: errors and wrong answers", suite.errors.get(), 0);
      targets.atLeast("Server: documents written", suite.acknowledged.get(), 1);
      targets.atMost(
          "Server: documents lost or invented", Math.abs(suite.acknowledged.get() - stored), 0);
      targets.atMost(
          "Server: findings of CHECK DATABASE",
          cells(engine.connection(), "CHECK DATABASE").size(),
          0);
    }
  }

  private void prepare(Connection embedded) throws SQLException {
    for (int i = 0; i < VARIANTS; i++) {
      add(
          embedded,
          "look-up by value",
          "SELECT name FROM orders_Document WHERE this CONTAINS('//item/@sku = \""
              + Orders.sku(500 + i)
              + "\"')");
      add(embedded, "whole document", "SELECT this FROM orders.purchaseOrder WHERE id = " + 37 * i);
      add(
          embedded,
          "sum for a day",
          "SELECT COUNT(*), SUM(quantity) FROM orders.item WHERE shipDate = DATE '"
              + Orders.FIRST_DAY.plusDays(7L * i)
              + "'");
    }
    latencies.put(COUNT, new ConcurrentLinkedQueue<>());
    latencies.put(WRITE, new ConcurrentLinkedQueue<>());
  }

  private void add(Connection embedded, String kind, String sql) throws SQLException {
    reads.add(new Read(kind, sql, cells(embedded, sql)));
    latencies.putIfAbsent(kind, new ConcurrentLinkedQueue<>());
  }

  private static List<String> cells(Connection connection, String sql) throws SQLException {
    List<String> cells = new ArrayList<>();
    OxqlEngine.read(connection, sql, cells::add);
    return cells;
  }

  private void serve(Path folder) throws Exception {
    String jar =
        Path.of(System.getProperty("oxql.root"), "driver", "target", "oxql.jar").toString();
    ProcessBuilder command =
        new ProcessBuilder(
            Processes.java("-Xmx1g", "-jar", jar, "serve", folder.toString(), "--port", "0"));
    command.environment().put("OXQL_PASSWORD", password);
    Process server = command.redirectErrorStream(true).start();
    try {
      BufferedReader output = server.inputReader(UTF_8);
      load(
          output
              .lines()
              .filter(line -> line.startsWith(READY))
              .findFirst()
              .orElseThrow()
              .substring(READY.length()));
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  private void load(String url) throws Exception {
    List<Callable<Boolean>> clients = new ArrayList<>();
    for (int i = 0; i <= READERS; i++) {
      int number = i;
      clients.add(() -> act(url, number));
    }
    ExecutorService threads = Executors.newFixedThreadPool(clients.size());
    try {
      end = System.nanoTime() + Duration.ofSeconds(SECONDS).toNanos();
      for (Future<Boolean> client : threads.invokeAll(clients)) {
        errors.addAndGet(client.get() ? 0 : 1);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  /** Client 0 is the writer. A client stops at its first error. */
  private boolean act(String url, int number) {
    Random random = new Random(number);
    try (Connection connection = DriverManager.getConnection(url, "client " + number, password)) {
      connection.setAutoCommit(number != 0);
      for (long start = System.nanoTime(); end - start > 0; start = System.nanoTime()) {
        String kind = number == 0 ? write(connection) : read(connection, random);
        requireNonNull(latencies.get(kind)).add((System.nanoTime() - start) / 1e6);
      }
      return true;
    } catch (SQLException | IllegalStateException failure) {
      System.err.println("Client " + number + ": " + failure);
      return false;
    }
  }

  private String write(Connection connection) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO orders_Document (name, this) VALUES (?, ?)")) {
      for (int i = 1; i <= 2; i++) {
        int id = -acknowledged.get() - i;
        insert.setString(1, "new" + id);
        insert.setString(
            2,
            "<purchaseOrder id='"
                + id
                + "'><customer><region>new</region></customer></purchaseOrder>");
        insert.executeUpdate();
      }
    }
    connection.commit();
    acknowledged.addAndGet(2);
    return WRITE;
  }

  private String read(Connection connection, Random random) throws SQLException {
    if (random.nextInt(10) == 0) {
      int least = acknowledged.get();
      int seen = Integer.parseInt(cells(connection, WRITTEN).get(0));
      checkState(
          seen >= least && seen % 2 == 0,
          "Saw %s documents after %s were committed in pairs.",
          seen,
          least);
      return COUNT;
    }
    Read read = reads.get(random.nextInt(reads.size()));
    checkState(
        cells(connection, read.sql()).equals(read.answer()), "Wrong answer to %s", read.sql());
    return read.kind();
  }

  private void report() {
    Table table =
        new Table(
            "Server: 32 readers and a writer for a minute, from a cold start",
            List.of(
                "Request", "Count", "Per second", "Median ms", "95% ms", "99% ms", "Longest ms"));
    latencies.forEach(
        (kind, times) -> {
          if (!times.isEmpty()) {
            List<Object> row =
                new ArrayList<>(List.of(kind, times.size(), (double) times.size() / SECONDS));
            row.addAll(Quantiles.percentiles().indexes(50, 95, 99, 100).compute(times).values());
            table.add(row);
          }
        });
    table.print();
  }
}
