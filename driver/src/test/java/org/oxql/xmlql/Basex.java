package org.oxql.xmlql;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.basex.core.Context;
import org.basex.core.StaticOptions;
import org.basex.query.QueryException;
import org.basex.query.QueryProcessor;

/** Runs XQuery on two documents, {@code $s} and {@code $o}, with the functions of library.xq. */
final class Basex implements AutoCloseable {
  private static final String LIBRARY = resource("library.xq");

  /** Options that are not read from a file are not written to one either. */
  private final Context context = new Context(new StaticOptions(false));

  static String resource(String name) {
    try {
      return Resources.toString(Resources.getResource("xmlql/" + name), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String run(String xquery, String shelf, String other) throws QueryException {
    try (QueryProcessor query =
        new QueryProcessor(LIBRARY + "serialize(" + xquery + ")", context)) {
      query.variable("shelf", shelf).variable("other", other);
      return query.value().toJava().toString();
    }
  }

  /** XML as {@link #run} would write it. */
  String normalize(String xml) throws QueryException {
    return run("parse-xml($shelf)", xml, "");
  }

  @Override
  public void close() {
    context.close();
  }
}
