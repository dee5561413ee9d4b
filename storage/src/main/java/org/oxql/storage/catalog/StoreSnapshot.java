package org.oxql.storage.catalog;

import static com.google.common.base.Preconditions.checkState;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;

/** A hold on one state of a store. */
final class StoreSnapshot implements Snapshot {
  private final Store store;
  private final CatalogState state;
  private final Supplier<Runnable> keepOpen;
  private final Runnable letClose;
  private final AtomicBoolean closed = new AtomicBoolean();

  /**
   * Takes over a hold on {@code state}.
   *
   * @param keepOpen keeps the store open for this snapshot, and returns what ends that
   */
  StoreSnapshot(Store store, CatalogState state, Supplier<Runnable> keepOpen) {
    this.store = store;
    this.state = state;
    this.keepOpen = keepOpen;
    this.letClose = keepOpen.get();
  }

  /** For a store that stays open as long as its handles do. */
  StoreSnapshot(Store store, CatalogState state) {
    this(store, state, () -> () -> {});
  }

  CatalogState state() {
    return state;
  }

  Store store() {
    return store;
  }

  @Override
  public List<StoredCollection> collections() {
    return Collections.unmodifiableList(state.collections().values().asList());
  }

  @Override
  public @Nullable StoredCollection collection(String name) {
    return state.collections().get(name);
  }

  @Override
  public SortedMap<String, String> properties() {
    return state.properties();
  }

  @Override
  public long generation() {
    return state.generation();
  }

  @Override
  public Snapshot retain() {
    return showing(state);
  }

  /** A snapshot of its own, of a state that has the same contents as this one's. */
  Snapshot showing(CatalogState other) {
    checkState(!closed.get(), "The snapshot is closed");
    return new StoreSnapshot(store, store.hold(other), keepOpen);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      store.release(state);
      letClose.run();
    }
  }
}
