package org.oxql.storage.segment;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.hash.HashCode;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.oxql.storage.column.Column;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.Extent;
import org.oxql.storage.summary.Summary;
import org.oxql.storage.term.TermSearch;

/** Everything that a collection stores at one moment. Immutable, and shared between threads. */
public final class Contents {
  private final Blocks blocks;
  private final Summary summary;
  private final List<Segment> segments;
  private final Ranges dead;
  private final ImmutableMap<HashCode, Extent> resources;

  /** Soft, since a hundred thousand open columns would fill a small heap. */
  private final Map<NodePath, SoftReference<Column>> columns = new ConcurrentHashMap<>();

  /**
   * Takes the parts as they are.
   *
   * @param segments in position order
   * @param dead the stored positions that are not in a current document
   * @param resources where each resource lies, by the digest of its content
   */
  public Contents(
      Blocks blocks,
      Summary summary,
      List<Segment> segments,
      Ranges dead,
      ImmutableMap<HashCode, Extent> resources) {
    this.blocks = blocks;
    this.summary = summary;
    this.segments = List.copyOf(segments);
    this.dead = dead;
    this.resources = resources;
  }

  public static Contents empty(Blocks blocks) {
    return new Contents(blocks, Summary.empty(), List.of(), Ranges.EMPTY, ImmutableMap.of());
  }

  public Blocks blocks() {
    return blocks;
  }

  public Summary summary() {
    return summary;
  }

  public List<Segment> segments() {
    return segments;
  }

  public Ranges dead() {
    return dead;
  }

  public ImmutableMap<HashCode, Extent> resources() {
    return resources;
  }

  /** The extents of all segments and resources. */
  public List<Extent> extents() {
    return Stream.concat(segments.stream().map(Segment::extent), resources.values().stream())
        .toList();
  }

  /** The ids of the root, and of the paths that lead to a stored node of any version. */
  public BitSet usedPaths() {
    BitSet used = new BitSet();
    segments.forEach(segment -> segment.addPathsTo(used));
    // The rows of a document that failed to load may have left ids that were never given out.
    used.clear(summary.paths().size(), Math.max(summary.paths().size(), used.length()));
    used.set(0);
    for (int id = used.length() - 1; id > 0; id = used.previousSetBit(id - 1)) {
      used.set(requireNonNull(summary.paths().get(id).parent()).id());
    }
    return used;
  }

  public Column column(NodePath path) {
    SoftReference<Column> kept = columns.get(path);
    Column column = kept == null ? null : kept.get();
    if (column == null) {
      column = openColumn(path);
      columns.put(path, new SoftReference<>(column));
    }
    return column;
  }

  private Column openColumn(NodePath path) {
    List<Column.Directory> directories = new ArrayList<>();
    for (Segment segment : segments) {
      Column.Directory directory = segment.directory(path);
      if (directory != null) {
        directories.add(directory);
      }
    }
    return new Column(blocks, directories);
  }

  public TermSearch search() {
    return new TermSearch(Lists.transform(segments, Segment::terms));
  }
}
