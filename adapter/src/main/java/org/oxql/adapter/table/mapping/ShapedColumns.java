package org.oxql.adapter.table.mapping;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.shape.ColumnShape;
import org.oxql.adapter.table.shape.PlainPath;
import org.oxql.adapter.table.shape.TableShape;
import org.oxql.storage.index.NodePath;

/** Lays what statements have said of a table's columns over the inferred ones. */
final class ShapedColumns {
  private final PathResolver resolver;
  private final Typing typing;
  private final Branch row;
  private final TableShape table;

  ShapedColumns(PathResolver resolver, Typing typing, Branch row, TableShape table) {
    this.resolver = resolver;
    this.typing = typing;
    this.row = row;
    this.table = table;
  }

  List<InferredColumn> applyTo(List<InferredColumn> inferred) {
    List<InferredColumn> free = new ArrayList<>(inferred);
    List<InferredColumn> columns = new ArrayList<>();
    table.columns().forEach(shape -> columns.add(column(shape, free)));
    free.removeIf(column -> table.dropped().stream().anyMatch(name -> isCalled(column, name)));
    List<String> declared = Lists.transform(table.columns(), ColumnShape::name);
    List<String> taken = new ArrayList<>(declared);
    free.forEach(column -> taken.add(column.name()));
    for (InferredColumn column : free) {
      boolean clashes = declared.stream().anyMatch(column.name()::equalsIgnoreCase);
      columns.add(clashes ? column.renamed(GivenNames.unused(column.name(), taken)) : column);
    }
    Map<String, Integer> ranks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    table.order().forEach(name -> ranks.putIfAbsent(name, ranks.size()));
    columns.sort(
        Comparator.comparingInt(column -> ranks.getOrDefault(column.name(), ranks.size())));
    return columns;
  }

  /** Makes the column, and takes the one that it stands in for out of {@code free}. */
  private InferredColumn column(ColumnShape shape, List<InferredColumn> free) {
    PlainPath path = PlainPath.ofColumn(shape.path());
    Branch branch = path == null ? null : resolver.follow(row, path);
    ListMultimap<NodePath, NodePath> sources =
        path == null || branch == null
            ? ImmutableListMultimap.of()
            : InferredColumn.sourcesOf(branch, path.steps().size());
    // An inferred column goes only if none of its values is lost, or the statement has named it.
    int index =
        Iterables.indexOf(
            free,
            column ->
                branch == null
                    ? isCalled(column, shape.replaces())
                    : (isCalled(column, shape.replaces()) || isCalled(column, shape.name()))
                        && Set.copyOf(sources.values()).containsAll(column.sources().values()));
    InferredColumn replaced = index < 0 ? null : free.remove(index);
    Reading inferred =
        branch == null
            ? null
            : replaced != null && replaced.sources().equals(sources)
                ? replaced.reading()
                : typing.inferred(branch, requireNonNullElse(shape.replaces(), shape.name()));
    return new InferredColumn(
        shape.name(),
        reading(shape, branch, inferred),
        sources,
        replaced == null ? null : replaced.origin(),
        shape);
  }

  private Reading reading(ColumnShape shape, @Nullable Branch branch, @Nullable Reading inferred) {
    ValueFormat format = shape.format();
    Reading.Basis basis = shape.settled() ? Reading.Basis.ALTERED : Reading.Basis.ADDED;
    if (shape.using() != null) {
      return Reading.text(basis);
    }
    if (format == null) {
      return inferred != null ? inferred : Reading.text(basis);
    }
    if (shape.settled() || !format.equals(ValueFormat.TEXT)) {
      return typing.declared(format, branch, basis, shape.locale());
    }
    // Text that is only pinned goes on being sorted by value, whatever type the batch would have.
    return inferred != null && inferred.format().equals(format)
        ? inferred
        : typing.pinnedText(shape.name());
  }

  private static boolean isCalled(InferredColumn column, @Nullable String name) {
    return name != null
        && (name.equalsIgnoreCase(column.name()) || name.equalsIgnoreCase(column.inferredName()));
  }
}
