package org.oxql.adapter.sql;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataTypeSystem;

/**
 * Makes the types of one plan. Inside a plan values have Calcite's classes: a DATE is an Integer of
 * days since 1970, a TIMESTAMP a Long of milliseconds, and a BLOB, which is a VARBINARY without a
 * length, a {@code ByteString}.
 */
public final class SqlTypes extends JavaTypeFactoryImpl {
  public SqlTypes() {
    super(RelDataTypeSystem.DEFAULT);
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_16LE;
  }
}
