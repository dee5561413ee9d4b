package org.oxql.benchmarks;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows that XML-QL's value join of two documents takes time in proportion to their size. */
final class XmlqlSuite {
  private static final List<Integer> MEGABYTES = List.of(5, 10, 20);
  private static final String PADDING = "lorem ipsum ".repeat(8);
  private static final String QUERY =
      """
      WHERE <orders><order id=$id><customer>$key</></></> IN "orders.xml",
            <customers><customer><key>$key</><name>$name</></></> IN "customers.xml"
      CONSTRUCT <sale id=$id>$name</>
      """;

  private XmlqlSuite() {}

  static void run(Path home, Targets targets) throws Exception {
    Table table =
        new Table(
            "XML-QL value join of two documents",
            List.of("MB each", "Results", "Milliseconds", "Microseconds a result"));
    List<Double> costs = new ArrayList<>();
    try (OxqlEngine engine = new OxqlEngine(home.resolve("oxql"))) {
      for (int megabytes : MEGABYTES) {
        int records = store(engine, megabytes);
        requireResults(engine, records);
        double time = Timing.median(run -> Timing.consume(ask(engine, "this")));
        costs.add(time * 1_000 / records);
        table.add(List.of(megabytes, records, time, time * 1_000 / records));
      }
    }
    table.print();
    // A quadratic join would give 4.
    targets.atMost("XML-QL join, time a result at 20 MB over 5 MB", costs.get(2) / costs.get(0), 2);
  }

  /** Stores the two documents, in which each order has one customer, and gives their number. */
  private static int store(OxqlEngine engine, int megabytes) throws Exception {
    int records = megabytes * 1_000_000 / order(0, 0).length();
    List<Integer> keys = IntStream.range(0, records).boxed().collect(Collectors.toList());
    Collections.shuffle(keys, new Random(megabytes));
    engine.empty();
    insert(engine, "orders", IntStream.range(0, records).mapToObj(i -> order(i, keys.get(i))));
    insert(engine, "customers", IntStream.range(0, records).mapToObj(XmlqlSuite::customer));
    return records;
  }

  private static String order(int id, int key) {
    return "<order id='%07d'><customer>C%07d</customer><remark>%s</remark></order>\n"
        .formatted(id, key, PADDING);
  }

  private static String customer(int key) {
    return "<customer><key>C%07d</key><name>N%07d</name><a>%s</a></customer>\n"
        .formatted(key, key, PADDING + "dolor");
  }

  private static void insert(OxqlEngine engine, String name, Stream<String> records)
      throws Exception {
    engine.execute("CREATE COLLECTION " + name);
    try (PreparedStatement insert =
        engine
            .connection()
            .prepareStatement("INSERT INTO " + name + "_Document (name, this) VALUES (?, ?)")) {
      insert.setString(1, name + ".xml");
      insert.setString(
          2, records.collect(Collectors.joining("", "<" + name + ">", "</" + name + ">")));
      insert.executeUpdate();
    }
  }

  private static void requireResults(OxqlEngine engine, int expected) throws SQLException {
    String found = ask(engine, "XQL_COUNT(this, '/Result/sale')");
    if (Integer.parseInt(found) != expected) {
      throw new IllegalStateException("The join gave " + found + " results, not " + expected + ".");
    }
  }

  private static String ask(OxqlEngine engine, String column) throws SQLException {
    try (PreparedStatement query =
        engine.connection().prepareStatement("SELECT " + column + " FROM TABLE(XMLQL(?))")) {
      query.setString(1, QUERY);
      ResultSet result = query.executeQuery();
      result.next();
      return result.getString(1);
    }
  }
}
