package org.oxql.adapter.path;

import java.util.ArrayDeque;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlNode;

/**
 * Numbers the nodes of a list as they stream by. Its length is found only on demand: by reading
 * ahead if the list is short, and otherwise by a second pass that keeps nothing.
 */
final class ContextList {
  private static final int MOST_READ_AHEAD = 1_024;
  private static final long UNKNOWN = -1;

  private final Supplier<Cursor<XmlNode>> nodes;
  private long size = UNKNOWN;

  ContextList(Supplier<Cursor<XmlNode>> nodes) {
    this.nodes = nodes;
  }

  Cursor<Focus> open() {
    return new Pass(nodes.get());
  }

  private final class Pass implements Cursor<Focus>, LongSupplier {
    private final Cursor<XmlNode> source;
    private @Nullable ArrayDeque<XmlNode> ahead;
    private long given;

    Pass(Cursor<XmlNode> source) {
      this.source = source;
    }

    @Override
    public @Nullable Focus next() {
      XmlNode node = ahead == null || ahead.isEmpty() ? source.next() : ahead.remove();
      return node == null ? null : new Focus(node, given++, this);
    }

    @Override
    public long getAsLong() {
      if (size == UNKNOWN) {
        ArrayDeque<XmlNode> read = new ArrayDeque<>();
        source.limit(MOST_READ_AHEAD).forEach(read::add);
        ahead = read;
        size = read.size() < MOST_READ_AHEAD ? given + read.size() : nodes.get().count();
      }
      return size;
    }
  }
}
