package org.oxql.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder of XML files, and the name of the collection that it is loaded into. */
record Workload(String name, Path folder) {
  static final String BIBLIOGRAPHY = "dblp";
  static final String ORDERS = "orders";
  static final String PLAYS = "plays";

  /** Generates a workload under {@code home}, unless an earlier run has. */
  static Workload generated(String name, int megabytes, Path home) throws IOException {
    Path folder = home.resolve(name + "-" + megabytes);
    if (!Files.exists(folder)) {
      Path draft = Files.createDirectories(emptied(home.resolve("draft")));
      if (name.equals(ORDERS)) {
        Orders.write(draft, megabytes);
      } else {
        Bibliography.write(draft.resolve("dblp.xml"), megabytes);
      }
      Files.move(draft, folder);
    }
    return new Workload(name, folder);
  }

  List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(".xml")).sorted().toList();
    }
  }

  long bytes() throws IOException {
    return files().stream().mapToLong(file -> file.toFile().length()).sum();
  }

  static long sizeOf(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  /** Deletes a scratch folder of the benchmarks, and returns its path. */
  static Path emptied(Path folder) throws IOException {
    if (Files.exists(folder)) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return folder;
  }
}
