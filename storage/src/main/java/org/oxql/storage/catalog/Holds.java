package org.oxql.storage.catalog;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.oxql.storage.segment.Contents;
import org.oxql.storage.segment.Segment;
import org.oxql.storage.store.Extent;

/**
 * Counts who still needs which states, and so which extents. A state is held by the store while it
 * is the committed one, by a transaction while it is its latest, and by each open snapshot. The
 * caller synchronises.
 */
final class Holds {
  private final IdentityHashMap<Object, Integer> counts = new IdentityHashMap<>();

  void hold(Object needed) {
    if (counts.merge(needed, 1, Integer::sum) == 1) {
      partsOf(needed).forEach(this::hold);
    }
  }

  /** Gives up one hold, and adds the extents that nobody needs any more to {@code unneeded}. */
  void release(Object needed, List<Extent> unneeded) {
    if (counts.computeIfPresent(needed, (same, count) -> count == 1 ? null : count - 1) != null) {
      return;
    }
    if (needed instanceof Extent extent) {
      unneeded.add(extent);
    }
    partsOf(needed).forEach(part -> release(part, unneeded));
  }

  // Counting each level keeps a commit's cost to the parts that it replaced.
  private static Collection<?> partsOf(Object whole) {
    if (whole instanceof CatalogState state) {
      return state.collections().values().stream().map(CollectionState::contents).toList();
    } else if (whole instanceof Contents contents) {
      List<Object> parts = new ArrayList<>(Lists.transform(contents.segments(), Segment::extent));
      parts.add(contents.resources());
      return parts;
    } else if (whole instanceof Map<?, ?> resources) {
      return resources.values();
    }
    return List.of();
  }
}
