package org.oxql.storage.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.segment.Contents;
import org.oxql.storage.segment.Ranges;
import org.oxql.storage.segment.Segment;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.Changes;
import org.oxql.storage.store.Codes;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Keys;
import org.oxql.storage.summary.Counters;
import org.oxql.storage.summary.Summary;

/**
 * Writes the difference between two states of the catalogue, so that a commit costs what it
 * changed. A key is {@code 00}, a collection's id (4 bytes; 0 for the database), a letter, and an
 * item:
 *
 * <pre>
 *   letter  item                value
 *   C       none                name, options, next position, next document id, original bytes
 *   D       first position (8)  last position of a dead range
 *   K       key (UTF-8)         a property's value (UTF-8)
 *   N       element code (4)    the name as written
 *   P       path id (4)         kind (1), parent id, name, namespace, type code, {@link Counters}
 *   R       digest (32)         a resource's extent
 *   S       start (8)           a {@link Segment}
 * </pre>
 */
final class CatalogWriter {
  static final int DATABASE = 0;
  static final char COLLECTION = 'C';
  static final char DEAD = 'D';
  static final char PROPERTY = 'K';
  static final char ELEMENT_NAME = 'N';
  static final char PATH = 'P';
  static final char RESOURCE = 'R';
  static final char SEGMENT = 'S';

  private final Changes changes = new Changes();

  private CatalogWriter() {}

  static Changes difference(CatalogState before, CatalogState after) {
    CatalogWriter writer = new CatalogWriter();
    writer.writeProperties(DATABASE, before.properties(), after.properties());
    Map<Integer, CollectionState> old = byId(before);
    Map<Integer, CollectionState> now = byId(after);
    old.forEach(
        (id, collection) -> {
          if (!isContinued(collection, now.get(id))) {
            writer.remove(collection);
          }
        });
    now.forEach(
        (id, collection) -> {
          CollectionState previous = old.get(id);
          writer.write(isContinued(collection, previous) ? previous : null, collection);
        });
    return writer.changes;
  }

  /** An id may be dropped and given out again in one transaction; the root path tells. */
  private static boolean isContinued(CollectionState one, @Nullable CollectionState other) {
    return other != null && one.summary().root().equals(other.summary().root());
  }

  private static Map<Integer, CollectionState> byId(CatalogState state) {
    return state.collections().values().stream()
        .collect(Collectors.toMap(CollectionState::id, collection -> collection));
  }

  private void remove(CollectionState collection) {
    CatalogWriter all = new CatalogWriter();
    all.write(null, collection);
    all.changes.keys().forEach(changes::delete);
  }

  private void write(@Nullable CollectionState before, CollectionState after) {
    if (after.equals(before)) {
      return;
    }
    int id = after.id();
    CollectionState.Totals totals = after.totals();
    ByteWriter header = new ByteWriter().putString(after.name()).putStrings(after.options());
    header.putNumber(totals.nextPosition()).putNumber(totals.nextDocumentId());
    put(key(id, COLLECTION), header.putNumber(totals.originalBytes()));
    writeProperties(id, before == null ? Map.of() : before.properties(), after.properties());
    Contents old = before == null ? Contents.empty(after.contents().blocks()) : before.contents();
    writeSummary(id, old.summary(), after.summary());
    writeContents(id, old, after.contents());
  }

  private void writeProperties(int id, Map<String, String> before, Map<String, String> after) {
    writeEntries(
        before,
        after,
        name -> key(id, PROPERTY).put(name.getBytes(UTF_8)),
        (value, out) -> out.put(value.getBytes(UTF_8)));
  }

  private void writeSummary(int id, Summary before, Summary after) {
    List<String> names = after.shape().elementNames();
    for (int i = before.shape().elementNames().size(); i < names.size(); i++) {
      put(key(id, ELEMENT_NAME).putInt(i + 1), new ByteWriter().putString(names.get(i)));
    }
    for (NodePath path : after.paths()) {
      Counters counters = after.statistics(path);
      if (path.id() >= before.paths().size() || counters != before.counters().get(path.id())) {
        NodePath parent = requireNonNullElse(path.parent(), path);
        ByteWriter value = new ByteWriter().putByte(Codes.of(path.kind())).putNumber(parent.id());
        value.putString(path.name().written()).putString(path.name().namespace());
        counters.write(value.putNumber(after.shape().codes().get(path.id())));
        put(key(id, PATH).putInt(path.id()), value);
      }
    }
  }

  private void writeContents(int id, Contents before, Contents after) {
    writeEntries(
        Maps.uniqueIndex(before.segments(), Segment::start),
        Maps.uniqueIndex(after.segments(), Segment::start),
        start -> key(id, SEGMENT).putLong(start),
        Segment::write);
    writeEntries(
        before.resources(),
        after.resources(),
        digest -> key(id, RESOURCE).put(digest.asBytes()),
        Extent::write);
    if (before.dead() != after.dead()) {
      writeEntries(
          Maps.uniqueIndex(before.dead().asList(), Ranges.Range::first),
          Maps.uniqueIndex(after.dead().asList(), Ranges.Range::first),
          first -> key(id, DEAD).putLong(first),
          (range, out) -> out.putNumber(range.last()));
    }
  }

  private <K, V> void writeEntries(
      Map<K, V> before,
      Map<K, V> after,
      Function<K, ByteWriter> keyOf,
      BiConsumer<V, ByteWriter> encode) {
    if (before.equals(after)) {
      return;
    }
    for (K item : before.keySet()) {
      if (!after.containsKey(item)) {
        changes.delete(keyOf.apply(item).toArray());
      }
    }
    after.forEach(
        (item, value) -> {
          if (!value.equals(before.get(item))) {
            ByteWriter encoded = new ByteWriter();
            encode.accept(value, encoded);
            put(keyOf.apply(item), encoded);
          }
        });
  }

  static byte[] databaseProperty(String name) {
    return key(DATABASE, PROPERTY).put(name.getBytes(UTF_8)).toArray();
  }

  private static ByteWriter key(int id, char letter) {
    return new ByteWriter().putByte(Keys.CATALOG).putInt(id).putByte(letter);
  }

  private void put(ByteWriter key, ByteWriter value) {
    changes.put(key.toArray(), value.toArray());
  }
}
