package org.oxql.adapter.select;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/**
 * Follows queries through the summary, to find the paths that they would reach but for a prefix or
 * a namespace. It reads no node.
 *
 * <p>A step is also taken to a <i>namesake</i>: a path with the local name that the step asks for,
 * which fails its test. Each path that is reached remembers these detours, so {@code /a/b} reaches
 * {@code /a/b} with none and {@code /x:a/x:b} with two.
 */
final class NameWalk {
  private final PathSummary summary;
  private final LooseAxes axes;
  private final List<Ends> ends = new ArrayList<>();

  /** The paths that some name in the queries does match, as in {@code a | x:a}. */
  private final Set<NodePath> named = new HashSet<>();

  /**
   * One name of a query that keeps a location path from some of its ends.
   *
   * @param found the paths at which the location path ends as it is written
   * @param missed those at which it would end if {@code test} accepted {@code namesake}
   */
  record Suspect(
      PathQuery query, NodeTest test, Name namesake, List<NodePath> found, List<NodePath> missed) {
    /** Whether documents write the name with a prefix where it matches. */
    boolean matchesWithPrefix() {
      return found.stream()
          .flatMap(end -> end.steps().stream())
          .anyMatch(
              path -> test.matches(path.kind(), path.name()) && !path.name().prefix().isEmpty());
    }
  }

  private record Detour(NodeTest test, NodePath namesake) {
    Cause cause() {
      return new Cause(test, namesake.name());
    }
  }

  private record Cause(NodeTest test, Name name) {}

  /** Where one location path of a query ends, and by which detours. */
  private record Ends(PathQuery query, Map<NodePath, List<Detour>> routes) {}

  NameWalk(PathSummary summary, Work work) {
    this.summary = summary;
    this.axes = new LooseAxes(summary, work);
  }

  /** Follows the queries of a call, whose prefixes must be declared, from some paths. */
  void follow(PathUse use, List<NodePath> contexts) {
    PathQuery query = use.query();
    if (use.isPattern()) {
      new Follower(query).check(query.rowPattern(), contexts);
      return;
    }
    Set<NodePath> rows = new Follower(query).check(query.expression(), contexts);
    use.columns().forEach(column -> new Follower(column).check(column.expression(), rows));
  }

  /** Follows a call only to learn which namesakes it matches, so that they are not missed. */
  void excuse(PathUse use, List<NodePath> contexts) {
    int before = ends.size();
    follow(use, contexts);
    ends.subList(before, ends.size()).clear();
  }

  /** The names that keep anything that was followed from a path, once for each namesake. */
  List<Suspect> suspects() {
    return ends.stream().flatMap(this::suspects).toList();
  }

  private Stream<Suspect> suspects(Ends each) {
    ListMultimap<Cause, NodePath> missed = LinkedListMultimap.create();
    each.routes()
        .forEach(
            (end, detours) ->
                detours.stream()
                    .filter(detour -> !named.contains(detour.namesake()))
                    .findFirst()
                    .ifPresent(first -> missed.put(first.cause(), end)));
    List<NodePath> found = List.copyOf(direct(each.routes()));
    return missed.keySet().stream()
        .map(
            cause ->
                new Suspect(
                    each.query(),
                    cause.test(),
                    cause.name(),
                    found,
                    List.copyOf(missed.get(cause))));
  }

  private static Set<NodePath> direct(Map<NodePath, List<Detour>> routes) {
    return Maps.filterValues(routes, List::isEmpty).keySet();
  }

  private static Map<NodePath, List<Detour>> withoutDetours(Collection<NodePath> paths) {
    return Maps.toMap(paths, path -> List.of());
  }

  private static void add(Map<NodePath, List<Detour>> routes, NodePath path, List<Detour> route) {
    routes.merge(path, route, (known, other) -> other.size() < known.size() ? other : known);
  }

  /** Walks the tree of one query. */
  private final class Follower {
    private final PathQuery query;

    Follower(PathQuery query) {
      this.query = query;
    }

    void check(RowPattern pattern, Collection<NodePath> contexts) {
      if (pattern instanceof RowPattern.And and) {
        and.parts().forEach(part -> check(part, contexts));
      } else if (pattern instanceof RowPattern.Or or) {
        or.parts().forEach(part -> check(part, contexts));
      } else if (pattern instanceof RowPattern.Not not) {
        check(not.part(), contexts);
      } else if (pattern instanceof RowPattern.Inside inside) {
        check(inside.expression(), contexts);
      } else if (pattern instanceof RowPattern.Selects selects) {
        check(selects.expression(), contexts);
      } else {
        check(((RowPattern.Plain) pattern).expression(), contexts);
      }
    }

