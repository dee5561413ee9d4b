package org.oxql.adapter.select;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Documents;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;

/** Answers XQL and XPath through the summary and the indexes, and navigates where they cannot. */
public final class PathPlanner {
  /** Inside a node with fewer positions, navigating is faster than planning. */
  private static final long SMALL_NODE = 2_048;

  private final CollectionReader reader;
  private final PathSummary summary;
  private final Map<String, ? extends @Nullable Object> variables;
  private final Navigator navigator;

  private PathPlanner(
      CollectionReader reader,
      Map<String, ? extends @Nullable Object> variables,
      Navigator navigator) {
    this.reader = reader;
    this.summary = reader.collection().summary();
    this.variables = variables;
    this.navigator = navigator;
  }

  private PathPlanner(CollectionReader reader, Map<String, ? extends @Nullable Object> variables) {
    this(reader, variables, new Navigator(reader.work(), variables, true));
  }

  /**
   * The current nodes on {@code rowPath} for which {@code this CONTAINS(pattern)} holds. Give all
   * paths of a scan the same navigator, which remembers what it has had to evaluate.
   */
  public static Selection contains(
      CollectionReader reader, PathQuery pattern, NodePath rowPath, Navigator navigator) {
    return new PathPlanner(reader, Map.of(), navigator)
        .translator()
        .rows(pattern.in(reader.collection()).rowPattern(), rowPath);
  }

  /** The current nodes on {@code rowPath} from which the query gives an item, as in XMLEXISTS. */
  public static Selection exists(
      CollectionReader reader,
      PathQuery query,
      Map<String, ? extends @Nullable Object> variables,
      NodePath rowPath,
      Navigator navigator) {
    PathPlanner planner = new PathPlanner(reader, variables, navigator);
    PathQuery resolved =
        query.type() == ResultType.NODES ? RootPrefixes.resolve(reader, query) : null;
    return resolved == null
        ? Translator.navigated(rowPath, node -> planner.navigator.first(query, node) != null, query)
        : planner.translator().truth(resolved.expression(), rowPath);
  }

  /**
   * The current nodes that a query selects from all context nodes on {@code contextPath}, as one
   * selection for each path; null if part of the query needs the navigator to find them.
   */
  public static @Nullable List<Selection> selections(
      CollectionReader reader,
      PathQuery query,
      Map<String, ? extends @Nullable Object> variables,
      NodePath contextPath) {
    NodePlan plan = new PathPlanner(reader, variables).plan(query, contextPath);
    return plan == null || !plan.remaining().isEmpty() ? null : plan.selections();
  }

  /** The items of a query from any node. {@code navigator} must be bound to the variables. */
  public static Iterator<Item> select(
      XmlNode context,
      PathQuery query,
      Map<String, ? extends @Nullable Object> variables,
      Navigator navigator) {
    if (context instanceof StoredNode stored && isWorthPlanning(stored)) {
      Expr expression = navigator.resolve(query, context).expression();
      return new PathPlanner(stored.reader(), variables, navigator).items(expression, stored);
    }
    return navigator.items(query, context);
  }

  /** As the other {@code select}, for a single call. */
  public static Iterator<Item> select(
      XmlNode context, PathQuery query, Map<String, ? extends @Nullable Object> variables) {
    Work work = context instanceof StoredNode stored ? stored.reader().work() : new Work();
    return select(context, query, variables, new Navigator(work, variables, true));
  }

  /** The items of a query from every current document, in position order. */
  public static Iterator<Item> selectAll(
      CollectionReader reader, PathQuery query, Map<String, ? extends @Nullable Object> variables) {
    PathPlanner planner = new PathPlanner(reader, variables);
    NodePlan plan = planner.plan(query, planner.summary.root());
    if (plan != null && plan.remaining().stream().allMatch(step -> step.axis().isDownward())) {
      return Iterators.transform(
          plan.nodes(reader, planner.navigator, 0, PostingCursor.END), Item::of);
    }
    ColumnCursor documents = reader.column(planner.summary.root());
    return Iterators.concat(
        new AbstractIterator<Iterator<Item>>() {
          @Override
          protected @Nullable Iterator<Item> computeNext() {
            return documents.next() == PostingCursor.END
                ? endOfData()
                : select(documents.node(), query, variables, planner.navigator);
          }
        });
  }

  /** How {@link #selectAll} would find the items, naming each index that it would read. */
  public static String describeAll(
      CollectionReader reader, PathQuery query, Map<String, ? extends @Nullable Object> variables) {
    PathPlanner planner = new PathPlanner(reader, variables);
    NodePlan plan = planner.plan(query, planner.summary.root());
    return plan == null ? "navigation" : plan.describe(reader);
  }

  /** Columns and statistics describe current documents only, so old versions are navigated. */
  private static boolean isWorthPlanning(StoredNode node) {
    return node.end() - node.position() >= SMALL_NODE && Documents.isCurrent(node);
  }

  private @Nullable NodePlan plan(PathQuery query, NodePath context) {
    PathQuery resolved =
        query.type() == ResultType.NODES ? RootPrefixes.resolve(reader, query) : null;
    return resolved == null
        ? null
        : NodePlan.of(resolved.expression(), context, summary, this::translator);
  }

  private Iterator<Item> items(Expr expression, StoredNode context) {
    boolean counted = Expressions.isCall(expression, Builtin.COUNT);
    Expr.Each method =
        expression instanceof Expr.Each each
                && each.step() instanceof Expr.Method
                && !Expressions.isPositional(each.step())
            ? each
            : null;
    Expr source = counted || method != null ? expression.operands().get(0) : expression;
    NodePlan plan =
        source.type() == ResultType.NODES
            ? NodePlan.of(source, context.path(), summary, this::translator)
            : null;
    if (plan == null) {
      return navigator.items(expression, context);
    }
    Iterator<XmlNode> nodes = plan.nodes(reader, navigator, context.position(), context.end());
    if (counted) {
      return Iterators.singletonIterator(new Item(context, (double) Streams.stream(nodes).count()));
    }
    return method == null
        ? Iterators.transform(nodes, Item::of)
        : Iterators.concat(
            Iterators.transform(nodes, node -> navigator.items(method.step(), node)));
  }

  private Translator translator() {
    return new Translator(summary, navigator, variables);
  }
}
