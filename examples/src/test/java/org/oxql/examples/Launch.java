package org.oxql.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs programs as a user would: in a process of their own, from the root of the repository. */
final class Launch {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path JAR = ROOT.resolve("driver/target/oxql.jar");
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  record Outcome(int status, String out, String err) {}

  private Launch() {}

  /** The statement that loads a folder of samples. */
  static String load(String samples) {
    return "LOAD '" + ROOT.resolve("examples").resolve(samples) + "'";
  }

  static Outcome run(Path scratch, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path out = scratch.resolve("out.txt");
    Path err = scratch.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .directory(ROOT.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("ended").isTrue();
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
