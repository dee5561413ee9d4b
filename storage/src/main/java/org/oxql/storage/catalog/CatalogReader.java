package org.oxql.storage.catalog;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.storage.column.DocumentRecord;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.segment.Contents;
import org.oxql.storage.segment.Ranges;
import org.oxql.storage.segment.Segment;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.Codes;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Failures;
import org.oxql.storage.store.KeyValueStore;
import org.oxql.storage.store.Keys;
import org.oxql.storage.summary.Counters;
import org.oxql.storage.summary.Shape;
import org.oxql.storage.summary.Summary;

/** Reads the catalogue that {@link CatalogWriter} describes; an instance takes one collection. */
final class CatalogReader {
  private final Blocks blocks;
  private final ImmutableSortedMap.Builder<String, String> properties =
      ImmutableSortedMap.naturalOrder();
  private final List<String> elementNames = new ArrayList<>();
  private final List<NodePath> paths = new ArrayList<>();
  private final List<Integer> codes = new ArrayList<>();
  private final List<Counters> counters = new ArrayList<>();
  private final List<Segment> segments = new ArrayList<>();
  private final List<Ranges.Range> dead = new ArrayList<>();
  private final ImmutableMap.Builder<HashCode, Extent> resources = ImmutableMap.builder();
  private ByteReader header = new ByteReader(new byte[0]);

  private CatalogReader(Blocks blocks) {
    this.blocks = blocks;
  }

  static CatalogState read(KeyValueStore store, Blocks blocks) {
    try {
      Map<Integer, CatalogReader> byId = new HashMap<>();
      byId.put(CatalogWriter.DATABASE, new CatalogReader(blocks));
      store.scan(
          new byte[] {Keys.CATALOG},
          new byte[] {Keys.CATALOG + 1},
          (key, value) -> {
            ByteReader item = new ByteReader(key, 1);
            byId.computeIfAbsent(item.readInt(), id -> new CatalogReader(blocks))
                .readEntry(item, new ByteReader(value));
            return true;
          });
      CatalogReader database = requireNonNull(byId.remove(CatalogWriter.DATABASE));
      List<CollectionState> collections = new ArrayList<>();
      byId.forEach((id, reader) -> collections.add(reader.collection(id)));
      return CatalogState.of(
          collections,
          ImmutableSortedMap.copyOfSorted(
              Maps.filterKeys(
                  database.properties.buildOrThrow(),
                  name -> !name.startsWith(Commit.PROPERTY_PREFIX))));
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw Failures.damaged(store.folder(), "its catalogue cannot be read", e);
    }
  }

  private void readEntry(ByteReader item, ByteReader value) {
    int letter = item.readByte();
    switch (letter) {
      case CatalogWriter.COLLECTION -> header = value;
      case CatalogWriter.DEAD -> dead.add(new Ranges.Range(item.readLong(), value.readNumber()));
      case CatalogWriter.PROPERTY -> properties.put(rest(item), rest(value));
      case CatalogWriter.ELEMENT_NAME -> elementNames.add(value.readString());
      case CatalogWriter.PATH -> readPath(item.readInt(), value);
      case CatalogWriter.RESOURCE ->
          resources.put(DocumentRecord.readDigest(item), Extent.read(value));
      case CatalogWriter.SEGMENT -> segments.add(Segment.read(blocks, value));
      default -> throw new IllegalArgumentException("Unknown entry " + letter);
    }
  }

  private static String rest(ByteReader in) {
    return new String(in.bytes(), in.offset(), in.bytes().length - in.offset(), UTF_8);
  }

  private void readPath(int id, ByteReader in) {
    checkArgument(id == paths.size(), "Path %s is out of sequence", id);
    NodeKind kind = Codes.constant(NodeKind.values(), in.readByte());
    int parent = in.readCount();
    Name name = Name.of(kind, in.readString(), in.readString());
    paths.add(new NodePath(id, id == 0 ? null : paths.get(parent), kind, name));
    codes.add(in.readCount());
    counters.add(Counters.read(in));
  }

  private CollectionState collection(int id) {
    Summary summary = new Summary(new Shape(paths, codes, elementNames), List.copyOf(counters));
    return new CollectionState(
        id,
        header.readString(),
        header.readStrings(),
        properties.buildOrThrow(),
        new Contents(blocks, summary, segments, Ranges.EMPTY.with(dead), resources.buildOrThrow()),
        new CollectionState.Totals(header.readNumber(), header.readNumber(), header.readNumber()));
  }
}
