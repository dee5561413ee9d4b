package org.oxql.adapter.select;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.ValueTest;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/**
 * Expresses queries as selections by matching their structure against the path summary. Every
 * selection is exact: a condition with no such form becomes a test that asks the navigator.
 */
final class Translator {
  /** Steps that fan out over a recursive summary could otherwise make a plan of any size. */
  private static final int BASE_BUDGET = 4_000;

  private static final int MOST_DEPTH = 150;

  private final PathSummary summary;
  private final SummaryAxes axes;
  private final Navigator navigator;
  private final Map<String, ? extends @Nullable Object> variables;
  private int budget;
  private int depth;

  /** What is asked of the nodes at the end of a path. */
  private interface Goal extends Function<NodePath, Selection> {}

  Translator(
      PathSummary summary, Navigator navigator, Map<String, ? extends @Nullable Object> variables) {
    this.summary = summary;
    this.axes = new SummaryAxes(summary);
    this.navigator = navigator;
    this.variables = variables;
    this.budget = BASE_BUDGET + 4 * summary.paths().size();
  }

  /** The rows on {@code path} for which a CONTAINS pattern holds. */
  Selection rows(RowPattern pattern, NodePath path) {
    if (pattern instanceof RowPattern.And and) {
      return Selections.and(path, each(and.parts(), part -> rows(part, path)));
    } else if (pattern instanceof RowPattern.Or or) {
      return Selections.or(path, each(or.parts(), part -> rows(part, path)));
    } else if (pattern instanceof RowPattern.Not not) {
      return Selections.not(rows(not.part(), path));
    } else if (pattern instanceof RowPattern.Inside inside) {
      return truth(inside.expression(), path);
    } else if (pattern instanceof RowPattern.Plain plain) {
      return truth(plain.expression(), path);
    }
    Expr absolute = ((RowPattern.Selects) pattern).expression();
    if (path.kind() == NodeKind.DOCUMENT) {
      return truth(absolute, path);
    }
    try {
      return selectedOrOwner(absolute, path);
    } catch (Untranslatable e) {
      return navigated(path, node -> navigator.contains(pattern, node), pattern);
    }
  }

  private Selection selectedOrOwner(Expr absolute, NodePath path) {
    List<Selection> ways = new ArrayList<>(List.of(selected(absolute, null, path)));
    for (NodePath child : summary.children(path)) {
      if (child.kind() == NodeKind.ATTRIBUTE) {
        ways.add(Selections.related(path, selected(absolute, null, child)));
      }
    }
    return Selections.or(path, ways);
  }

  /** The nodes on {@code path} for which an expression that is not positional is true. */
  Selection truth(Expr condition, NodePath path) {
    if (condition instanceof Expr.And) {
      return Selections.and(path, each(condition.operands(), part -> truth(part, path)));
    } else if (condition instanceof Expr.Or || condition instanceof Expr.Union) {
      return Selections.or(path, each(condition.operands(), part -> truth(part, path)));
    } else if (condition instanceof Expr.Not not) {
      return Selections.not(truth(not.operand(), path));
    }
    try {
      ValueTest test = simpleTest(condition);
      return test == null
          ? reaching(condition, path, Selection.All::new)
          : reaching(test.subject(), path, end -> ValueSelections.of(test, end, summary));
    } catch (Untranslatable e) {
      return navigated(path, node -> navigator.matches(condition, node), condition);
    }
  }

  static Selection navigated(NodePath path, Predicate<XmlNode> test, Object query) {
    return new Selection.Test(
        path, column -> test.test(column.node()), Hint.NONE, "navigation finds " + query);
  }

  private @Nullable ValueTest simpleTest(Expr expression) {
    ValueTest test = ValueTest.of(expression, variables);
    return test == null || test.all() || test.subject().type() != ResultType.NODES ? null : test;
  }

  /** The nodes on {@code path} from which {@code nodes} selects one that meets the goal. */
  private Selection reaching(Expr nodes, NodePath path, Goal goal) {
    if (nodes instanceof Expr.Context) {
      return goal.apply(path);
    } else if (nodes instanceof Expr.Root) {
      return Selections.related(path, goal.apply(summary.root()));
    } else if (nodes instanceof Expr.Path steps) {
      requireSupported(steps.steps());
      return reaching(steps.start(), path, start -> stepping(start, steps.steps(), goal));
    } else if (nodes instanceof Expr.Union) {
      return Selections.or(path, each(nodes.operands(), part -> reaching(part, path, goal)));
    } else if (nodes instanceof Expr.Each each && !Expressions.isPositional(each.step())) {
      return reaching(
          each.nodes(), path, start -> deeper(() -> reaching(each.step(), start, goal)));
    }
    Goal narrowing = narrowing(nodes);
    return reaching(nodes.operands().get(0), path, end -> both(goal.apply(end), narrowing));
  }

