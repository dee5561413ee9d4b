package org.oxql.cli;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code oxql tables}. */
@Command(
    name = "tables",
    description = "Show collections, tables, columns and row counts.",
    footer = {"  oxql tables examples/invoices", "  oxql tables library.db book_Element"})
final class TablesCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TABLE",
      description = "Show only this table, or this collection's.")
  private @Nullable String table;

  @Mixin private Where where = new Where();

  TablesCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = where.open(Where.Intent.READ, streams)) {
      new Overview(connection, streams).print(table);
    }
    return 0;
  }
}
