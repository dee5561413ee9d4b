package org.oxql.adapter.path;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.oxql.adapter.path.text.NodeText;
import org.oxql.adapter.path.text.Numbers;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.text.Whitespace;

/** Compiles arithmetic and the functions that give one value. Strings count in code points. */
final class XpathFunctions {
  private final Compiler compiler;

  XpathFunctions(Compiler compiler) {
    this.compiler = compiler;
  }

  Function<Focus, Object> compile(Expr.Arithmetic arithmetic) {
    Function<Focus, Object> left = compiler.value(arithmetic.left());
    Function<Focus, Object> right = compiler.value(arithmetic.right());
    DoubleBinaryOperator operation =
        switch (arithmetic.operator()) {
          case "+" -> Double::sum;
          case "-" -> (first, second) -> first - second;
          case "*" -> (first, second) -> first * second;
          case "div" -> (first, second) -> first / second;
          case "mod" -> (first, second) -> first % second;
          default -> throw new IllegalArgumentException(arithmetic.operator());
        };
    return focus ->
        operation.applyAsDouble(
            Values.number(left.apply(focus)), Values.number(right.apply(focus)));
  }

  Function<Focus, Object> compile(Expr.Call call) {
    List<Expr> arguments = call.operands();
    return switch (call.function()) {
      case LAST -> focus -> (double) focus.size();
      case POSITION -> focus -> (double) (focus.index() + 1);
      case COUNT -> count(arguments.get(0));
      case SUM -> sum(arguments.get(0));
      case LOCAL_NAME -> ofName(arguments.get(0), Name::local);
      case NAMESPACE_URI -> ofName(arguments.get(0), Name::namespace);
      case NAME -> ofName(arguments.get(0), Name::written);
      case STRING -> ofString(arguments.get(0), text -> text);
      case STRING_LENGTH -> ofString(arguments.get(0), text -> (double) length(text));
      case NORMALIZE_SPACE -> ofString(arguments.get(0), Whitespace::collapse);
      case STARTS_WITH ->
          search(
              arguments,
              String::startsWith,
              (node, part) -> NodeText.rawStart(node, part.length()).startsWith(part));
      case CONTAINS -> search(arguments, String::contains, NodeText::rawContains);
      case SUBSTRING_BEFORE ->
          ofTwoStrings(
              arguments, (text, part) -> text.substring(0, Math.max(0, text.indexOf(part))));
      case SUBSTRING_AFTER -> ofTwoStrings(arguments, XpathFunctions::after);
      case CONCAT ->
          ofValues(
              arguments, all -> all.stream().map(Values::string).collect(Collectors.joining()));
      case SUBSTRING -> ofValues(arguments, XpathFunctions::substring);
      case TRANSLATE -> ofValues(arguments, XpathFunctions::translate);
      case BOOLEAN -> truth(arguments.get(0));
      case LANG -> language(arguments.get(0));
      case NUMBER -> ofNumber(arguments.get(0), number -> number);
      case FLOOR -> ofNumber(arguments.get(0), Math::floor);
      case CEILING -> ofNumber(arguments.get(0), Math::ceil);
      case ROUND -> ofNumber(arguments.get(0), XpathFunctions::round);
      case ID, XQL_ID, XQL_ANCESTOR, XQL_DATE ->
          throw new IllegalArgumentException(call + " does not give one value");
    };
  }

  private Function<Focus, Object> count(Expr argument) {
    boolean nodes = argument.type() == ResultType.NODES || argument instanceof Expr.Variable;
    Results<?> counted = nodes ? compiler.nodes(argument) : compiler.items(argument);
    return focus -> (double) counted.open(focus).count();
  }

  private Function<Focus, Object> sum(Expr argument) {
    Results<XmlNode> nodes = compiler.nodes(argument);
    return focus -> {
      double[] sum = {0};
      nodes.open(focus).forEach(node -> sum[0] += Numbers.parse(node.rawText()));
      return sum[0];
    };
  }

  private Function<Focus, Object> truth(Expr argument) {
    return compiler.givesNodes(argument)
        ? compiler.truth(argument)::test
        : compiler.value(argument).andThen(Values::truth);
  }

