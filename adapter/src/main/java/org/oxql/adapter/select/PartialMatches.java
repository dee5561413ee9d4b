package org.oxql.adapter.select;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Documents;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.StoredNode;

/**
 * Warns of names in XPath and XQL that miss stored documents only because of a prefix or a
 * namespace. The answer comes from the summary and not from the evaluation, so it does not depend
 * on the indexes. One instance serves one run of a statement.
 */
public final class PartialMatches {
  /** A statement that makes a new query for each row has only its first ones looked at. */
  private static final int MAX_CALLS = 256;

  /** For each call, the misses that it has not warned of yet, by the path of its context node. */
  private final Map<PathUse, Map<NodePath, List<Miss>>> pending = new HashMap<>();

  private final IdentityHashMap<PathSummary, ListMultimap<LocalName, NodePath>> peers =
      new IdentityHashMap<>();

  private final Set<PathUse> calls = new LinkedHashSet<>();
  private final Set<Warned> warned = new HashSet<>();

  private record Warned(String collection, PathUse use, Miss.QueryName name) {}

  private record LocalName(NodeKind kind, String name) {
    static LocalName of(NodePath path) {
      return new LocalName(path.kind(), path.name().local());
    }
  }

  /** Makes a call known before the first row, so that it can cover for its variants. */
  public void announce(PathUse use) {
    if (calls.size() < MAX_CALLS) {
      calls.add(use);
    }
  }

  /** Warns of all that a call misses from the nodes of some paths, which count as one table. */
  public void review(CollectionReader reader, PathUse use, List<NodePath> contexts) {
    Map<NodePath, List<Miss>> byPath = pending(use);
    if (byPath != null && !contexts.stream().allMatch(path -> isReviewed(use, path))) {
      find(reader, use, contexts).forEach(miss -> warn(reader, use, miss));
      contexts.forEach(path -> byPath.put(path, List.of()));
    }
  }

  /** Whether the call needs no {@link #review} for this path. */
  public boolean isReviewed(PathUse use, NodePath path) {
    Map<NodePath, List<Miss>> byPath = pending(use);
    return byPath == null || (byPath.containsKey(path) && byPath.get(path).isEmpty());
  }

  /** Warns if the call misses the document of this node. Cheap enough for every row. */
  public void visit(PathUse use, XmlNode context) {
    if (!(context instanceof StoredNode node)) {
      return;
    }
    CollectionReader reader = node.reader();
    List<Miss> misses = pending(reader, use, node.path());
    if (misses.isEmpty()) {
      return;
    }
    int document = DocumentSets.of(reader).around(node.position());
    for (Iterator<Miss> each = misses.iterator(); each.hasNext(); ) {
      Miss miss = each.next();
      if (miss.documents().get(document) && Documents.isCurrent(node)) {
        warn(reader, use, miss);
        each.remove();
      }
    }
  }

  /** Whether a {@link #visit} to a node of this path may still raise a warning. */
  public boolean mayWarn(CollectionReader reader, PathUse use, NodePath path) {
    return !pending(reader, use, path).isEmpty();
  }

  private List<Miss> find(CollectionReader reader, PathUse use, List<NodePath> contexts) {
    SheetGap.review(reader, use);
    return Misses.of(reader, use, calls.stream().filter(use::isVariantOf).toList(), contexts);
  }

  /** A name may miss from nodes of many names. The first of them speaks for all. */
  private void warn(CollectionReader reader, PathUse use, Miss miss) {
    if (warned.add(new Warned(reader.collection().name(), use, miss.name()))) {
      reader.work().warn(miss.warning(reader.collection()));
    }
  }

  private @Nullable Map<NodePath, List<Miss>> pending(PathUse use) {
    return pending.size() < MAX_CALLS
        ? pending.computeIfAbsent(use, same -> new HashMap<>())
        : pending.get(use);
  }

  private List<Miss> pending(CollectionReader reader, PathUse use, NodePath path) {
    Map<NodePath, List<Miss>> byPath = pending(use);
    if (byPath == null) {
      return List.of();
    }
    List<Miss> misses = byPath.get(path);
    if (misses == null) {
      List<NodePath> contexts = peers(reader.collection().summary(), use, path);
      misses = byPath.computeIfAbsent(contexts.get(0), first -> find(reader, use, contexts));
      byPath.put(path, misses);
    }
    return misses;
  }

  /** A single node does not tell its table, so all those of its local name are counted with it. */
  private List<NodePath> peers(PathSummary summary, PathUse use, NodePath path) {
    if (path.kind() == NodeKind.DOCUMENT || use.isContextFree()) {
      return List.of(summary.root());
    }
    return peers
        .computeIfAbsent(summary, same -> Multimaps.index(summary.paths(), LocalName::of))
        .get(LocalName.of(path));
  }
}
