package org.oxql.storage.ingest;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ingest.parse.Charsets;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.source.FileNames;

/**
 * The options of a load. The folder and the catalog are real paths.
 *
 * @param fence throws at a place that the load may not read, where a glob, link or catalog leads
 */
public record LoadOptions(
    boolean skipErrors,
    ParseSettings parsing,
    @Nullable Path dtdPath,
    @Nullable Path catalog,
    boolean split,
    String prefix,
    boolean replace,
    @Nullable String comment,
    Consumer<Path> fence) {

  public static final List<String> NAMES =
      List.of(
          "on_error",
          "encoding",
          "dtd_path",
          "catalog",
          "html_entities",
          "split",
          "strict",
          "recover",
          "prefix",
          "replace",
          "comment");

  /** Reads options by their names in any letter case; a flag is {@code true} or {@code false}. */
  public static LoadOptions parse(Map<String, String> given) {
    OptionReader options = new OptionReader(given, NAMES, "LOAD");
    return new LoadOptions(
        options.choice("on_error", "fail", "skip").equals("skip"),
        new ParseSettings(
            encoding(options),
            options.flag("html_entities"),
            options.flag("strict"),
            options.flag("recover"),
            false),
        existing(options, "dtd_path", Files::isDirectory, "folder"),
        existing(options, "catalog", Files::isRegularFile, "file"),
        options.flag("split"),
        Objects.requireNonNullElse(options.text("prefix"), ""),
        options.flag("replace"),
        options.text("comment"),
        path -> {});
  }

  public LoadOptions fencedBy(Consumer<Path> newFence) {
    return new LoadOptions(
        skipErrors, parsing, dtdPath, catalog, split, prefix, replace, comment, newFence);
  }

  private static @Nullable Charset encoding(OptionReader options) {
    String label = options.text("encoding");
    Charset charset = label == null ? null : Charsets.named(label);
    if (label != null && charset == null) {
      throw options.bad("encoding", "give a name such as UTF-8, windows-1252 or EUC-KR");
    }
    return charset;
  }

  private static @Nullable Path existing(
      OptionReader options, String name, Predicate<Path> test, String kind) {
    String text = options.text(name);
    if (text == null) {
      return null;
    }
    try {
      Path path = FileNames.path(text).toRealPath();
      if (test.test(path)) {
        return path;
      }
      throw options.bad(name, "it must name a " + kind);
    } catch (IOException e) {
      throw options.bad(name, "there is no such " + kind);
    }
  }
}
