package org.oxql.adapter.sql.function;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers one result of a function, for an argument that seldom changes from row to row. */
public final class LastUsed<K, V> {
  private final Function<K, V> compute;
  private volatile Map.@Nullable Entry<K, V> last;

  public LastUsed(Function<K, V> compute) {
    this.compute = compute;
  }

  public V get(K key) {
    Map.Entry<K, V> entry = last;
    if (entry == null || !entry.getKey().equals(key)) {
      entry = Map.entry(key, compute.apply(key));
      last = entry;
    }
    return entry.getValue();
  }
}
