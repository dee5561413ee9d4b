package org.oxql.server;

import java.sql.Connection;
import java.sql.SQLException;

/** What the server offers to the parts that answer its requests. The longest prefix wins. */
public interface Routes {
  /** Adds a route that needs the password, sent as HTTP Basic authentication. */
  void add(String pathPrefix, Route route);

  /** Adds a route that needs no password, and so must show nothing of the database without one. */
  void addPublic(String pathPrefix, Route route);

  /** A connection under the server's rules for changes and files, for the caller to close. */
  Connection connect(String user) throws SQLException;

  /** Compares in constant time. */
  boolean isPassword(String candidate);

  boolean isReadOnly();

  /** Whether requests arrive over TLS. */
  boolean isSecure();
}
