package org.oxql.storage.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.oxql.storage.store.Changes;
import org.oxql.storage.store.KeyValueStore;

/**
 * A commit's number and time. Each commit writes its own and deletes the one before, so a store
 * holds exactly one, unless commits are missing in between. The first also leaves number 0, which
 * stays, so that a gap at the very start shows as well. To a driver that does not count commits it
 * is a property of the database, such as {@code commit:210} with the value {@code 1767225600000},
 * and is left alone.
 */
record Commit(long number, Instant time) {
  static final Commit NONE = new Commit(0, Instant.EPOCH);
  static final String PROPERTY_PREFIX = "commit:";

  /**
   * The last commit of each unbroken run in a store, oldest first. {@link #NONE} ends an empty run.
   */
  static List<Commit> readAll(KeyValueStore store) {
    List<Commit> commits = new ArrayList<>();
    byte[] start = CatalogWriter.databaseProperty(PROPERTY_PREFIX);
    store.scan(
        start,
        CatalogWriter.databaseProperty(PROPERTY_PREFIX + Character.MAX_VALUE),
        (key, value) -> {
          long number =
              Long.parseLong(new String(key, start.length, key.length - start.length, UTF_8));
          long millis = Long.parseLong(new String(value, UTF_8));
          commits.add(new Commit(number, Instant.ofEpochMilli(millis)));
          return true;
        });
    commits.sort(Comparator.comparingLong(Commit::number));
    if (!commits.remove(NONE) || commits.isEmpty()) {
      commits.add(0, NONE);
    }
    return commits;
  }

  /** Makes {@code changes} the commit after this one. */
  Commit next(Changes changes) {
    Commit next = new Commit(number + 1, Instant.now());
    if (number == 0) {
      addTo(changes);
    } else {
      changes.delete(key());
    }
    next.addTo(changes);
    return next;
  }

  private void addTo(Changes changes) {
    changes.put(key(), Long.toString(time.toEpochMilli()).getBytes(UTF_8));
  }

  private byte[] key() {
    return CatalogWriter.databaseProperty(PROPERTY_PREFIX + number);
  }
}
