package org.oxql.adapter.select;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.path.tree.Operator;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/**
 * Tells where a step may lead in the summary if names match by local name. The summary knows
 * neither order nor values, so the answer may hold paths on which the step selects no node.
 */
final class LooseAxes {
  /** Steps from each path of a very deep or wide summary could otherwise take quadratic time. */
  private static final long BASE_BUDGET = 1_000_000;

  private static final long BUDGET_PER_PATH = 100;

  private final PathSummary summary;
  private final SummaryAxes axes;
  private final Work work;

  LooseAxes(PathSummary summary, Work work) {
    this.summary = summary;
    this.axes = new SummaryAxes(summary);
    this.work = work;
  }

  /** The paths that the step may lead to, less those on which a predicate cannot hold. */
  List<NodePath> targets(NodePath source, Step step) {
    return named(source, step).stream()
        .filter(target -> step.predicates().stream().allMatch(each -> mayHold(each, target)))
        .toList();
  }

  private List<NodePath> named(NodePath source, Step step) {
    work.step();
    if (axes.looked() > BASE_BUDGET + BUDGET_PER_PATH * summary.paths().size()) {
      throw new Untranslatable();
    }
    NodeTest test = step.test().byLocalName();
    NodePath parent = source.parent();
    return switch (step.axis()) {
      case NAMESPACE -> List.of();
      case FOLLOWING_SIBLING, PRECEDING_SIBLING ->
          parent == null ? List.of() : axes.targets(parent, Step.of(Axis.CHILD, test));
      case FOLLOWING, PRECEDING -> axes.targets(summary.root(), Step.of(Axis.DESCENDANT, test));
      default -> axes.targets(source, Step.of(step.axis(), test));
    };
  }

  private boolean mayHold(Expr predicate, NodePath path) {
    if (predicate instanceof Expr.And) {
      return predicate.operands().stream().allMatch(part -> mayHold(part, path));
    } else if (predicate instanceof Expr.Or || predicate instanceof Expr.Union) {
      return predicate.operands().stream().anyMatch(part -> mayHold(part, path));
    } else if (predicate instanceof Expr.Comparison comparison) {
      return mayHold(comparison, path);
    } else if (predicate instanceof Expr.Match match) {
      return mayHold(match.left(), path);
    }
    return !(predicate instanceof Expr.Path inner
            && inner.start() instanceof Expr.Context
            && inner.steps().stream().allMatch(LooseAxes::leadsDownToPaths))
        || leadsAnywhere(path, inner.steps());
  }

  private boolean mayHold(Expr.Comparison comparison, NodePath path) {
    if (!(comparison.right() instanceof Expr.Literal literal)
        || literal.type() == ResultType.BOOLEAN) {
      return true;
    }
    Expr left = comparison.left();
    if (left.type() == ResultType.NODES) {
      return mayHold(left, path);
    }
    boolean asksName =
        Expressions.isCall(left, Builtin.LOCAL_NAME)
            && left.operands().get(0) instanceof Expr.Context
            && comparison.operator() == Operator.EQUAL;
    return !asksName || literal.value().equals(path.name().local());
  }

  private static boolean leadsDownToPaths(Step step) {
    return step.axis().isDownward()
        && SummaryAxes.supports(step)
        && step.test().kind() != NodeKind.TEXT;
  }

  private boolean leadsAnywhere(NodePath start, List<Step> steps) {
    Set<NodePath> reached = Set.of(start);
    for (Step step : steps) {
      Set<NodePath> next = new HashSet<>();
      reached.forEach(source -> next.addAll(named(source, step)));
      reached = next;
    }
    return !reached.isEmpty();
  }
}
