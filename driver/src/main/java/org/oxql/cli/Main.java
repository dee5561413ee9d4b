package org.oxql.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.oxql.storage.ingest.source.FileNames;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point of the command. */
@Command(
    name = "oxql",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Query XML files with SQL.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  oxql tables examples/invoices",
      "  oxql query examples/invoices \"SELECT number, customer_name FROM invoice.invoice\"",
      "  oxql load library.db examples/books",
      "  oxql shell library.db"
    })
public final class Main {
  static final int FAILURE = 1;
  static final int WRONG_CALL = 2;

  private Main() {}

  public static void main(String[] arguments) {
    Streams streams =
        new Streams(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            true);
    System.exit(run(arguments, streams));
  }

  static int run(String[] arguments, Streams streams) {
    if (wereMisread(arguments)) {
      streams.error(
          "An argument has characters that the locale cannot represent. Run the command with"
              + " LC_ALL=C.UTF-8, or put the SQL in a file and pass --file.");
      return WRONG_CALL;
    }
    CommandLine command =
        new CommandLine(new Main())
            .addSubcommand(new QueryCommand(streams))
            .addSubcommand(new LoadCommand(streams))
            .addSubcommand(new TablesCommand(streams))
            .addSubcommand(new ShellCommand(streams))
            .addSubcommand(new ServeCommand(streams))
            .addSubcommand(new CommandLine.HelpCommand())
            .registerConverter(Path.class, FileNames::path)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpWidth(100)
            .setOut(new PrintWriter(streams.out(), true))
            .setErr(streams.err())
            .setParameterExceptionHandler((failure, given) -> wrongCall(failure, streams))
            .setExecutionExceptionHandler((failure, line, parsed) -> streams.report(failure));
    if (arguments.length == 0) {
      command.usage(streams.err());
      return WRONG_CALL;
    }
    return command.execute(arguments);
  }

  /** Java decodes arguments by the locale, and a query with replaced letters would find nothing. */
  private static boolean wereMisread(String[] arguments) {
    return !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))
        && Arrays.stream(arguments).anyMatch(argument -> argument.indexOf(0xFFFD) >= 0);
  }

  private static int wrongCall(ParameterException failure, Streams streams) {
    streams.error(String.valueOf(failure.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, streams.err());
    streams.note("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return WRONG_CALL;
  }

  /** The version that the build wrote into the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"OXQL " + requireNonNullElse(version, "(not packaged)")};
    }
  }
}
