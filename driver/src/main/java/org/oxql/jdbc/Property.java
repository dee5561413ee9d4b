package org.oxql.jdbc;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import java.sql.DriverPropertyInfo;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The connection properties. Those marked for files are the options of a collection and a load. */
enum Property {
  USER("user", Kind.TEXT, "", "The author of new versions; by default the system's user name."),
  PASSWORD("password", Kind.TEXT, "", "The server's password; not needed for a local database."),
  TRUST_STORE("trustStore", Kind.TEXT, "", "https: a keystore with the server's certificate."),
  TRUST_STORE_PASSWORD("trustStorePassword", Kind.TEXT, "", "https: that keystore's password."),
  READ_ONLY("readOnly", Kind.FLAG, "false", "Refuses changes; works beside a writing process."),
  SALVAGE("salvage", Kind.FLAG, "false", "Opens a damaged database without what it has lost."),
  INDEXES("indexes", Kind.FLAG, "true", "With false, queries are answered by navigation alone."),
  LOCK_TIMEOUT("lockTimeout", Kind.SECONDS, "30", "How many seconds a writer waits for its turn."),
  INIT("init", Kind.TEXT, "", "A file of statements that each connection runs first."),
  XML_COLUMNS("xml_columns", Kind.XML_COLUMNS, "xml", "How XML columns show: xml, text or hidden."),
  CACHE("cache", Kind.TEXT, "", "files: the folder for indexes; by default the user's cache."),

  SCHEMA("schema", Kind.OPTION, "", "files: a DTD or XSD that documents must be valid against."),
  FULLTEXT("fulltext", Kind.OPTION, "true", "files: whether a word index is built."),
  VERSIONS("versions", Kind.OPTION, "true", "files: whether old versions are kept."),
  TABLES("tables", Kind.OPTION, "data", "files: what shapes the tables, data or schema."),
  TYPES("types", Kind.OPTION, "infer", "files: how columns are typed: infer, text or rich."),
  LOCALE("locale", Kind.OPTION, "", "files: the locale of numbers and dates, such as de-DE."),
  NULLS("nulls", Kind.OPTION, "", "files: the texts that stand for NULL, parted by |."),
  NAMES("names", Kind.OPTION, "full", "files: how columns are named, full or short."),
  NAMESPACES("namespaces", Kind.OPTION, "respect", "files: respect namespaces, or ignore them."),
  INTO("into", Kind.OPTION, "", "files: one collection for all documents, whatever their root."),
  ON_ERROR("on_error", Kind.OPTION, "fail", "files: fail at a bad file, or skip it."),
  ENCODING("encoding", Kind.OPTION, "", "files: the encoding, whatever the files declare."),
  DTD_PATH("dtd_path", Kind.OPTION, "", "files: another folder with DTDs and entities."),
  CATALOG("catalog", Kind.OPTION, "", "files: an OASIS catalog that locates DTDs and entities."),
  HTML_ENTITIES("html_entities", Kind.OPTION, "false", "files: accept HTML's entity names."),
  SPLIT("split", Kind.OPTION, "false", "files: accept several documents in one file."),
  STRICT("strict", Kind.OPTION, "false", "files: refuse faults that are otherwise warnings."),
  RECOVER("recover", Kind.OPTION, "false", "files: repair damaged files, with warnings."),
  PREFIX("prefix", Kind.OPTION, "", "files: text to put before each document's name."),
  REPLACE("replace", Kind.OPTION, "false", "files: let a file replace another of its name."),
  COMMENT("comment", Kind.OPTION, "", "files: a comment to record with the versions.");

  private enum Kind {
    TEXT,
    FLAG,
    SECONDS,
    XML_COLUMNS,
    /** Checked by the loader. */
    OPTION
  }

  private final String key;
  private final Kind kind;
  private final String defaultValue;
  private final String description;

  Property(String key, Kind kind, String defaultValue, String description) {
    this.key = key;
    this.kind = kind;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  /** The property of this name, ignoring case. */
  static @Nullable Property named(String name) {
    for (Property property : values()) {
      if (Ascii.equalsIgnoreCase(property.key, name)) {
        return property;
      }
    }
    return null;
  }

  String key() {
    return key;
  }

  String defaultValue() {
    return defaultValue;
  }

  /** Whether it says something about the database, which only a server's operator may. */
  boolean isUpToServer() {
    return isFileOption()
        || this == INDEXES
        || this == LOCK_TIMEOUT
        || this == CACHE
        || this == SALVAGE;
  }

  boolean isFileOption() {
    return kind == Kind.OPTION;
  }

  /** The value in its usual spelling; throws if this property cannot have it. */
  String check(String value) {
    return switch (kind) {
      case TEXT, OPTION -> value;
      case FLAG -> require(value, "true|false", "true or false");
      case XML_COLUMNS -> require(value, "xml|text|hidden", "xml, text or hidden");
      case SECONDS -> require(value, "\\d{1,9}(\\.\\d{1,3})?", "a number of seconds");
    };
  }

  private String require(String value, String pattern, String expected) {
    String plain = Ascii.toLowerCase(value.strip());
    if (!plain.matches(pattern)) {
      throw new OxqlException(
          ErrorCode.BAD_OPTION,
          "The property " + key + " must be " + expected + ", not '" + value + "'.");
    }
    return plain;
  }

  DriverPropertyInfo describe(@Nullable String given) {
    DriverPropertyInfo info = new DriverPropertyInfo(key, requireNonNullElse(given, defaultValue));
    info.description = description;
    if (defaultValue.matches("true|false")) {
      info.choices = new String[] {"true", "false"};
    }
    return info;
  }
}