  private Function<Focus, Object> language(Expr argument) {
    Function<Focus, Object> wanted = compiler.value(argument);
    return focus -> {
      String language = NodeText.inherited(focus.node(), "xml:lang");
      String start = Ascii.toLowerCase(Values.string(wanted.apply(focus))) + "-";
      return language != null && (Ascii.toLowerCase(language) + "-").startsWith(start);
    };
  }

  private Function<Focus, Object> ofName(Expr argument, Function<Name, String> part) {
    Results<XmlNode> nodes = compiler.nodes(argument);
    return focus -> {
      XmlNode first = nodes.open(focus).next();
      return first == null ? "" : part.apply(first.name());
    };
  }

  private Function<Focus, Object> ofString(Expr argument, Function<String, Object> function) {
    return compiler.value(argument).andThen(value -> function.apply(Values.string(value)));
  }

  private Function<Focus, Object> ofNumber(Expr argument, DoubleUnaryOperator function) {
    return compiler.value(argument).andThen(value -> function.applyAsDouble(Values.number(value)));
  }

  private Function<Focus, Object> ofTwoStrings(
      List<Expr> arguments, BiFunction<String, String, Object> function) {
    Function<Focus, Object> first = compiler.value(arguments.get(0));
    Function<Focus, Object> second = compiler.value(arguments.get(1));
    return focus ->
        function.apply(Values.string(first.apply(focus)), Values.string(second.apply(focus)));
  }

  /** Looks for a string in another, or in a node without gathering all of its text. */
  private Function<Focus, Object> search(
      List<Expr> arguments,
      BiPredicate<String, String> inText,
      BiPredicate<XmlNode, String> inNode) {
    if (!compiler.givesNodes(arguments.get(0))) {
      return ofTwoStrings(arguments, inText::test);
    }
    Results<XmlNode> nodes = compiler.nodes(arguments.get(0));
    Function<Focus, Object> sought = compiler.value(arguments.get(1));
    return focus -> {
      XmlNode first = nodes.open(focus).next();
      String part = Values.string(sought.apply(focus));
      return first == null ? part.isEmpty() : inNode.test(first, part);
    };
  }

  private Function<Focus, Object> ofValues(
      List<Expr> arguments, Function<List<Object>, Object> function) {
    List<Function<Focus, Object>> compiled = arguments.stream().map(compiler::value).toList();
    return focus -> {
      List<Object> values = new ArrayList<>(compiled.size());
      for (Function<Focus, Object> argument : compiled) {
        values.add(argument.apply(focus));
      }
      return function.apply(values);
    };
  }

  private static String after(String text, String part) {
    int start = text.indexOf(part);
    return start < 0 ? "" : text.substring(start + part.length());
  }

  private static String substring(List<Object> arguments) {
    String text = Values.string(arguments.get(0));
    double first = round(Values.number(arguments.get(1)));
    double end =
        arguments.size() > 2
            ? first + round(Values.number(arguments.get(2)))
            : Double.POSITIVE_INFINITY;
    double from = Math.max(first, 1);
    double to = Math.min(end, length(text) + 1);
    // Any NaN among the bounds fails this test, as it must.
    return from < to
        ? text.substring(
            text.offsetByCodePoints(0, (int) from - 1), text.offsetByCodePoints(0, (int) to - 1))
        : "";
  }

  private static String translate(List<Object> arguments) {
    int[] from = Values.string(arguments.get(1)).codePoints().toArray();
    int[] to = Values.string(arguments.get(2)).codePoints().toArray();
    StringBuilder translated = new StringBuilder();
    Values.string(arguments.get(0))
        .codePoints()
        .forEach(
            character -> {
              int place = Ints.indexOf(from, character);
              if (place < to.length) {
                translated.appendCodePoint(place < 0 ? character : to[place]);
              }
            });
    return translated.toString();
  }

  /** Halves go up, and a zero keeps the sign of the number. */
  private static double round(double number) {
    double floor = Math.floor(number);
    return Math.copySign(number - floor >= 0.5 ? floor + 1 : floor, number);
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
