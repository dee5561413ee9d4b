package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.value.Values;

/** The values that one call of a function was given, converted as its signature asks. */
public final class Arguments {
  private final Execution execution;
  private final @Nullable Object[] values;

  Arguments(Execution execution, @Nullable Object[] values) {
    this.execution = execution;
    this.values = values;
  }

  public Execution execution() {
    return execution;
  }

  public int count() {
    return values.length;
  }

  /** All values; the caller must not change them. */
  public @Nullable Object[] all() {
    return values;
  }

  public @Nullable Object orNull(int place) {
    return values[place];
  }

  public Object get(int place) {
    return requireNonNull(values[place]);
  }

  public String text(int place) {
    return (String) get(place);
  }

  public String text(int place, String absent) {
    return place < values.length ? text(place) : absent;
  }

  public long whole(int place) {
    return Values.number(get(place)).longValue();
  }

  /** A whole number; one beyond the range of int counts as that range's end. */
  public int integer(int place) {
    return Ints.saturatedCast(whole(place));
  }

  public XmlValue xml(int place) {
    return (XmlValue) get(place);
  }
}
