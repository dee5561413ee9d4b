package org.oxql.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.oxql.jdbc.Driver;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.catalog.Databases;
import org.oxql.storage.ingest.source.FileNames;
import org.oxql.storage.store.Folders;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The argument that says what to open: a JDBC URL, a database folder, or XML files. */
final class Where {
  private static final String FILES = "jdbc:oxql:files:";

  @Parameters(
      index = "0",
      paramLabel = "WHERE",
      description = "XML files (a file, folder, glob or archive), a database folder or a JDBC URL.")
  private String where = "";

  @Option(names = "--read-only", description = "Refuse changes; works beside a writing process.")
  private boolean readOnly;

  @Option(
      names = {"-p", "--property"},
      paramLabel = "NAME=VALUE",
      description = "A connection property, such as user, cache or indexes.")
  private Map<String, String> properties = new LinkedHashMap<>();

  @Option(
      names = "--init",
      paramLabel = "FILE",
      description = "Run the statements in this file first, on each connection.")
  private @Nullable String init;

  @Option(
      names = "--into",
      paramLabel = "COLLECTION",
      description = "Put all XML files into one collection, whatever their root.")
  private @Nullable String into;

  @Mixin private LoadFlags flags = new LoadFlags();

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** What a command means to do with what it opens. */
  enum Intent {
    READ,
    ANYTHING,
    /** Definitions are to be stored, so a read-only connection is no way round another writer. */
    DEFINE,
    /** A folder that does not exist becomes a database. */
    CREATE
  }

  static String databaseUrl(String where) {
    return isUrl(where) ? where : "jdbc:oxql:" + location(FileNames.plain(where));
  }

  private static boolean isUrl(String where) {
    return where.regionMatches(true, 0, "jdbc:", 0, "jdbc:".length());
  }

  /** Keeps a name such as {@code mem:} or {@code a;b} from being read as a part of the URL. */
  private static String location(String path) {
    return (path.matches("(?s)[A-Za-z]{2,}:.*") ? "./" : "") + path.replace(";", ";;");
  }

  static Connection connect(String url, Map<String, String> given, Streams streams)
      throws SQLException {
    Properties all = new Properties();
    all.putAll(given);
    Connection connection = new Driver().connect(url, all);
    if (connection == null) {
      throw new SQLException(
          "A JDBC URL must start with jdbc:oxql:.", ErrorCode.CANNOT_OPEN.state());
    }
    streams.warn(connection.getWarnings());
    return connection;
  }

  Connection open(Intent intent, Streams streams) throws SQLException {
    String url =
        isUrl(where) || isDatabase(intent) ? databaseUrl(where) : FILES + where.replace(";", ";;");
    Map<String, String> reading = new LinkedHashMap<>(flags.given());
    if (into != null) {
      reading.put("into", into);
    }
    if (!reading.isEmpty() && !Ascii.toLowerCase(url).startsWith(FILES)) {
      throw new ParameterException(
          requireNonNull(command).commandLine(),
          "Options for reading XML files do not apply to a database. Give them to 'oxql load'.");
    }
    Map<String, String> all = new LinkedHashMap<>(properties);
    all.putAll(reading);
    if (init != null) {
      all.put("init", init);
    }
    if (readOnly || intent == Intent.READ) {
      all.put("readOnly", "true");
    }
    try {
      return connect(url, all, streams);
    } catch (SQLException e) {
      if (intent != Intent.ANYTHING || !ErrorCode.DATABASE_IN_USE.state().equals(e.getSQLState())) {
        throw e;
      }
      streams.note(
          "Another process is writing to this database, so it is opened read-only."
              + " Views and ALTER statements are not stored.");
      all.put("readOnly", "true");
      return connect(url, all, streams);
    }
  }

  /** Whether the argument is a glob or a file's name, even if no such file exists. */
  boolean looksLikeFiles() {
    return !isUrl(where)
        && FileNames.plain(where).matches("(?is).*([*?\\[{].*|\\.(xml|zip|tar|gz|bz2|xz))");
  }

  /** The folder of the database; null if the argument names something else. */
  @Nullable Path databaseFolder() {
    File folder = new File(FileNames.plain(where.replaceFirst("(?i)^jdbc:oxql:([^;]*).*", "$1")));
    return folder.isDirectory() && Databases.isDatabase(folder.toPath()) ? folder.toPath() : null;
  }

  private boolean isDatabase(Intent intent) {
    File folder = new File(FileNames.plain(where));
    if (intent == Intent.CREATE && isAbsentOrEmpty(folder)) {
      return true;
    }
    return folder.isDirectory() && Databases.isDatabase(folder.toPath());
  }

  private static boolean isAbsentOrEmpty(File folder) {
    try {
      return !folder.exists() || Folders.isAbsentOrEmpty(folder.toPath());
    } catch (IOException unreadable) {
      return false;
    }
  }
}
