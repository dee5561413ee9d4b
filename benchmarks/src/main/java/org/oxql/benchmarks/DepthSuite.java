package org.oxql.benchmarks;

import static com.google.common.base.Preconditions.checkState;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares the look-up of a path by its node ID with navigation, for paths of depth 1 to 4. */
final class DepthSuite {
  private static final List<String> STEPS = List.of("PLAY", "ACT", "SCENE", "TITLE");
  private static final Pattern FETCHED = Pattern.compile("(?i)nodes fetched\\D*([\\d,]+)");

  private DepthSuite() {}

  static void run(Path home, Workload plays) throws Exception {
    Table table =
        new Table(
            "Node IDs against navigation: milliseconds (nodes fetched)",
            List.of("Path", "Rows", "By node ID", "By navigation"));
    Path folder = home.resolve("oxql");
    try (OxqlEngine engine = new OxqlEngine(folder)) {
      engine.load(plays);
      try (Connection navigating =
          DriverManager.getConnection("jdbc:oxql:" + folder + ";indexes=false")) {
        for (int depth = 1; depth <= STEPS.size(); depth++) {
          String path = "/" + String.join("/", STEPS.subList(0, depth));
          String sql = "SELECT kind FROM TABLE(XQL('plays', '" + path + "'))";
          List<String> rows = new ArrayList<>();
          OxqlEngine.read(navigating, sql, rows::add);
          table.add(
              List.of(
                  "`" + path + "`",
                  rows.size(),
                  measure(engine.connection(), sql),
                  measure(navigating, sql)));
        }
      }
    }
    table.print();
  }

  private static String measure(Connection connection, String sql) throws Exception {
    StringBuilder plan = new StringBuilder();
    OxqlEngine.read(connection, "EXPLAIN ANALYZE " + sql, line -> plan.append(line).append('\n'));
    Matcher fetched = FETCHED.matcher(plan);
    checkState(fetched.find(), "The plan counts no nodes: %s", plan);
    double time = Timing.median(run -> OxqlEngine.read(connection, sql, Timing::consume));
    return Table.format(time) + " (" + fetched.group(1) + ")";
  }
}
