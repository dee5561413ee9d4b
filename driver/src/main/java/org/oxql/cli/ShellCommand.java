package org.oxql.cli;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.oxql.script.Scripts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code oxql shell}. Without a terminal it runs its standard input as a script. */
@Command(
    name = "shell",
    description = "Open an interactive prompt with history and completion.",
    footer = {"  oxql shell examples/books", "  oxql shell jdbc:oxql:mem:"})
final class ShellCommand implements Callable<Integer> {
  private final Streams streams;

  @Mixin private Output output = new Output();
  @Mixin private Where where = new Where();

  ShellCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    try (Connection connection = where.open(Where.Intent.ANYTHING, streams)) {
      Shell shell = new Shell(connection, output, streams);
      if (streams.isInteractive()) {
        shell.converse();
      } else {
        shell.runScript(Scripts.read(streams.in(), "standard input"));
      }
    }
    return 0;
  }
}
