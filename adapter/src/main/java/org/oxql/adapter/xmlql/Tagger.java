package org.oxql.adapter.xmlql;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.document.StandaloneEvents;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;

/** Adds the tags, in one pass over the sorted rows of a translated query. */
final class Tagger {
  private final Translation query;
  private final PeekingIterator<@Nullable Object[]> rows;

  private Tagger(Translation query, List<@Nullable Object[]> rows) {
    this.query = query;
    this.rows = Iterators.peekingIterator(rows.iterator());
  }

  /** Streams the result. Copied nodes are read from the store as they are written. */
  static void write(Translation query, List<@Nullable Object[]> rows, XmlHandler handler) {
    XmlHandler declaring = new StandaloneEvents(handler);
    new Tagger(query, rows).run(new ElementContent(piece -> piece.emit(declaring)));
  }

  /** Throws what {@link #write} would throw for a bad name, without reading or writing a node. */
  static void checkNames(Translation query, List<@Nullable Object[]> rows) {
    new Tagger(query, rows).run(ElementContent.nowhere());
  }

  private void run(ElementContent document) {
    fill(query.template(), new Object[0], Map.of(), document);
    document.close();
  }

  private void fill(
      Template template,
      @Nullable Object[] row,
      Map<String, String> namespaces,
      ElementContent out) {
    if (template instanceof Template.Cell cell) {
      String text = cell.read(row);
      if (text != null) {
        out.add(handler -> handler.text(text));
      }
    } else if (template instanceof Template.Copy copy) {
      XmlNode element = ((XmlValue) requireNonNull(row[copy.column()])).node();
      out.add(handler -> copy(element, copy.withTags(), new WithoutBlanks(handler)));
    } else if (template instanceof Template.Sequence sequence) {
      sequence.parts().forEach(part -> fill(part, row, namespaces, out));
    } else if (template instanceof Template.Loop loop) {
      while (rows.hasNext() && query.blockOfRow().applyAsInt(rows.peek()) == loop.block()) {
        fill(loop.body(), requireNonNull(rows.next()), namespaces, out);
      }
    } else {
      build((Template.Element) template, row, namespaces, out);
    }
  }

  private void build(
      Template.Element element,
      @Nullable Object[] row,
      Map<String, String> namespaces,
      ElementContent out) {
    StartTag tag = new StartTag(query, element, row, namespaces);
    if (element.id().isEmpty()) {
      out.add(tag);
      ElementContent content = new ElementContent(out::add);
      element.content().forEach(child -> fill(child.template(), row, tag.inScope(), content));
      content.close();
      out.add(XmlHandler::endElement);
      return;
    }
    List<String> id = element.id().stream().map(cell -> requireNonNull(cell.read(row))).toList();
    ElementContent.Merged merged = out.merge(id, tag);
    merged.tag().complete(tag);
    // An item that is left out is filled all the same, which uses up the rows of its selects.
    for (Template.Child child : element.content()) {
      fill(child.template(), row, tag.inScope(), merged.placeFor(child));
    }
  }

  private static void copy(XmlNode element, boolean withTags, WithoutBlanks handler) {
    if (withTags) {
      StandaloneEvents.emit(element, handler);
    } else {
      element.children().forEachRemaining(child -> StandaloneEvents.emit(child, handler));
    }
  }
}
