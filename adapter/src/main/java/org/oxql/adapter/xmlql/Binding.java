package org.oxql.adapter.xmlql;

import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.NodePath;

/**
 * What a variable stands for. Each expression is made only when it is used, since using it in a
 * nested query adds a column to the queries around that.
 *
 * @param value its text, or its number if it is a position
 * @param nodes absent unless it holds an element or the content of one
 */
record Binding(Supplier<Sql> value, Binding.@Nullable Nodes nodes) {
  /** An element on one of {@code paths}, or without {@code withTags} its content. */
  record Nodes(
      SourceDocument document,
      Set<NodePath> paths,
      boolean withTags,
      Supplier<Sql> id,
      Supplier<Sql> element) {}

  static Binding of(Sql value) {
    return new Binding(() -> value, null);
  }

  /** This binding as a query that reads {@code subquery} sees it. */
  Binding through(Subquery subquery, String name) {
    return new Binding(
        () -> subquery.export(value.get(), name),
        nodes == null ? null : through(nodes, subquery, name));
  }

  private static Nodes through(Nodes nodes, Subquery subquery, String name) {
    return new Nodes(
        nodes.document(),
        nodes.paths(),
        nodes.withTags(),
        () -> subquery.export(nodes.id().get(), name + "_id"),
        () -> subquery.export(nodes.element().get(), name + "_node"));
  }
}
