package org.oxql.server;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.sql.SQLException;

/** Answers the requests below one path, after they have passed the server's guards. */
public interface Route {
  /** The user is the name that came with the password, and empty on a public route. */
  void handle(HttpExchange exchange, String user) throws IOException, SQLException;
}
