package org.oxql.storage.catalog;

import com.google.common.collect.ImmutableSortedMap;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.segment.Contents;

/** A transaction: a private chain of catalogue states, of which the last is published. */
final class StoreTransaction implements Transaction {
  private final Store store;
  private final CatalogState base;
  private CatalogState state;
  private boolean ended;
  private boolean freedSpace;

  /** The caller has taken the writer's turn, which ends with this transaction. */
  StoreTransaction(Store store) {
    this.store = store;
    this.base = store.holdCommitted();
    this.state = store.hold(base);
  }

  Store store() {
    return store;
  }

  CatalogState state() {
    if (ended) {
      throw new OxqlException(ErrorCode.INVALID_TRANSACTION_STATE, "The transaction has ended.");
    }
    return state;
  }

  void moveTo(CatalogState next) {
    CatalogState previous = state();
    state = store.hold(next);
    store.release(previous);
  }

  @Override
  public Snapshot snapshot() {
    return new StoreSnapshot(store, store.hold(state()));
  }

  @Override
  public <T> T atomically(Supplier<T> action) {
    CatalogState savepoint = store.hold(state());
    boolean done = false;
    try {
      T result = action.get();
      done = true;
      return result;
    } finally {
      if (!done && !ended) {
        moveTo(savepoint);
      }
      store.release(savepoint);
    }
  }

  @Override
  public void rollBackTo(Snapshot earlier) {
    moveTo(((StoreSnapshot) earlier).state());
  }

  @Override
  public void createCollection(String name, Map<String, String> options) {
    if (state().collections().containsKey(name)) {
      throw new OxqlException(
          ErrorCode.ALREADY_EXISTS, "A collection named " + name + " exists already.");
    }
    int id = state.collections().values().stream().mapToInt(CollectionState::id).max().orElse(0);
    moveTo(
        state.with(
            new CollectionState(
                id + 1,
                name,
                ImmutableSortedMap.copyOf(options),
                ImmutableSortedMap.of(),
                Contents.empty(store.blocks()),
                CollectionState.Totals.EMPTY)));
  }

  @Override
  public void dropCollection(String name) {
    CollectionState dropped = state().require(name);
    store.usedPositions().useUpTo(dropped, dropped.totals().nextPosition());
    moveTo(state.without(dropped));
    freedSpace = true;
    store.releaseReserve();
  }

  @Override
  public void setProperty(String key, @Nullable String value) {
    if (!Objects.equals(state().properties().get(key), value)) {
      moveTo(CatalogState.of(state.collections().values(), with(state.properties(), key, value)));
    }
  }

  @Override
  public void setProperty(String collection, String key, @Nullable String value) {
    CollectionState target = state().require(collection);
    if (!Objects.equals(target.properties().get(key), value)) {
      moveTo(state.with(target.withProperties(with(target.properties(), key, value))));
    }
  }

  @Override
  public void setOption(String collection, String name, @Nullable String value) {
    CollectionState target = state().require(collection);
    if (!Objects.equals(target.options().get(name), value)) {
      moveTo(state.with(target.withOptions(with(target.options(), name, value))));
    }
  }

  private static ImmutableSortedMap<String, String> with(
      ImmutableSortedMap<String, String> properties, String key, @Nullable String value) {
    return Overrides.NONE.with(key, value).over(properties);
  }

  @Override
  public DocumentBatch batch(String author, @Nullable String comment, Work work) {
    return new Batch(this, new Authorship(author, comment, Instant.now()), work);
  }

  @Override
  public long purge(String collection, Work work) {
    freedSpace = true;
    return atomically(() -> new Compaction(this, collection, work).purge());
  }

  @Override
  public void commit() {
    try {
      store.publish(base, state());
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    if (ended) {
      return;
    }
    ended = true;
    try {
      store.release(state);
      store.release(base);
      store.reclaim(freedSpace);
      store.refillReserve();
    } finally {
      store.endWriterTurn();
    }
  }
}
