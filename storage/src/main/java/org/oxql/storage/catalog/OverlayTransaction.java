package org.oxql.storage.catalog;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;

/** Changes an {@link Overlay} in place of the database. It takes no turn, and changes no data. */
public final class OverlayTransaction implements Transaction {
  private final StoreSnapshot stored;
  private final Consumer<Overlay> onCommit;
  private Overlay overlay;

  /** Takes over {@code stored}, which has no overlay. A commit hands on the changed overlay. */
  public OverlayTransaction(Snapshot stored, Overlay overlay, Consumer<Overlay> onCommit) {
    this.stored = (StoreSnapshot) stored;
    this.overlay = overlay;
    this.onCommit = onCommit;
  }

  private CatalogState state() {
    return overlay.over(stored.state());
  }

  @Override
  public Snapshot snapshot() {
    return stored.showing(state());
  }

  @Override
  public <T> T atomically(Supplier<T> action) {
    Overlay savepoint = overlay;
    try {
      return action.get();
    } catch (RuntimeException | Error failure) {
      overlay = savepoint;
      throw failure;
    }
  }

  @Override
  public void rollBackTo(Snapshot earlier) {
    throw new UnsupportedOperationException("Overlays are immutable: keep the earlier one.");
  }

  @Override
  public void setProperty(String key, @Nullable String value) {
    if (!Objects.equals(state().properties().get(key), value)) {
      overlay = overlay.withProperty(key, value);
    }
  }

  @Override
  public void setProperty(String collection, String key, @Nullable String value) {
    if (!Objects.equals(state().require(collection).properties().get(key), value)) {
      CollectionState target = stored.state().require(collection);
      overlay = overlay.withCollection(target, own -> own.withProperty(target, key, value));
    }
  }

  @Override
  public void setOption(String collection, String name, @Nullable String value) {
    if (!Objects.equals(state().require(collection).options().get(name), value)) {
      CollectionState target = stored.state().require(collection);
      overlay = overlay.withCollection(target, own -> own.withOption(target, name, value));
    }
  }

  @Override
  public void createCollection(String name, Map<String, String> options) {
    throw BaseDatabase.readOnly();
  }

  @Override
  public void dropCollection(String name) {
    throw BaseDatabase.readOnly();
  }

  @Override
  public DocumentBatch batch(String author, @Nullable String comment, Work work) {
    throw BaseDatabase.readOnly();
  }

  @Override
  public long purge(String collection, Work work) {
    throw BaseDatabase.readOnly();
  }

  @Override
  public void commit() {
    onCommit.accept(overlay);
    close();
  }

  @Override
  public void close() {
    stored.close();
  }
}
