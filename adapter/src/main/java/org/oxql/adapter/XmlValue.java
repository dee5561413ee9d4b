package org.oxql.adapter;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterators;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.StandaloneEvents;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;

/**
 * A value of the type XML: nodes, stored or in memory, of which nothing is read until it is asked
 * for. Values are equal, and ordered, as their XML text is.
 */
public final class XmlValue implements Comparable<XmlValue> {
  private final Iterable<? extends XmlNode> nodes;
  private final @Nullable XmlNode single;
  private final @Nullable String text;
  private @Nullable Consumer<XmlHandler> events;
  private final @Nullable Text source;

  /** XML text that is produced anew each time that it is read. */
  public interface Text {
    void writeTo(Appendable out) throws IOException;

    default String read() {
      StringBuilder whole = new StringBuilder();
      write(this, whole);
      return whole.toString();
    }
  }

  private XmlValue(
      Iterable<? extends XmlNode> nodes,
      @Nullable XmlNode single,
      @Nullable String text,
      @Nullable Text source) {
    this.source = source;
    this.nodes = nodes;
    this.single = single;
    this.text = text;
  }

  public static XmlValue of(XmlNode node) {
    return new XmlValue(List.of(node), node, null, null);
  }

  /** A sequence, which is iterated anew each time that it is read. */
  public static XmlValue ofAll(Iterable<? extends XmlNode> nodes) {
    return new XmlValue(nodes, null, null, null);
  }

  /** XML that is kept as it was written, and parsed only if its nodes are needed. */
  public static XmlValue ofText(String text, Supplier<XmlNode> parser) {
    return new XmlValue(parsedOnce(parser), null, text, out -> out.append(text));
  }

  /** A node that another process has serialised, which is parsed only if it is needed. */
  public static XmlValue ofWriter(Text source, Supplier<XmlNode> parser) {
    return new XmlValue(parsedOnce(parser), null, null, source);
  }

  private static Iterable<XmlNode> parsedOnce(Supplier<XmlNode> parser) {
    Supplier<XmlNode> parsed = Suppliers.memoize(parser::get);
    return () -> Iterators.singletonIterator(parsed.get());
  }

  /** A document that is streamed when it is written, and built only if its nodes are needed. */
  public static XmlValue ofEvents(Consumer<XmlHandler> events) {
    Supplier<XmlNode> built =
        Suppliers.memoize(
            () -> {
              TreeBuilder tree = new TreeBuilder();
              events.accept(tree);
              return tree.build();
            });
    XmlValue value = ofAll(() -> Iterators.singletonIterator(built.get()));
    value.events = events;
    return value;
  }

  /** Whether {@link #toString} costs nothing, since the value is held as text. */
  public boolean isText() {
    return text != null;
  }

  /** Whether asking for the nodes builds a document that writing it would only stream. */
  public boolean isStreamed() {
    return events != null;
  }

  public Iterable<? extends XmlNode> nodes() {
    return nodes;
  }

  /** The only node; for a sequence of none or several, a document node that holds their copies. */
  public XmlNode node() {
    if (single != null) {
      return single;
    }
    Iterator<? extends XmlNode> all = nodes.iterator();
    XmlNode first = all.hasNext() ? all.next() : null;
    if (first != null && !all.hasNext()) {
      return first;
    }
    TreeBuilder tree = new TreeBuilder();
    emitAsContent(tree);
    return tree.build();
  }

  /** Sends the nodes as the content of an element, where an attribute stands for its value. */
  public void emitAsContent(XmlHandler target) {
    for (XmlNode node : nodes) {
      if (node.kind().isInStartTag()) {
        target.text(node.rawText());
      } else {
        StandaloneEvents.emit(node, target);
      }
    }
  }

  /** Streams the XML text. An {@link IOException} is thrown as {@link UncheckedIOException}. */
  public void writeTo(Appendable out) {
    if (events != null) {
      events.accept(new XmlSerializer(out));
      return;
    }
    if (source == null) {
      nodes.forEach(node -> XmlSerializer.write(node, out));
    } else {
      write(source, out);
    }
  }

  private static void write(Text source, Appendable out) {
    try {
      source.writeTo(out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The XML text, in which each element declares the namespaces that it needs. */
  @Override
  public String toString() {
    if (text != null) {
      return text;
    }
    StringBuilder written = new StringBuilder();
    writeTo(written);
    return written.toString();
  }

  @Override
  public int compareTo(XmlValue other) {
    return isSameNode(other) ? 0 : toString().compareTo(other.toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof XmlValue value && compareTo(value) == 0;
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  private boolean isSameNode(XmlValue other) {
    return single != null && single.equals(other.single);
  }
}
