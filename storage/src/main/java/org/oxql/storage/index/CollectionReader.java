package org.oxql.storage.index;

import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.document.DocumentVersion;

/** Reads one collection of one snapshot. Used by one thread, while the snapshot is open. */
public interface CollectionReader {
  StoredCollection collection();

  Work work();

  /** The nodes of a path in current documents; for the summary's root, the document nodes. */
  ColumnCursor column(NodePath path);

  /** The same object in two states of a collection only if they have removed the same nodes. */
  Object removals();

  /** The document nodes of all kept versions, current ones and deletions included, oldest first. */
  Iterator<StoredNode> versions();

  /** The document node of the current document with this name. */
  @Nullable StoredNode document(String name);

  /** The document node of the current document with this id. */
  @Nullable StoredNode document(long id);

  /** The bytes that were stored for the version that {@code node} belongs to. */
  InputStream original(StoredNode node);

  InputStream resource(DocumentVersion.Resource resource);

  /**
   * From the value index: every node of {@code path} in a current document whose value is in {@code
   * range}, and perhaps others, such as elements that are not leaves. Callers test each one, unless
   * the index {@linkplain #isExact is exact}.
   *
   * @return null if there are more than {@code mostHits}, when a scan is cheaper
   */
  @Nullable PostingCursor values(NodePath path, ValueRange range, long mostHits);

  /**
   * Whether {@link #values} gives no other nodes than those in the range. Their values are then
   * texts that need no collapsing, plain numbers that a double holds, or dates without a time.
   */
  boolean isExact(NodePath path, ValueRange range);

  /** How many nodes {@link #values} would give for a range that {@linkplain #isExact is exact}. */
  long countValues(NodePath path, ValueRange range);

  /**
   * From the word index: every text node directly inside elements of {@code paths}, and every
   * attribute of {@code paths}, that holds the phrase, and perhaps others. Callers test each one.
   *
   * @return null without a word index, or if there are more than {@code mostHits}
   */
  @Nullable PostingCursor words(Set<NodePath> paths, List<WordQuery> phrase, long mostHits);
}
