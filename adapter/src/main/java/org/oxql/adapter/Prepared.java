package org.oxql.adapter;

import com.google.common.io.ByteSource;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;

/**
 * A statement that is ready to run, any number of times. It holds nothing that needs closing, and
 * follows changes to the tables that it names.
 *
 * <p>A parameter's value is null, a String, Number, Boolean, LocalDate, LocalTime, LocalDateTime,
 * {@code byte[]}, {@link ByteSource} or {@link XmlValue}, or an {@link InputStream} or {@link
 * Reader}, which is read once and not closed.
 */
public interface Prepared {
  /** Whether running it gives {@link Rows}. */
  boolean isQuery();

  /** The columns of its rows; none unless it is a query. */
  List<Column> columns();

  List<Column> parameters();

  /** Runs the statement. Rows are computed as they are read, under the same {@code work}. */
  Result execute(List<? extends @Nullable Object> parameters, Work work);

  /** Runs a statement that is no query once for each set of parameters: all of them, or none. */
  List<Result.Update> executeBatch(
      List<? extends List<? extends @Nullable Object>> parameterSets, Work work);
}
