package org.oxql.storage.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;

/** Puts and deletions to be applied together, in order. */
public final class Changes {
  private final List<byte[]> keys = new ArrayList<>();
  private final List<byte @Nullable []> values = new ArrayList<>();

  public void put(byte[] key, byte[] value) {
    keys.add(key);
    values.add(value);
  }

  public void delete(byte[] key) {
    keys.add(key);
    values.add(null);
  }

  public void addAll(Changes later) {
    keys.addAll(later.keys);
    values.addAll(later.values);
  }

  public List<byte[]> keys() {
    return keys;
  }

  public boolean isEmpty() {
    return keys.isEmpty();
  }

  void addTo(WriteBatch batch) throws RocksDBException {
    for (int i = 0; i < keys.size(); i++) {
      byte[] value = values.get(i);
      if (value == null) {
        batch.delete(keys.get(i));
      } else {
        batch.put(keys.get(i), value);
      }
    }
  }
}
