package org.oxql.cli;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code oxql tables}. */
@Command(
    name = "tables",
    description = "Sum up the tables and their doubts, or show one table in detail.",
    footer = {"  oxql tables examples/invoices", "  oxql tables examples/invoices invoice.line"})
final class TablesCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TABLE",
      description = "Show this table in detail, or each of this collection's.")
  private @Nullable String table;

  @Option(names = "--all", description = "Leave no table, column or doubt out of the summary.")
  private boolean all;

  @Mixin private Where where = new Where();

  TablesCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = where.open(Where.Intent.READ, streams)) {
      Lookups lookups = new Lookups(connection);
      if (table == null) {
        new Overview(lookups, streams, all).print("oxql tables WHERE TABLE", "--all");
      } else {
        TableDetail.print(table, lookups, streams);
      }
    }
    return 0;
  }
}
