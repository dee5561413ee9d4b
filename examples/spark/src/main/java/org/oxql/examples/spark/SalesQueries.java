package org.oxql.examples.spark;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.apache.spark.Partition;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.RowDataSourceScanExec;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCPartition;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCRDD;
import scala.jdk.javaapi.CollectionConverters;

/** Queries the shards with Spark, and checks each answer against one database that holds it all. */
final class SalesQueries {
  /** Each shard infers its own column types, so the casts make them agree. */
  private static final String SALES =
      """
      SELECT _doc_id AS doc_id, CAST(id AS BIGINT) AS id, region, sku, \
      CAST(amount AS DECIMAL(12, 2)) AS amount, this AS xml FROM sales.sale""";

  private static final String FRAGILE =
      SALES + " WHERE this CONTAINS('note $related$ \"fragile\"')";
  private static final String TOTALS =
      "SELECT region, COUNT(*), SUM(amount), MAX(id) FROM sales GROUP BY region";
  private static final String LOOK_UP = "SELECT id, xml FROM sales WHERE sku = 'P123'";
  private static final String SEARCH =
      "SELECT id, amount, xml FROM sales WHERE region = 'north' AND amount > 900";
  private static final int TIMED_RUNS = 3;

  private final SparkSession spark;
  private final List<Shard> shards;
  private final Shard whole;

  private interface Query {
    void run() throws SQLException;
  }

  SalesQueries(SparkSession spark, List<Shard> shards, Shard whole) {
    this.spark = spark;
    this.shards = shards;
    this.whole = whole;
  }

  void check() throws SQLException {
    compare(SALES, "SELECT COUNT(*), COUNT(DISTINCT id) FROM sales");
    compare(SALES, TOTALS);
    compare(SALES, LOOK_UP);
    compare(FRAGILE, "SELECT region, COUNT(DISTINCT sku) FROM sales GROUP BY region");
    checkPushDown(compare(FRAGILE, SEARCH));
  }

  void measure(Sizing sizing) throws SQLException {
    define(SALES);
    sizing.parallel("Totals by region, in Spark", fastest(() -> spark.sql(TOTALS).collectAsList()));
    sizing.parallel("Totals by region, in the database", fastest(() -> onWhole(SALES, TOTALS)));
    sizing.parallel(
        "Word search with two filters, in the database", fastest(() -> onWhole(FRAGILE, SEARCH)));
  }

  private static Duration fastest(Query query) throws SQLException {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < TIMED_RUNS; run++) {
      long start = System.nanoTime();
      query.run();
      least = Math.min(least, System.nanoTime() - start);
    }
    return Duration.ofNanos(least);
  }

  private void define(String source) throws SQLException {
    ShardReader.read(spark, shards, "sales", source).createOrReplaceTempView("sales");
  }

  private List<List<String>> onWhole(String source, String query) throws SQLException {
    return whole.rows(query.replace("FROM sales", "FROM (" + source + ") s"));
  }

  /** Runs a query on {@code source} in Spark over the shards, and in OXQL on the whole file. */
  private Dataset<Row> compare(String source, String query) throws SQLException {
    define(source);
    Dataset<Row> result = spark.sql(query);
    List<String> actual =
        result.collectAsList().stream().map(row -> row.mkString("|")).sorted().toList();
    List<String> expected =
        onWhole(source, query).stream().map(row -> String.join("|", row)).sorted().toList();
    require(!expected.isEmpty(), "The input is too small to have rows for " + query);
    require(actual.equals(expected), "The shards and the one database disagree on " + query);
    System.out.println("Equal, " + actual.size() + " rows: " + query);
    return result;
  }

  /** For a query without aggregates: only the rows of the answer may have left the shards. */
  private void checkPushDown(Dataset<Row> result) throws SQLException {
    List<RowDataSourceScanExec> scans =
        CollectionConverters.asJava(result.queryExecution().executedPlan().collectLeaves()).stream()
            .map(RowDataSourceScanExec.class::cast)
            .toList();
    require(scans.size() == shards.size(), "Spark did not scan each shard once.");
    long sent = 0;
    for (int i = 0; i < scans.size(); i++) {
      long rows = scans.get(i).longMetric("numOutputRows").value();
      System.out.println("Shard " + i + " sent " + rows + " rows.");
      checkPlans(shards.get(i), (JDBCRDD) scans.get(i).rdd(), i == 0);
      sent += rows;
    }
    require(sent == result.count(), "Spark had to filter rows itself.");
  }

  /** Has the shard explain the statement of each task: Spark's SQL with the task's range. */
  private static void checkPlans(Shard shard, JDBCRDD scan, boolean show) throws SQLException {
    Partition[] partitions = scan.getPartitions();
    require(partitions.length > 1, "The input is too small to divide a shard.");
    for (Partition partition : partitions) {
      String sql =
          scan.getExternalEngineQuery().strip()
              + " AND ("
              + ((JDBCPartition) partition).whereClause()
              + ")";
      String plan =
          String.join("\n", shard.rows("EXPLAIN " + sql).stream().map(row -> row.get(0)).toList());
      for (String step : List.of("word index", "where region = 'north'", "where _doc_id")) {
        require(
            plan.contains(step), "'" + step + "' is missing from the plan of " + sql + "\n" + plan);
      }
      if (show && partition.index() == 1) {
        System.out.println(sql + "\n" + plan);
      }
    }
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalStateException(message);
    }
  }
}