    /** Notes where an expression ends. What one side of a union finds does not excuse another. */
    Set<NodePath> check(Expr expression, Collection<NodePath> contexts) {
      if (expression instanceof Expr.Union) {
        Set<NodePath> found = new LinkedHashSet<>();
        expression.operands().forEach(part -> found.addAll(check(part, contexts)));
        return found;
      }
      Map<NodePath, List<Detour>> routes = reach(expression, withoutDetours(contexts));
      if (expression.type() == ResultType.NODES || expression instanceof Expr.Each) {
        ends.add(new Ends(query, routes));
      }
      return direct(routes);
    }

    private void checkAll(List<Expr> expressions, Map<NodePath, List<Detour>> from) {
      expressions.forEach(each -> check(each, direct(from)));
    }

    /** The paths of an expression's nodes; for values, of the nodes that they are read from. */
    private Map<NodePath, List<Detour>> reach(Expr expression, Map<NodePath, List<Detour>> from) {
      List<Expr> operands = expression.operands();
      if (from.isEmpty() || expression instanceof Expr.Variable) {
        return Map.of();
      } else if (expression instanceof Expr.Root) {
        return withoutDetours(List.of(summary.root()));
      } else if (expression instanceof Expr.Path path) {
        return along(path.steps(), reach(path.start(), from));
      } else if (expression instanceof Expr.Each each) {
        return reach(each.step(), reach(each.nodes(), from));
      } else if (expression instanceof Expr.Union || expression instanceof Expr.Intersect) {
        Map<NodePath, List<Detour>> all = new LinkedHashMap<>();
        operands.forEach(part -> reach(part, from).forEach((path, way) -> add(all, path, way)));
        return all;
      } else if (expression instanceof Expr.Filter filter) {
        Map<NodePath, List<Detour>> nodes = reach(filter.nodes(), from);
        checkAll(filter.predicates(), nodes);
        return nodes;
      } else if (Expressions.isSelectingTest(expression)) {
        checkAll(operands.subList(1, operands.size()), from);
        return reach(operands.get(0), from);
      } else if (Expressions.isCall(expression, Builtin.XQL_ANCESTOR)) {
        Map<NodePath, List<Detour>> above = step(Step.of(Axis.ANCESTOR, NodeTest.ANY), from);
        return Maps.filterKeys(reach(operands.get(0), above), above::containsKey);
      }
      checkAll(operands, from);
      // Where id() leads, only the documents know.
      return expression instanceof Expr.Call && expression.type() == ResultType.NODES
          ? Map.of()
          : from;
    }

    private Map<NodePath, List<Detour>> along(List<Step> steps, Map<NodePath, List<Detour>> from) {
      Map<NodePath, List<Detour>> routes = from;
      for (int i = 0; i < steps.size(); i++) {
        Step step = steps.get(i);
        boolean endsInText = i == steps.size() - 1 && !SummaryAxes.supports(step);
        if (step.test().kind() == NodeKind.TEXT
            || (endsInText && step.test().accepts(NodeKind.TEXT))) {
          // Texts have no path, so the elements around them stand for them.
          return routes;
        }
        routes = step(step, routes);
        checkAll(step.predicates(), routes);
      }
      return routes;
    }

    private Map<NodePath, List<Detour>> step(Step step, Map<NodePath, List<Detour>> from) {
      Map<NodePath, List<Detour>> routes = new LinkedHashMap<>();
      boolean hasName = step.test().byLocalName().local() != null;
      for (NodePath source : sources(step.axis(), from)) {
        List<Detour> before = requireNonNull(from.get(source));
        for (NodePath target : axes.targets(source, step)) {
          if (step.test().matchesName(target.name())) {
            add(routes, target, before);
            if (hasName && before.isEmpty()) {
              named.add(target);
            }
          } else if (hasName) {
            Detour detour = new Detour(step.test(), target);
            add(routes, target, ImmutableList.<Detour>builder().addAll(before).add(detour).build());
          }
        }
      }
      return routes;
    }

    /** Leaves out sources that lead nowhere new, which would make a walk quadratic. */
    private List<NodePath> sources(Axis axis, Map<NodePath, List<Detour>> from) {
      Stream<NodePath> all = from.keySet().stream();
      return switch (axis) {
        case FOLLOWING, PRECEDING ->
            all.min(Comparator.comparingInt(path -> requireNonNull(from.get(path)).size())).stream()
                .toList();
        case DESCENDANT, DESCENDANT_OR_SELF, SELF_OR_DESCENDANT_ELEMENT ->
            all.filter(path -> path.kind().isInStartTag() || !hasParentAsGood(path, from)).toList();
        default -> all.toList();
      };
    }

    private static boolean hasParentAsGood(NodePath path, Map<NodePath, List<Detour>> from) {
      List<Detour> above = path.parent() == null ? null : from.get(path.parent());
      return above != null && above.size() <= requireNonNull(from.get(path)).size();
    }
  }
}
