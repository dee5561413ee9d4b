package org.oxql.adapter.select;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.UnionCursor;

/**
 * How to find the nodes of an expression: selections for as many of its steps as have that form,
 * and the remaining steps for the navigator.
 */
record NodePlan(List<Selection> selections, List<Step> remaining) {
  /**
   * Plans for context nodes on one path, or gives null if the navigator would do it all.
   *
   * @param translators makes a translator with a fresh budget
   */
  static @Nullable NodePlan of(
      Expr nodes, NodePath context, PathSummary summary, Supplier<Translator> translators) {
    Expr whole = Expressions.asPath(nodes);
    List<Step> steps = whole instanceof Expr.Path path ? path.steps() : List.of();
    for (int taken : attempts(steps)) {
      Expr first =
          whole instanceof Expr.Path path
              ? Expressions.followedBy(path.start(), steps.subList(0, taken))
              : whole;
      try {
        List<Selection> selections = select(first, context, summary, translators.get());
        return new NodePlan(selections, steps.subList(taken, steps.size()));
      } catch (Untranslatable e) {
        // Fewer steps may do.
      }
    }
    return null;
  }

  /** How many steps to try: all, and then those before the first that may be the obstacle. */
  private static List<Integer> attempts(List<Step> steps) {
    int plain =
        Iterables.indexOf(steps, step -> !SummaryAxes.supports(step) || step.isPositional());
    return plain > 0 ? List.of(steps.size(), plain) : List.of(steps.size());
  }

  private static List<Selection> select(
      Expr nodes, NodePath context, PathSummary summary, Translator translator) {
    // Inside one node, only that node's own descendants are told apart from those of its peers.
    if (context.kind() != NodeKind.DOCUMENT && !Expressions.staysInside(nodes)) {
      throw new Untranslatable();
    }
    List<Selection> selections = new ArrayList<>();
    for (NodePath path : Iterables.concat(List.of(context), summary.descendants(context))) {
      Selection selection = translator.selected(nodes, context, path);
      if (!(selection instanceof Selection.None)) {
        selections.add(selection);
      }
    }
    return selections;
  }

  /** The nodes reached from context nodes that lie from {@code first} to {@code last}. */
  Iterator<XmlNode> nodes(CollectionReader reader, Navigator navigator, long first, long last) {
    UnionCursor<SelectionCursor> union =
        new UnionCursor<>(
            selections.stream()
                .map(selection -> Selections.open(reader, selection, true, first, last))
                .toList());
    Iterator<XmlNode> found =
        new AbstractIterator<>() {
          private long position = first - 1;

          @Override
          protected @Nullable XmlNode computeNext() {
            reader.work().step();
            position = union.seek(position + 1);
            return position == PostingCursor.END ? endOfData() : union.current().column().node();
          }
        };
    return remaining.isEmpty() ? found : navigator.follow(found, remaining);
  }

  String describe(CollectionReader reader) {
    String found =
        selections.stream()
            .map(selection -> Selections.describe(reader, selection, true))
            .collect(Collectors.joining("; "));
    return (found.isEmpty() ? "nothing, by the path index" : found)
        + (remaining.isEmpty() ? "" : ", then navigation " + remaining);
  }
}
