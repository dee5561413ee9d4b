package org.oxql.storage.catalog;

import com.google.common.collect.ImmutableSortedMap;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.reader.ContentsReader;
import org.oxql.storage.segment.Contents;
import org.oxql.storage.summary.Summary;

/** One collection at one moment. */
record CollectionState(
    int id,
    String name,
    ImmutableSortedMap<String, String> options,
    ImmutableSortedMap<String, String> properties,
    Contents contents,
    Totals totals)
    implements StoredCollection {

  /** The property that holds {@link #renumberings}. */
  static final String RENUMBERINGS = "paths.renumberings";

  /** What the next document gets, and the size of the current originals. */
  record Totals(long nextPosition, long nextDocumentId, long originalBytes) {
    static final Totals EMPTY = new Totals(1, 1, 0);
  }

  CollectionState withOptions(ImmutableSortedMap<String, String> changed) {
    return new CollectionState(id, name, changed, properties, contents, totals);
  }

  CollectionState withProperties(ImmutableSortedMap<String, String> changed) {
    return new CollectionState(id, name, options, changed, contents, totals);
  }

  CollectionState withContents(Contents changed, Totals changedTotals) {
    return new CollectionState(id, name, options, properties, changed, changedTotals);
  }

  /** How often the paths have got new ids, because unused ones were forgotten. */
  long renumberings() {
    return Long.parseLong(properties.getOrDefault(RENUMBERINGS, "0"));
  }

  @Override
  public Summary summary() {
    return contents.summary();
  }

  @Override
  public long documentCount() {
    return summary().statistics(summary().root()).count();
  }

  @Override
  public long originalBytes() {
    return totals.originalBytes();
  }

  @Override
  public long storedBytes() {
    return contents.extents().stream().mapToLong(contents.blocks()::storedBytes).sum();
  }

  @Override
  public int segmentCount() {
    return contents.segments().size();
  }

  @Override
  public ContentsReader reader(Work work) {
    return new ContentsReader(this, contents, work);
  }
}
