package org.oxql.examples.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/**
 * Splits one large file into three served databases and queries them with Spark, in two executor
 * processes. It fails unless each answer is that of one database which holds the whole file.
 */
public final class ShardedSales {
  private static final int SHARDS = 3;
  private static final int EXECUTORS = 2;

  private final Path jar;
  private final Path work;
  private final Path input;
  private final Sizing sizing;

  private ShardedSales(Path jar, Path work, Path input) throws IOException {
    this.jar = jar;
    this.work = work;
    this.input = input;
    this.sizing = new Sizing(Files.size(input));
  }

  /** Takes the path of oxql.jar, an empty folder to work in, and the input's size in megabytes. */
  public static void main(String[] arguments) throws Exception {
    SalesQueries.require(
        arguments[2].matches("[1-9][0-9]{1,6}"),
        "The size must be a number of megabytes, 10 or more.");
    Path work = Files.createDirectories(Path.of(arguments[1]));
    Path input = work.resolve("sales.xml");
    SalesFile.write(input, Long.parseLong(arguments[2]) * 1_000_000);
    new ShardedSales(Path.of(arguments[0]).toAbsolutePath(), work, input).run();
  }

  private void run() throws IOException, InterruptedException, SQLException, XMLStreamException {
    List<Path> databases = load(split());
    databases.add(Shard.load(jar, input));
    List<Shard> served = new ArrayList<>();
    try {
      for (Path database : databases) {
        served.add(Shard.serve(jar, database));
      }
      query(served.subList(0, SHARDS), served.get(SHARDS));
    } finally {
      served.forEach(Shard::close);
    }
    System.out.println("\n" + sizing.table());
  }

  private List<Path> split() throws IOException, XMLStreamException {
    List<Path> folders =
        IntStream.range(0, SHARDS).mapToObj(i -> work.resolve("shard-" + i)).toList();
    long start = System.nanoTime();
    FileSplitter.split(input, folders);
    sizing.serial("Split, in one process", Duration.ofNanos(System.nanoTime() - start));
    return folders;
  }

  private List<Path> load(List<Path> folders) throws IOException, InterruptedException {
    List<Path> databases = new ArrayList<>();
    long bytes = 0;
    long start = System.nanoTime();
    for (Path folder : folders) {
      Path database = Shard.load(jar, folder);
      databases.add(database);
      bytes += sizeOf(database);
    }
    sizing.parallel("Load", Duration.ofNanos(System.nanoTime() - start));
    sizing.disk(bytes);
    return databases;
  }

  private static long sizeOf(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private void query(List<Shard> shards, Shard whole) throws IOException, SQLException {
    Map<String, Integer> tasks = new ConcurrentSkipListMap<>();
    try (SparkSession spark = startSpark()) {
      spark
          .sparkContext()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd task) {
                  tasks.merge(task.taskInfo().executorId(), 1, Integer::sum);
                }
              });
      SalesQueries queries = new SalesQueries(spark, shards, whole);
      queries.check();
      queries.measure(sizing);
    }
    SalesQueries.require(
        tasks.size() >= EXECUTORS, "Not every executor process ran a task: " + tasks);
    System.out.println(
        "All answers equal those of one database. Tasks by executor process: " + tasks);
  }

  private SparkSession startSpark() {
    return SparkSession.builder()
        // A master and workers in this process, which start each executor as a JVM of its own.
        .master("local-cluster[" + EXECUTORS + ", 1, 1024]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.jars", jar.toString())
        .config("spark.sql.warehouse.dir", work.resolve("warehouse").toString())
        .config("spark.sql.shuffle.partitions", 4)
        // Keeps the scans in the plan, where they can be looked at.
        .config("spark.sql.adaptive.enabled", false)
        .getOrCreate();
  }
}
