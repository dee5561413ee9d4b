package org.oxql.examples.spark;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** All that it takes to read shards as one: Spark's JDBC source for each, and a union. */
final class ShardReader {
  private static final int PARTITIONS_PER_SHARD = 4;

  private ShardReader() {}

  /**
   * The query runs on each shard, and must have a column {@code doc_id}. Each shard numbers its own
   * documents, so a column "shard" is added to tell them apart.
   */
  static Dataset<Row> read(SparkSession spark, List<Shard> shards, String collection, String query)
      throws SQLException {
    List<Dataset<Row>> parts = new ArrayList<>();
    for (Shard shard : shards) {
      List<String> bounds =
          shard
              .rows(
                  "SELECT COALESCE(MIN(doc_id), 0), COALESCE(MAX(doc_id), 0) + 1 FROM "
                      + collection
                      + "_Document")
              .get(0);
      parts.add(
          spark
              .read()
              .format("jdbc")
              .option("driver", "org.oxql.jdbc.Driver")
              .option("url", shard.url())
              .option("password", shard.password())
              .option("dbtable", "(" + query + ") shard")
              .option("partitionColumn", "doc_id")
              .option("lowerBound", bounds.get(0))
              .option("upperBound", bounds.get(1))
              .option("numPartitions", PARTITIONS_PER_SHARD)
              .load()
              .withColumn("shard", functions.lit(parts.size())));
    }
    return parts.stream().reduce((left, right) -> left.union(right)).orElseThrow();
  }
}
