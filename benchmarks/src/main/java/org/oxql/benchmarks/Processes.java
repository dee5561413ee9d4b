package org.oxql.benchmarks;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs other programs. */
final class Processes {
  private Processes() {}

  static List<String> java(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Lists.asList(java, arguments);
  }

  static Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  /** The lines that a command prints; it must succeed. */
  static List<String> output(List<String> command) throws IOException, InterruptedException {
    Process process = start(command);
    try (BufferedReader reader = process.inputReader(UTF_8)) {
      List<String> lines = reader.lines().toList();
      checkState(process.waitFor() == 0, "This command failed: %s", command);
      return lines;
    }
  }
}
