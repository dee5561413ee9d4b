package org.oxql.storage.ingest.parse;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts the repairs made to one document. */
final class Repairs {
  private final Map<Notice.Kind, Notice> byKind = new EnumMap<>(Notice.Kind.class);

  void add(Notice.Kind kind) {
    add(kind, "");
  }

  void add(Notice.Kind kind, String detail) {
    byKind.merge(kind, new Notice(kind, "", 1, detail), Notice::plus);
  }

  /** One notice for each kind, which names no file yet. */
  List<Notice> notices() {
    return List.copyOf(byKind.values());
  }
}