  private Selection stepping(NodePath from, List<Step> steps, Goal goal) {
    if (steps.isEmpty()) {
      return goal.apply(from);
    }
    Step step = steps.get(0);
    List<Selection> ways = new ArrayList<>();
    for (NodePath target : axes.targets(from, step)) {
      Selection rest = deeper(() -> stepping(target, steps.subList(1, steps.size()), goal));
      ways.add(Selections.related(from, both(rest, end -> passing(step, end))));
    }
    return Selections.or(from, ways);
  }

  /**
   * The nodes on {@code path} that {@code nodes} selects.
   *
   * @param context the path of the context node, or null if the expression must not depend on one
   */
  Selection selected(Expr nodes, @Nullable NodePath context, NodePath path) {
    if (nodes instanceof Expr.Root || (nodes instanceof Expr.Context && context != null)) {
      boolean here = path.equals(nodes instanceof Expr.Root ? summary.root() : context);
      return here ? new Selection.All(path) : new Selection.None(path);
    } else if (nodes instanceof Expr.Path steps) {
      requireSupported(steps.steps());
      return arriving(path, steps.steps(), start -> selected(steps.start(), context, start));
    } else if (nodes instanceof Expr.Union) {
      return Selections.or(path, each(nodes.operands(), part -> selected(part, context, path)));
    } else if (nodes instanceof Expr.Intersect) {
      return Selections.and(path, each(nodes.operands(), part -> selected(part, context, path)));
    }
    Goal narrowing = narrowing(nodes);
    return both(selected(nodes.operands().get(0), context, path), narrowing);
  }

  private Selection arriving(NodePath path, List<Step> steps, Goal start) {
    if (steps.isEmpty()) {
      return start.apply(path);
    }
    Step step = steps.get(steps.size() - 1);
    if (!axes.passes(path, step.test())) {
      return new Selection.None(path);
    }
    List<Selection> ways = new ArrayList<>();
    for (NodePath source : axes.sources(path, step.axis())) {
      Selection before = deeper(() -> arriving(source, steps.subList(0, steps.size() - 1), start));
      ways.add(Selections.related(path, before));
      if (Iterables.getLast(ways) instanceof Selection.All) {
        break;
      }
    }
    return both(Selections.or(path, ways), end -> passing(step, end));
  }

  /** What a filter, or an XQL comparison, asks of the nodes of its first operand. */
  private Goal narrowing(Expr nodes) {
    ValueTest test = Expressions.isSelectingTest(nodes) ? simpleTest(nodes) : null;
    if (test != null) {
      return path -> ValueSelections.of(test, path, summary);
    } else if (nodes instanceof Expr.Filter filter
        && filter.predicates().stream().noneMatch(Expressions::isPositional)) {
      return path -> Selections.and(path, each(filter.predicates(), part -> truth(part, path)));
    }
    throw new Untranslatable();
  }

  /** The nodes on {@code path} that the predicates of a step keep. */
  private Selection passing(Step step, NodePath path) {
    List<Selection> parts = new ArrayList<>();
    for (Expr predicate : step.predicates()) {
      if (!Expressions.isPositional(predicate)) {
        parts.add(deeper(() -> truth(predicate, path)));
      } else if (parts.isEmpty()
          && step.axis() == Axis.CHILD
          && axes.countsAsWritten(path, step.test())) {
        parts.add(atPlaces(predicate, path));
      } else {
        throw new Untranslatable();
      }
    }
    return Selections.and(path, parts);
  }

  /** Subscripts counted from the front, which each element's stored number answers. */
  private static Selection atPlaces(Expr predicate, NodePath path) {
    if (!(predicate instanceof Expr.Subscripts subscripts)
        || subscripts.ranges().stream().anyMatch(range -> range.from() < 0 || range.to() < 0)) {
      throw new Untranslatable();
    }
    Predicate<ColumnCursor> placed =
        column -> {
          long place = column.node().sameNameNumber() - 1;
          return subscripts.ranges().stream()
              .anyMatch(range -> range.from() <= place && place <= range.to());
        };
    return new Selection.Test(path, placed, Hint.NONE, subscripts.toString());
  }

  private static void requireSupported(List<Step> steps) {
    if (!steps.stream().allMatch(SummaryAxes::supports)) {
      throw new Untranslatable();
    }
  }

  private static Selection both(Selection first, Goal second) {
    NodePath path = first.path();
    return first instanceof Selection.None
        ? first
        : Selections.and(path, List.of(first, second.apply(path)));
  }

  private Selection deeper(Supplier<Selection> part) {
    if (--budget < 0 || depth >= MOST_DEPTH) {
      throw new Untranslatable();
    }
    depth++;
    try {
      return part.get();
    } finally {
      depth--;
    }
  }

  private static <T> List<Selection> each(List<T> parts, Function<T, Selection> translate) {
    List<Selection> selections = new ArrayList<>(parts.size());
    for (T part : parts) {
      selections.add(translate.apply(part));
    }
    return selections;
  }
}
