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
   * From the value index: every node of {@code path} whose value is in {@code range}, and perhaps
   * others, such as elements that are not leaves and nodes of old versions. Callers test each one.
   *
   * @return null if there are more than {@code mostHits}, when a scan is cheaper
   */
  @Nullable PostingCursor values(NodePath path, ValueRange range, long mostHits);

  /**
   * From the value index alone: exactly the nodes of {@code path} in current documents that have
   * this text.
   *
   * @return null if the index cannot tell without the nodes, or has more than {@code mostHits}
   */
  @Nullable PostingCursor withText(NodePath path, String text, long mostHits);

  /**
   * From the word index: every text node directly inside elements of {@code paths}, and every
   * attribute of {@code paths}, that holds the phrase, and perhaps others. Callers test each one.
   *
   * @return null without a word index, or if there are more than {@code mostHits}
   */
  @Nullable PostingCursor words(Set<NodePath> paths, List<WordQuery> phrase, long mostHits);
}
