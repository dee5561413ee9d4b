package org.oxql.benchmarks;

import java.io.IOException;
import java.sql.SQLException;
import java.util.function.Consumer;

/** Something that loads XML and answers queries on it. */
interface Engine extends AutoCloseable {
  String name();

  /** Replaces what is loaded, and returns the bytes on disk, or 0 if it keeps nothing there. */
  long load(Workload workload) throws Exception;

  /** Runs a query from its text, and hands over every cell of every row. */
  void run(Query query, int run, Consumer<String> cells) throws Exception;

  @Override
  void close() throws IOException, SQLException;
}
