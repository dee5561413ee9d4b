package org.oxql.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.util.ArrayList;
import java.util.List;

/** Compares queries after 10,000 commits of one document each with queries after one load. */
final class CommitSuite {
  private static final int DOCUMENTS = 10_000;
  private static final int MEGABYTES = 45;
  private static final int TURNS = 5;

  private CommitSuite() {}

  static void run(Path home, Targets targets) throws Exception {
    Workload orders = Workload.generated(Workload.ORDERS, MEGABYTES, home);
    Table table =
        new Table(
            "10,000 documents: milliseconds",
            List.of("Measure", "One commit", "One commit each", "Ratio"));
    try (OxqlEngine bulk = new OxqlEngine(home.resolve("oxql"));
        OxqlEngine single = new OxqlEngine(home.resolve("oxql-single"))) {
      double inBulk = Timing.milliseconds(run -> insert(bulk, orders, true), 0);
      double singly = Timing.milliseconds(run -> insert(single, orders, false), 0);
      table.add(List.of("storing them", inBulk, singly, singly / inBulk));
      for (Query query : Queries.all(MEGABYTES)) {
        if (query.workload().equals(orders.name())) {
          compare(query, bulk, single, table, targets);
        }
      }
    }
    table.print();
  }

  /** Takes turns, so that both databases meet the same compiled code and the same machine. */
  private static void compare(
      Query query, OxqlEngine bulk, OxqlEngine single, Table table, Targets targets)
      throws Exception {
    List<Double> inBulk = new ArrayList<>();
    List<Double> singly = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      inBulk.add(Timing.of(bulk, query));
      singly.add(Timing.of(single, query));
    }
    double once = Timing.median(inBulk);
    double often = Timing.median(singly);
    table.add(List.of(query.name(), once, often, often / once));
    targets.atMost("After single commits, " + query.name(), often / once, 2);
  }

  private static void insert(OxqlEngine engine, Workload orders, boolean together)
      throws Exception {
    engine.empty();
    engine.execute("CREATE COLLECTION orders");
    try (PreparedStatement insert =
        engine
            .connection()
            .prepareStatement("INSERT INTO orders_Document (name, this) VALUES (?, ?)")) {
      for (Path file : orders.files().subList(0, DOCUMENTS)) {
        insert.setString(1, orders.folder().relativize(file).toString());
        insert.setBytes(2, Files.readAllBytes(file));
        if (together) {
          insert.addBatch();
        } else {
          insert.executeUpdate();
        }
      }
      insert.executeBatch();
    }
  }
}
