package org.oxql.adapter.select;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.oxql.adapter.path.Prefixes;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.UnionCursor;

/**
 * Sets of a collection's current documents, with a bit for each in the order of their positions.
 * They are remembered and shared between threads, so a caller must not change one.
 */
final class DocumentSets {
  private static final int MAX_REMEMBERED = 256;

  /** A collection is a new instance after each change, so what was found for one stays true. */
  private static final Cache<StoredCollection, DocumentSets> KNOWN =
      CacheBuilder.newBuilder().weakKeys().softValues().build();

  private final long[] ends;
  private final Map<List<NodePath>, BitSet> byPaths = new ConcurrentHashMap<>();
  private final Map<String, Map<String, BitSet>> byPrefix = new ConcurrentHashMap<>();

  private DocumentSets(CollectionReader reader) {
    LongStream.Builder found = LongStream.builder();
    ColumnCursor documents = reader.column(reader.collection().summary().root());
    while (documents.next() != PostingCursor.END) {
      reader.work().step();
      found.add(documents.end());
    }
    this.ends = found.build().toArray();
  }

  static DocumentSets of(CollectionReader reader) {
    return remember(KNOWN.asMap(), reader.collection(), () -> new DocumentSets(reader));
  }

  /** A new set of the documents that are in both. */
  static BitSet both(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.and(other);
    return both;
  }

  /** A new set of the documents that are in the first but not in the second. */
  static BitSet without(BitSet kept, BitSet dropped) {
    BitSet rest = (BitSet) kept.clone();
    rest.andNot(dropped);
    return rest;
  }

  /** The bit of the current document that holds this position. */
  int around(long position) {
    int at = Arrays.binarySearch(ends, position);
    return at >= 0 ? at : -at - 1;
  }

  /** A new set of all the documents. */
  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, ends.length);
    return all;
  }

  /** The documents with a node on any of the paths. One position is read for each. */
  BitSet holding(CollectionReader reader, List<NodePath> paths) {
    return remember(byPaths, paths, () -> findHolding(reader, paths));
  }

  private BitSet findHolding(CollectionReader reader, List<NodePath> paths) {
    BitSet holding = new BitSet();
    PostingCursor nodes = new UnionCursor<>(paths.stream().map(reader::column).toList());
    for (long at = nodes.seek(0); at != PostingCursor.END; ) {
      reader.work().step();
      int document = around(at);
      holding.set(document);
      at = nodes.seek(ends[document] + 1);
    }
    return holding;
  }

  /** The documents whose root element declares a prefix, by the URI that it gives. */
  Map<String, BitSet> declaring(CollectionReader reader, String prefix) {
    return remember(byPrefix, prefix, () -> findDeclaring(reader, prefix));
  }

  private Map<String, BitSet> findDeclaring(CollectionReader reader, String prefix) {
    Map<String, BitSet> byUri = new LinkedHashMap<>();
    for (NodePath path : Prefixes.declarationsOnRoots(reader.collection().summary(), prefix)) {
      for (ColumnCursor uris = reader.column(path); uris.next() != PostingCursor.END; ) {
        reader.work().step();
        byUri.computeIfAbsent(uris.rawText(), uri -> new BitSet()).set(around(uris.position()));
      }
    }
    return byUri;
  }

  /** Computes outside any lock, so that no statement waits for another or fails with it. */
  private static <K, V> V remember(Map<K, V> known, K key, Supplier<V> compute) {
    V value = known.get(key);
    if (value == null) {
      if (known.size() >= MAX_REMEMBERED) {
        known.clear();
      }
      value = compute.get();
      known.put(key, value);
    }
    return value;
  }
}
