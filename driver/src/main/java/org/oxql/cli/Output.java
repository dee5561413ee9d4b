package org.oxql.cli;

import org.oxql.print.CsvPrinter;
import org.oxql.print.Printer;
import picocli.CommandLine.Option;

/** The flags that say how results are printed. */
final class Output {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, json or xml.")
  private Format format = Format.TABLE;

  @Option(
      names = "--no-formula-guard",
      description = "In CSV, put no apostrophe before text that a spreadsheet would run.")
  private boolean unguarded;

  Format format() {
    return format;
  }

  void setFormat(Format format) {
    this.format = format;
  }

  Printer printer(Streams streams) {
    return switch (format) {
      case TABLE -> new TablePrinter(streams, streams.resultWidth());
      case CSV -> new CsvPrinter(streams.out(), !unguarded);
      case JSON -> new JsonPrinter(streams.out());
      case XML -> new XmlPrinter(streams.out());
    };
  }
}
