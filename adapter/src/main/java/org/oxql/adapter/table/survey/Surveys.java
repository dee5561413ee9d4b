package org.oxql.adapter.table.survey;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.select.SelectionCursor;
import org.oxql.adapter.select.Selections;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PostingCursor;

/**
 * Surveys paths on demand, and remembers the result for as long as a path does not change. A column
 * of text is known after a few values; one of numbers or dates is read once, and from then on only
 * the nodes that were added.
 */
public final class Surveys {
  /** An element around this many nodes is no number or date, and may be too long to read. */
  private static final int MAX_SPAN = 1_000;

  private static final Cache<NodePath, Map<Notation, Known>> KNOWN =
      CacheBuilder.newBuilder().weakKeys().build();
  private static final Cache<List<Object>, Survey> SELECTED =
      CacheBuilder.newBuilder().maximumSize(1_000).build();

  /**
   * A survey, and the state that it is of.
   *
   * @param last the position of the last node read, or -1
   * @param document the version that holds it, since a rollback frees positions for another
   */
  private record Known(
      Survey survey,
      PathStatistics statistics,
      Object removals,
      long last,
      @Nullable DocumentVersion document) {}

  private Surveys() {}

  /** The survey of all the values on some paths. */
  public static Survey of(CollectionReader reader, Collection<NodePath> paths) {
    Notation notation = Notation.of(reader.collection());
    Survey all = new Survey(notation);
    for (NodePath path : paths) {
      if (!all.isSettled()) {
        all.addAll(of(reader, path, notation));
      }
    }
    return all;
  }

  /** The survey of the nodes that a query, given by its text, selects from the rows of a path. */
  public static Survey ofSelected(
      CollectionReader reader, String query, NodePath rows, Selection selection) {
    return ofSelected(reader, query, List.of(rows), List.of(selection));
  }

  /** The same for the rows of several paths. */
  public static Survey ofSelected(
      CollectionReader reader, String query, List<NodePath> rows, List<Selection> selections) {
    StoredCollection collection = reader.collection();
    // A document's rows are counted anew whenever anything in it changes.
    List<Object> state =
        List.of(
            query,
            collection.options(),
            rows.stream().map(collection.summary()::statistics).toList(),
            selections.stream().map(Selection::path).toList());
    Survey survey = SELECTED.getIfPresent(state);
    if (survey == null) {
      survey = new Survey(Notation.of(collection));
      for (Selection selection : selections) {
        InnerText text = new InnerText(collection.summary(), selection.path());
        SelectionCursor nodes = Selections.open(reader, selection, true);
        while (!survey.isSettled() && nodes.next() != PostingCursor.END) {
          reader.work().step();
          survey.add(text.of(nodes.column()));
        }
      }
      SELECTED.put(state, survey);
    }
    return survey;
  }

  private static Survey of(CollectionReader reader, NodePath path, Notation notation) {
    Map<Notation, Known> byNotation =
        KNOWN.asMap().computeIfAbsent(path, absent -> new ConcurrentHashMap<>());
    Known known = byNotation.get(notation);
    if (known == null
        || !known.statistics().equals(reader.collection().summary().statistics(path))) {
      known = read(reader, path, notation, known);
      byNotation.put(notation, known);
    }
    return known.survey();
  }

  private static Known read(
      CollectionReader reader, NodePath path, Notation notation, @Nullable Known earlier) {
    Survey survey = new Survey(notation);
    ColumnCursor nodes = reader.column(path);
    long last = -1;
    if (earlier != null && isStillThere(earlier, reader, nodes)) {
      survey.addAll(earlier.survey());
      last = earlier.last();
    }
    InnerText text = new InnerText(reader.collection().summary(), path);
    while (!survey.isSettled() && nodes.seek(last + 1) != PostingCursor.END) {
      reader.work().step();
      last = nodes.position();
      survey.add(
          nodes.end() - last > MAX_SPAN
              ? "<" + path.name().written() + "> with elements inside"
              : text.of(nodes));
    }
    DocumentVersion document =
        last >= 0 && nodes.seek(last) == last ? nodes.node().document() : null;
    return new Known(
        survey, reader.collection().summary().statistics(path), reader.removals(), last, document);
  }

  private static boolean isStillThere(Known earlier, CollectionReader reader, ColumnCursor nodes) {
    return earlier.last() >= 0
        && earlier.removals().equals(reader.removals())
        && nodes.seek(earlier.last()) == earlier.last()
        && nodes.node().document().equals(earlier.document());
  }
}
