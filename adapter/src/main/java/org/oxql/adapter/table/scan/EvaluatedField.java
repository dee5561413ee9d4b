package org.oxql.adapter.table.scan;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.select.PathPlanner;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.select.Selections;
import org.oxql.adapter.table.survey.InnerText;
import org.oxql.adapter.table.survey.Survey;
import org.oxql.adapter.table.survey.Surveys;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.text.Whitespace;

/**
 * A column whose value XPath finds from each row, such as {@code property[@name = "watts"]/@value}.
 */
public final class EvaluatedField extends Field {
  private final CollectionReader reader;
  private final Converter converter;
  private final PathQuery query;
  private final Navigator navigator;
  private final boolean useIndexes;

  EvaluatedField(NodePath rows, String path, Converter converter, boolean useIndexes) {
    super(rows);
    this.reader = converter.reader();
    this.converter = converter;
    this.query = parse(path);
    this.navigator = new Navigator(reader.work(), Map.of(), useIndexes);
    this.useIndexes = useIndexes;
  }

  /** A path without prefixes matches in any namespace, as the names of inferred columns do. */
  public static PathQuery parse(String path) {
    PathQuery query = PathQuery.xpath(path, Map.of());
    return query.undeclaredPrefixes().isEmpty() ? query.byLocalNames() : query;
  }

  /** The survey of a column's values; null if they cannot be found without evaluating each row. */
  public static @Nullable Survey survey(CollectionReader reader, String path, List<NodePath> rows) {
    List<Selection> all = new ArrayList<>();
    for (NodePath each : rows) {
      List<Selection> found = PathPlanner.selections(reader, parse(path), Map.of(), each);
      if (found == null) {
        return null;
      }
      all.addAll(found);
    }
    return Surveys.ofSelected(reader, path, rows, all);
  }

  @Override
  public @Nullable Object read(ColumnCursor row) {
    Iterator<Item> items = navigator.items(query, row.node());
    if (!items.hasNext()) {
      return null;
    }
    Item item = items.next();
    if (items.hasNext()) {
      throw converter.tooMany(row.node());
    }
    // XPath's number() of something absent is NaN.
    boolean absent = item.value() instanceof Double number && number.isNaN();
    return absent ? null : converter.convert(text(item), item::node);
  }

  private static String text(Item item) {
    return item.isNode() ? InnerText.of(item.node()) : Whitespace.trim(item.stringValue());
  }

  /** The indexes propose the rows that have a node which may pass, and each is then read. */
  @Override
  public Selection select(ValueTest test) {
    List<Selection> found =
        useIndexes && !test.accepts(null)
            ? PathPlanner.selections(reader, query, Map.of(), path())
            : null;
    if (found == null || !found.stream().allMatch(nodes -> nodes.path().isAtOrBelow(path()))) {
      return super.select(test);
    }
    List<Selection> proposed =
        found.stream().map(nodes -> Selections.related(path(), narrowed(nodes, test))).toList();
    return Selections.and(path(), List.of(Selections.or(path(), proposed), super.select(test)));
  }

  private Selection narrowed(Selection nodes, ValueTest test) {
    NodePath source = nodes.path();
    Hint hint =
        converter.hint(
            test,
            reader.collection().summary().statistics(source),
            () -> Surveys.ofSelected(reader, query.toString(), path(), nodes));
    return hint.equals(Hint.NONE)
        ? nodes
        : Selections.and(
            source,
            List.of(nodes, new Selection.Test(source, node -> true, hint, test.toString())));
  }
}
