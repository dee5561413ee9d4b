package org.oxql.adapter.table.mapping;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;

/** Carries given names over when a collection forgets unused paths, and the rest get new ids. */
final class Renumbering {
  private record Step(@Nullable Integer parent, NodeKind kind, String written, String namespace) {
    static Step of(@Nullable Integer parent, NodePath path) {
      Name name = path.name();
      return new Step(parent, path.kind(), name.written(), name.namespace());
    }
  }

  private Renumbering() {}

  static boolean hasHappened(StoredCollection before, StoredCollection after) {
    return !before.summary().root().equals(after.summary().root());
  }

  /** The record of the names that {@code before} has given, by the ids of {@code after}. */
  static String givenNames(StoredCollection before, StoredCollection after, Work work) {
    String record = before.properties().getOrDefault(GivenNames.PROPERTY, "");
    GivenNames names = new GivenNames(record, NodePath::id, before.ignoresNamespaces());
    // A name is recorded under one of its paths, and that may be among the forgotten ones.
    names.recordUnderAllPaths();
    Mapping unused = new Inference(before.reader(work), names).mapping();
    names.renumber(newIds(before, after));
    return names.record();
  }

  private static Map<Integer, Integer> newIds(StoredCollection before, StoredCollection after) {
    Map<Step, Integer> present = new HashMap<>();
    for (NodePath path : after.summary().paths()) {
      present.put(Step.of(path.parent() == null ? null : path.parent().id(), path), path.id());
    }
    Map<Integer, Integer> ids = new HashMap<>();
    for (NodePath path : before.summary().paths()) {
      Integer parent = path.parent() == null ? null : ids.get(path.parent().id());
      Integer id = present.get(Step.of(parent, path));
      if (id != null) {
        ids.put(path.id(), id);
      }
    }
    return ids;
  }
}
