package org.oxql.adapter.sql.xml;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.path.text.Scorer;
import org.oxql.adapter.path.text.Snippets;
import org.oxql.adapter.path.text.WordPattern;
import org.oxql.adapter.select.PartialMatches;
import org.oxql.adapter.select.PathCorpus;
import org.oxql.adapter.select.PathUse;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Arguments;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.storage.document.XmlNode;

/** CONTAINS and the functions that take XQL. On a sequence they start from each of its nodes. */
public final class XqlFunctions {
  public static final Routine CONTAINS =
      new WithQuery(
          PathUse.CONTAINS,
          ReturnTypes.BOOLEAN_NULLABLE,
          announcing(PathUse.CONTAINS, Queries::pattern),
          XqlFunctions::contains);

  private XqlFunctions() {}

  public static List<Routine> all() {
    return List.of(
        CONTAINS,
        ofItems("XQL_VALUE", Routine.nullable(SqlTypeName.VARCHAR), XqlFunctions::value),
        ofItems("XQL_COUNT", ReturnTypes.BIGINT_NULLABLE, XqlFunctions::count),
        ofItems(
            "XQL_QUERY",
            Routine.nullable(SqlTypeName.OTHER),
            items -> Queries.sequence(items, Item::text)),
        new WithQuery(
            "XQL_SCORE",
            ReturnTypes.DOUBLE_NULLABLE,
            XqlFunctions::checkWords,
            XqlFunctions::score),
        new WithQuery(
            "XQL_SNIPPET",
            Routine.nullable(SqlTypeName.VARCHAR),
            XqlFunctions::checkWords,
            arguments -> Snippets.of(arguments.xml(0).node(), words(arguments))),
        Originals.FUNCTION,
        new XqlTable());
  }

  /** A function of the items that XQL gives. */
  private static Routine ofItems(
      String name,
      SqlReturnTypeInference result,
      Function<Iterable<Item>, @Nullable Object> function) {
    return new WithQuery(
        name,
        result,
        announcing(name, Queries::xql),
        arguments -> function.apply(items(name, arguments)));
  }

  private static BiConsumer<Execution, String> announcing(
      String function, Function<String, PathQuery> parser) {
    return (execution, query) ->
        Queries.partialMatches(execution).announce(PathUse.of(function, parser.apply(query)));
  }

  private static void checkWords(Execution execution, String words) {
    WordPattern.parse(words);
  }

  private static boolean contains(Arguments arguments) {
    PathQuery pattern = Queries.pattern(arguments.text(1));
    Navigator navigator = Queries.navigator(arguments.execution());
    return Iterables.any(
        visited(arguments, PathUse.of(PathUse.CONTAINS, pattern)),
        node -> navigator.contains(pattern, node));
  }

  private static Iterable<Item> items(String function, Arguments arguments) {
    PathQuery query = Queries.xql(arguments.text(1));
    Execution execution = arguments.execution();
    Navigator navigator = Queries.navigator(execution);
    Iterable<XmlNode> nodes = visited(arguments, PathUse.of(function, query));
    return () ->
        Iterators.concat(
            Iterators.transform(
                nodes.iterator(),
                node -> Queries.items(execution, navigator, query, Map.of(), node)));
  }

  /**
   * The nodes that a call starts from, each of which is checked for partial matches in its turn.
   */
  private static Iterable<XmlNode> visited(Arguments arguments, PathUse use) {
    PartialMatches partialMatches = Queries.partialMatches(arguments.execution());
    return Iterables.transform(
        arguments.xml(0).nodes(),
        node -> {
          partialMatches.visit(use, node);
          return node;
        });
  }

  private static @Nullable String value(Iterable<Item> items) {
    Item first = Iterables.getFirst(items, null);
    return first == null ? null : first.text();
  }

  private static long count(Iterable<Item> found) {
    long count = 0;
    for (Iterator<Item> items = found.iterator(); items.hasNext(); items.next()) {
      count++;
    }
    return count;
  }

  private static double score(Arguments arguments) {
    Execution execution = arguments.execution();
    Scorer scorer =
        execution.memo(
            Scorer.class,
            Scorer.class,
            () -> new Scorer(node -> new PathCorpus(node, execution.useIndexes())));
    return scorer.score(arguments.xml(0).node(), words(arguments));
  }

  private static WordPattern words(Arguments arguments) {
    return WordPattern.parse(arguments.text(1));
  }

  /** A function of a node and a query, which is parsed once before the first row. */
  private static final class WithQuery extends Routine {
    private final BiConsumer<Execution, String> parser;

    WithQuery(
        String name,
        SqlReturnTypeInference result,
        BiConsumer<Execution, String> parser,
        Body body) {
      super(name, Signature.of(Argument.XML, Argument.TEXT), result, body.strict());
      this.parser = parser;
    }

    @Override
    public void checkConstants(Execution execution, @Nullable Object[] arguments) {
      if (arguments[1] instanceof String query) {
        parser.accept(execution, query);
      }
    }
  }
}
