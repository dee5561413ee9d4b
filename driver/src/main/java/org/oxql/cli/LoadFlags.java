package org.oxql.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of a load and of a new collection, as flags. The database checks their values. */
final class LoadFlags {
  private final Map<String, String> given = new LinkedHashMap<>();

  /** The flags that were given, by their names in SQL. */
  Map<String, String> given() {
    return given;
  }

  @Option(
      names = "--on-error",
      order = 1,
      paramLabel = "fail|skip",
      description = "At a bad file, store nothing (the default) or go on without it.")
  void onError(String value) {
    given.put("on_error", value);
  }

  @Option(
      names = "--encoding",
      order = 2,
      paramLabel = "NAME",
      description = "Read the files in this encoding.")
  void encoding(String value) {
    given.put("encoding", value);
  }

  @Option(
      names = "--dtd-path",
      order = 3,
      paramLabel = "FOLDER",
      description = "Look for DTDs here too.")
  void dtdPath(String value) {
    given.put("dtd_path", value);
  }

  @Option(
      names = "--catalog",
      order = 4,
      paramLabel = "FILE",
      description = "Find DTDs by this OASIS catalog.")
  void catalog(String value) {
    given.put("catalog", value);
  }

  @Option(
      names = "--html-entities",
      order = 5,
      description = "Accept &nbsp; and HTML's other names.")
  void htmlEntities(boolean value) {
    given.put("html_entities", String.valueOf(value));
  }

  @Option(names = "--split", order = 6, description = "Accept several documents in one file.")
  void split(boolean value) {
    given.put("split", String.valueOf(value));
  }

  @Option(names = "--strict", order = 7, description = "Refuse faults that are otherwise warnings.")
  void strict(boolean value) {
    given.put("strict", String.valueOf(value));
  }

  @Option(names = "--recover", order = 8, description = "Repair damaged files, with warnings.")
  void recover(boolean value) {
    given.put("recover", String.valueOf(value));
  }

  @Option(
      names = "--prefix",
      order = 9,
      paramLabel = "TEXT",
      description = "Put this before each name.")
  void prefix(String value) {
    given.put("prefix", value);
  }

  @Option(
      names = "--replace",
      order = 10,
      description = "Let a file replace another of the same name.")
  void replace(boolean value) {
    given.put("replace", String.valueOf(value));
  }

  @Option(
      names = "--comment",
      order = 11,
      paramLabel = "TEXT",
      description = "Record this with the versions.")
  void comment(String value) {
    given.put("comment", value);
  }

  @Option(
      names = "--schema",
      order = 12,
      paramLabel = "FILE",
      description = "Validate by this DTD or XSD.")
  void schema(String value) {
    given.put("schema", value);
  }

  @Option(
      names = "--fulltext",
      order = 13,
      negatable = true,
      fallbackValue = "true",
      description = "Build a word index (the default).")
  void fulltext(Boolean value) {
    given.put("fulltext", String.valueOf(value));
  }

  @Option(
      names = "--versions",
      order = 14,
      negatable = true,
      fallbackValue = "true",
      description = "Keep old versions (the default).")
  void versions(Boolean value) {
    given.put("versions", String.valueOf(value));
  }

  @Option(
      names = "--tables",
      order = 15,
      paramLabel = "data|schema",
      description = "Shape the tables by the data (the default) or by the schema.")
  void tables(String value) {
    given.put("tables", value);
  }

  @Option(
      names = "--types",
      order = 16,
      paramLabel = "infer|text|rich",
      description = "Infer the columns' types (the default), make all text, or infer more.")
  void types(String value) {
    given.put("types", value);
  }

  @Option(
      names = "--locale",
      order = 17,
      paramLabel = "TAG",
      description = "Read numbers and dates as this locale, such as de-DE, writes them.")
  void locale(String value) {
    given.put("locale", value);
  }

  @Option(
      names = "--nulls",
      order = 18,
      paramLabel = "TEXTS",
      description = "Read these texts as NULL, such as 'N/A|-'.")
  void nulls(String value) {
    given.put("nulls", value);
  }

  @Option(
      names = "--names",
      order = 19,
      paramLabel = "full|short",
      description = "Name columns by all their steps (the default) or by the last ones.")
  void names(String value) {
    given.put("names", value);
  }

  @Option(
      names = "--namespaces",
      order = 20,
      paramLabel = "respect|ignore",
      description = "Tell names apart by namespace (the default) or match local names.")
  void namespaces(String value) {
    given.put("namespaces", value);
  }
}
