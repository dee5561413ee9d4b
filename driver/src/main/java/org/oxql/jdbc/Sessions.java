package org.oxql.jdbc;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.adapter.PathPolicy;
import org.oxql.adapter.Session;
import org.oxql.adapter.Settings;
import org.oxql.adapter.XmlColumns;
import org.oxql.remote.Endpoint;
import org.oxql.remote.RemoteSession;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.catalog.Databases;
import org.oxql.storage.ingest.FileCache;
import org.oxql.storage.ingest.source.FileNames;

/** The one place where a URL becomes a session. The rest of the driver knows only the session. */
final class Sessions {
  private Sessions() {}

  /** A session, and what was noticed while opening it. */
  record Opened(Session session, List<String> warnings) {}

  static Opened open(ConnectionUrl url, PathPolicy files, Duration loginTimeout) {
    Work work = new Work();
    String file = url.get(Property.INIT);
    InitScript init = file.isEmpty() ? InitScript.NONE : InitScript.read(file);
    Session session = openSession(url, settings(url, files), loginTimeout, work);
    try {
      // Without the property, a remote session keeps what its server chose.
      if (url.properties().containsKey(Property.XML_COLUMNS)) {
        session.setXmlColumns(XmlColumns.valueOf(Ascii.toUpperCase(url.get(Property.XML_COLUMNS))));
      }
      init.run(session, work);
    } catch (RuntimeException | Error failure) {
      try (session) {
        throw failure;
      }
    }
    return new Opened(session, work.warnings());
  }

  private static Session openSession(
      ConnectionUrl url, Settings settings, Duration loginTimeout, Work work) {
    return switch (url.kind()) {
      case MEMORY ->
          Session.open(
              Databases.temporary(url.location().isEmpty() ? null : url.location()), settings);
      case FOLDER -> Session.open(openFolder(url, work), settings);
      case FILES -> Session.open(openFilesWithin(loginTimeout, url, work), settings);
      case HTTP, HTTPS -> openRemote(url, work);
    };
  }

  private static Session openRemote(ConnectionUrl url, Work work) {
    url.properties().keySet().stream()
        .filter(
            property ->
                property.isUpToServer() && !url.get(property).equals(property.defaultValue()))
        .forEach(
            property ->
                work.warn("The property " + property.key() + " is ignored: the server sets it."));
    Endpoint endpoint =
        new Endpoint(
            url.target(),
            url.get(Property.PASSWORD),
            FileNames.plain(url.get(Property.TRUST_STORE)),
            url.get(Property.TRUST_STORE_PASSWORD));
    return RemoteSession.open(endpoint, url.user(), url.isOn(Property.READ_ONLY), work);
  }

  private static Database openFolder(ConnectionUrl url, Work work) {
    Path folder = path(url.location());
    boolean salvage = url.isOn(Property.SALVAGE);
    return url.isOn(Property.READ_ONLY)
        ? Databases.openReadOnly(folder, salvage, work)
        : Databases.open(folder, salvage, work);
  }

  /** Indexing may take minutes, and until it ends the caller has no statement to cancel. */
  private static Database openFilesWithin(Duration loginTimeout, ConnectionUrl url, Work work) {
    work.setTimeout(loginTimeout);
    work.cancelOnInterruptOf(Thread.currentThread());
    try {
      return openFiles(url, work);
    } catch (OxqlException e) {
      throw switch (e.code()) {
        case CANCELLED -> new OxqlException(e.code(), "Connecting was interrupted.", e);
        case TIMED_OUT ->
            new OxqlException(
                e.code(),
                ("The files were not indexed within the login timeout of %d s. Raise it, or"
                        + " connect once without one to fill the cache.")
                    .formatted(loginTimeout.toSeconds()),
                e);
        default -> e;
      };
    } finally {
      work.setTimeout(Duration.ZERO);
      work.cancelOnInterruptOf(null);
    }
  }

  private static Database openFiles(ConnectionUrl url, Work work) {
    Map<String, String> options = new HashMap<>();
    url.properties()
        .forEach(
            (property, value) -> {
              if (property.isFileOption()) {
                options.put(property.key(), value);
              }
            });
    String cache = url.get(Property.CACHE);
    // files:///C:/xml, written like a file: URL, is no network path.
    String source = url.location().replaceFirst("^///", "/");
    return FileCache.open(source, options, cache.isEmpty() ? null : path(cache), work);
  }

  private static Settings settings(ConnectionUrl url, PathPolicy files) {
    long lockMillis = new BigDecimal(url.get(Property.LOCK_TIMEOUT)).movePointRight(3).longValue();
    return new Settings(
        url.user(),
        url.isOn(Property.READ_ONLY) || url.kind() == ConnectionUrl.Kind.FILES,
        url.isOn(Property.INDEXES),
        Duration.ofMillis(lockMillis),
        files);
  }

  private static Path path(String location) {
    try {
      return Path.of(FileNames.plain(location));
    } catch (InvalidPathException e) {
      throw new OxqlException(
          ErrorCode.CANNOT_OPEN, "'" + location + "' is not a path: " + e.getReason() + ".", e);
    }
  }
}
