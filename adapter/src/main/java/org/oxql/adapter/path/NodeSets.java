package org.oxql.adapter.path;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.StepStage.Shape;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.document.XmlNode;

/** Compiles the expressions that give nodes. Each gives them in document order, once. */
final class NodeSets {
  private static final int MOST_REMEMBERED = 1_024;

  private final Compiler compiler;

  NodeSets(Compiler compiler) {
    this.compiler = compiler;
  }

  Results<XmlNode> compile(Expr expression) {
    Results<XmlNode> nodes = direct(expression);
    if (!compiler.isWorthRemembering(expression)) {
      return nodes;
    }
    PerDocument<Remembered> known = new PerDocument<>(compiler.documents(), PerDocument.FEW);
    return focus -> known.get(focus.node(), Remembered::new).open(nodes, focus);
  }

  /** Compiles without remembering, for a caller that remembers something smaller. */
  Results<XmlNode> direct(Expr expression) {
    if (expression instanceof Expr.Context) {
      return focus -> Cursor.of(focus.node());
    }
    if (expression instanceof Expr.Root) {
      return focus -> Cursor.of(compiler.documents().of(focus.node()));
    }
    if (expression instanceof Expr.Variable variable) {
      XmlNode node = compiler.variables().node(variable);
      return focus -> Cursor.of(node);
    }
    if (expression instanceof Expr.Path path) {
      Results<XmlNode> start = compile(path.start());
      // The context, the root and a variable are each one node.
      Shape shape = path.start() instanceof Expr.Leaf ? Shape.SINGLE : Shape.ANY;
      UnaryOperator<Cursor<XmlNode>> steps = steps(path.steps(), shape);
      return focus -> steps.apply(start.open(focus));
    }
    if (expression instanceof Expr.Filter filter) {
      Results<XmlNode> nodes = compile(filter.nodes());
      Predicates predicates = new Predicates(filter.predicates(), compiler);
      return focus -> predicates.narrow(() -> nodes.open(focus));
    }
    if (expression instanceof Expr.Each each) {
      return each(each);
    }
    if (expression instanceof Expr.Union || expression instanceof Expr.Intersect) {
      return combination(expression);
    }
    if (expression instanceof Expr.Call call) {
      Expr argument = call.operands().get(0);
      return call.function() == Builtin.XQL_ANCESTOR
          ? new Membership(compiler).nearestAncestor(argument)
          : new Identifiers(compiler, call.function() == Builtin.XQL_ID).compile(argument);
    }
    checkArgument(Expressions.isSelectingTest(expression), "%s gives no nodes", expression);
    return new Comparisons(compiler).selection(expression);
  }

  UnaryOperator<Cursor<XmlNode>> steps(List<Step> steps, Shape input) {
    List<StepStage> stages = new ArrayList<>();
    Shape shape = input;
    for (Step step : steps) {
      stages.add(new StepStage(step, shape, compiler));
      shape = shape.after(step.axis());
    }
    return contexts -> {
      Cursor<XmlNode> nodes = contexts;
      for (StepStage stage : stages) {
        nodes = stage.apply(nodes);
      }
      return nodes;
    };
  }

  private Results<XmlNode> each(Expr.Each each) {
    Results<XmlNode> nodes = compile(each.nodes());
    Results<XmlNode> step = compile(each.step());
    boolean merges = Expressions.staysInside(each.step()) && !Expressions.isPositional(each.step());
    if (merges) {
      return focus -> DocumentOrder.merge(nodes.open(focus), node -> step.open(Focus.on(node)));
    }
    return focus ->
        NodeSorter.sorted(
            new ContextList(() -> nodes.open(focus)).open().flatMap(step::open), compiler.work());
  }

  private Results<XmlNode> combination(Expr expression) {
    List<Results<XmlNode>> parts = expression.operands().stream().map(this::compile).toList();
    return focus -> {
      List<Cursor<XmlNode>> open = new ArrayList<>(parts.size());
      for (Results<XmlNode> part : parts) {
        open.add(part.open(focus));
      }
      return expression instanceof Expr.Union
          ? DocumentOrder.union(open)
          : DocumentOrder.intersection(open);
    };
  }

  /** A result streams the first time. It is kept, if small, once it is asked for again. */
  private static final class Remembered {
    private boolean askedBefore;
    private @Nullable List<XmlNode> start;

    Cursor<XmlNode> open(Results<XmlNode> nodes, Focus focus) {
      if (askedBefore && start == null) {
        start = nodes.open(focus).limit(MOST_REMEMBERED).toList();
      }
      askedBefore = true;
      boolean whole = start != null && start.size() < MOST_REMEMBERED;
      return whole ? Cursor.over(requireNonNull(start).iterator()) : nodes.open(focus);
    }
  }
}
