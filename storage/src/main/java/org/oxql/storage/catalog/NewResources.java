package org.oxql.storage.catalog;

import com.google.common.collect.ImmutableMap;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import com.google.common.hash.HashingInputStream;
import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.store.ChunkOutput;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.ExtentWriter;

/** Stores the resources of a batch, each content once, as an extent of its own. */
final class NewResources implements AutoCloseable {
  private final Store store;
  private final ImmutableMap<HashCode, Extent> known;
  private final Map<HashCode, Extent> written = new HashMap<>();
  private final Map<HashCode, Extent> kept = new HashMap<>();

  private record Content(HashCode digest, long bytes) {}

  NewResources(Store store, ImmutableMap<HashCode, Extent> known) {
    this.store = store;
    this.known = known;
  }

  DocumentVersion.Resource add(String name, String mediaType, ByteSource source) {
    try {
      Content content = new Content(source.hash(Hashing.sha256()), source.size());
      if (!isStored(content)) {
        content = write(source);
      }
      return new DocumentVersion.Resource(name, mediaType, content.bytes(), content.digest());
    } catch (IOException e) {
      throw new OxqlException(
          ErrorCode.INPUT_OUTPUT, "Cannot read %s: %s.".formatted(name, e.getMessage()), e);
    }
  }

  private boolean isStored(Content content) {
    return known.containsKey(content.digest()) || written.containsKey(content.digest());
  }

  /** Returns what was really written, since a file may change between two readings. */
  private Content write(ByteSource source) throws IOException {
    try (ExtentWriter extent = store.blocks().newExtent()) {
      ChunkOutput chunks = new ChunkOutput(extent);
      Content content = copy(source, chunks);
      chunks.finish();
      if (!isStored(content)) {
        written.put(content.digest(), extent.finish());
      }
      return content;
    }
  }

  private static Content copy(ByteSource source, OutputStream target) throws IOException {
    try (HashingInputStream in = new HashingInputStream(Hashing.sha256(), source.openStream())) {
      long bytes = in.transferTo(target);
      return new Content(in.hash(), bytes);
    }
  }

  /** Notes that a finished document uses these resources. */
  void keep(List<DocumentVersion.Resource> used) {
    for (DocumentVersion.Resource resource : used) {
      Extent extent = written.get(resource.digest());
      if (extent != null) {
        kept.put(resource.digest(), extent);
      }
    }
  }

  /** The collection's resources after the batch; the caller now answers for the new extents. */
  ImmutableMap<HashCode, Extent> publish() {
    if (kept.isEmpty()) {
      return known;
    }
    written.keySet().removeAll(kept.keySet());
    return ImmutableMap.<HashCode, Extent>builder().putAll(known).putAll(kept).buildOrThrow();
  }

  @Override
  public void close() {
    store.discard(written.values());
    written.clear();
  }
}
