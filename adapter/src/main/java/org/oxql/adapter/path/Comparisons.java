package org.oxql.adapter.path;

import java.util.function.Function;
import java.util.function.Predicate;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.storage.document.XmlNode;

/** Compiles the comparisons of both languages, and XQL's matches. */
final class Comparisons {
  private final Compiler compiler;

  Comparisons(Compiler compiler) {
    this.compiler = compiler;
  }

  Predicate<Focus> truth(Expr test) {
    Expr settled = withBooleansSettled(test);
    Results<Item> left = compiler.items(settled.operands().get(0));
    Function<Focus, Predicate<Item>> passing = passing(settled);
    if (isForAll(settled)) {
      return focus -> allPass(left.open(focus), passing.apply(focus));
    }
    return focus -> left.open(focus).filter(passing.apply(focus)).next() != null;
  }

  /** The nodes that an XQL test selects: those that pass, and the origins of values that do. */
  Results<XmlNode> selection(Expr test) {
    Expr subject = test.operands().get(0);
    Results<Item> left = compiler.items(subject);
    Function<Focus, Predicate<Item>> passing = passing(test);
    boolean forAll = isForAll(test);
    boolean ordered = hasOrderedOrigins(subject);
    return focus -> {
      Predicate<Item> passes = passing.apply(focus);
      if (forAll && !allPass(left.open(focus), passes)) {
        return Cursor.empty();
      }
      Cursor<Item> items = forAll ? left.open(focus) : left.open(focus).filter(passes);
      Cursor<XmlNode> nodes = items.map(Item::node);
      return ordered ? nodes : NodeSorter.sorted(nodes, compiler.work());
    };
  }

  private static boolean hasOrderedOrigins(Expr subject) {
    if (subject.type() == ResultType.NODES) {
      return true;
    }
    if (subject instanceof Expr.Each each) {
      return each.step() instanceof Expr.Method || !XqlValues.isList(each.step());
    }
    return !Expressions.isCall(subject, Builtin.XQL_DATE)
        || hasOrderedOrigins(subject.operands().get(0));
  }

  private static boolean isForAll(Expr test) {
    return test instanceof Expr.Match match ? match.all() : ((Expr.Comparison) test).all();
  }

  private static boolean allPass(Cursor<Item> items, Predicate<Item> passes) {
    Item first = items.next();
    return first != null && passes.test(first) && items.filter(passes.negate()).next() == null;
  }

  /** In XPath, nodes that meet a boolean count as one boolean themselves. */
  private Expr withBooleansSettled(Expr test) {
    if (!(test instanceof Expr.Comparison comparison) || comparison.language() == Language.XQL) {
      return test;
    }
    return new Expr.Comparison(
        Language.XPATH,
        beside(comparison.left(), comparison.right()),
        comparison.operator(),
        beside(comparison.right(), comparison.left()),
        false,
        false);
  }

  private Expr beside(Expr operand, Expr other) {
    return compiler.givesNodes(operand) && compiler.bound(other).type() == ResultType.BOOLEAN
        ? Expr.Call.of(Builtin.BOOLEAN, operand)
        : operand;
  }

  /** For each context, the test that an item of the left side has to pass. */
  private Function<Focus, Predicate<Item>> passing(Expr test) {
    ValueTest constant = ValueTest.of(test, compiler.variables());
    if (constant != null) {
      Predicate<Item> passes = constant::test;
      return focus -> passes;
    }
    Expr.Comparison comparison = (Expr.Comparison) test;
    Results<Item> right = compiler.items(comparison.right());
    Function<Focus, Comparands> fresh = focus -> new Comparands(comparison, right, focus);
    if (!compiler.isWorthRemembering(comparison.right())) {
      return fresh::apply;
    }
    PerDocument<Comparands> known = new PerDocument<>(compiler.documents(), PerDocument.FEW);
    return focus -> known.get(focus.node(), () -> fresh.apply(focus));
  }
}
