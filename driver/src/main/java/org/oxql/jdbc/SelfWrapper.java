package org.oxql.jdbc;

import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/** A JDBC object that wraps nothing but itself. */
abstract class SelfWrapper implements Wrapper {
  protected SelfWrapper() {}

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw Errors.of(ErrorCode.BAD_OPTION, "This object does not implement " + type + ".");
    }
    return type.cast(this);
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) {
    return type != null && type.isInstance(this);
  }
}
