package org.oxql.storage.catalog;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Changes to a map of texts. A key with an empty value is removed. */
record Overrides(ImmutableMap<String, Optional<String>> values) {
  static final Overrides NONE = new Overrides(ImmutableMap.of());

  Overrides with(String key, @Nullable String value) {
    return new Overrides(
        ImmutableMap.<String, Optional<String>>builder()
            .putAll(values)
            .put(key, Optional.ofNullable(value))
            .buildKeepingLast());
  }

  /** These changes, but none to {@code key}. */
  Overrides without(String key) {
    return new Overrides(ImmutableMap.copyOf(Maps.filterKeys(values, each -> !each.equals(key))));
  }

  ImmutableSortedMap<String, String> over(ImmutableSortedMap<String, String> original) {
    SortedMap<String, String> changed = new TreeMap<>(original);
    values.forEach((key, value) -> changed.compute(key, (same, old) -> value.orElse(null)));
    return ImmutableSortedMap.copyOfSorted(changed);
  }
}
