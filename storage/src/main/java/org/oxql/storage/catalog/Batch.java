package org.oxql.storage.catalog;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.DocumentWriter;
import org.oxql.storage.Work;
import org.oxql.storage.document.DocumentVersion;

/** Routes a batch's documents to their collections, and keeps all their writers within budget. */
final class Batch implements DocumentBatch {
  private static final long MOST_IDLE_BYTES = 32 << 20;

  private final StoreTransaction transaction;
  private final Authorship authorship;
  private final Work work;
  private final Map<String, CollectionChange> changes =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private @Nullable CollectionChange lastWritten;

  Batch(StoreTransaction transaction, Authorship authorship, Work work) {
    this.transaction = transaction;
    this.authorship = authorship;
    this.work = work;
  }

  @Override
  public @Nullable DocumentVersion current(String collection, String name) {
    return transaction.state().collections().containsKey(collection)
        ? change(collection).current(name)
        : null;
  }

  @Override
  public DocumentWriter write(String collection, String name, String origin) {
    CollectionChange target = change(collection);
    if (target != lastWritten) {
      lastWritten = target;
      shrinkOthers(target);
    }
    return target.write(name, origin);
  }

  private void shrinkOthers(CollectionChange active) {
    List<CollectionChange> idle = changes.values().stream().filter(c -> c != active).toList();
    if (idle.stream().mapToLong(CollectionChange::bytesInMemory).sum() > MOST_IDLE_BYTES) {
      idle.forEach(CollectionChange::shrink);
    }
  }

  @Override
  public boolean delete(String collection, String name) {
    return change(collection).delete(name);
  }

  private CollectionChange change(String collection) {
    CollectionState base = transaction.state().require(collection);
    CollectionChange change = changes.get(collection);
    if (change == null || !change.continues(base)) {
      if (change != null) {
        change.close();
      }
      change = new CollectionChange(transaction.store(), base, authorship, work);
      changes.put(collection, change);
    }
    return change;
  }

  @Override
  public void apply() {
    int unused = transaction.atomically(this::applyAll);
  }

  private int applyAll() {
    changes.forEach(
        (name, change) -> {
          CollectionState latest = transaction.state().collections().get(name);
          if (latest != null && change.continues(latest) && change.hasChanges()) {
            transaction.moveTo(transaction.state().with(change.finish(latest)));
            change.close();
            new Compaction(transaction, name, work).tidy(change.releasedResources());
          }
        });
    return changes.size();
  }

  @Override
  public void close() {
    changes.values().forEach(CollectionChange::close);
    changes.clear();
  }
}
