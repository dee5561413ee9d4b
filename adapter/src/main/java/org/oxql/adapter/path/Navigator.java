package org.oxql.adapter.path;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;

/**
 * Evaluates queries by walking from node to node, streaming. It compiles each query once and
 * remembers what repeats, so keep one for a whole execution of a statement. Used by one thread.
 */
public final class Navigator {
  private static final int MOST_COMPILED = 1_024;

  private final Work work;
  private final boolean useSummary;
  private final Locations locations = new Locations();
  private final Documents documents = new Documents();
  private final Memo<PathQuery, PerDocument<PathQuery>> resolved = new Memo<>();
  private Map<String, ? extends @Nullable Object> variables;
  private Compiled compiled;

  /**
   * Makes a navigator.
   *
   * @param variables XPath variables: strings, numbers, booleans, nodes, or null for no nodes
   * @param useSummary whether stored nodes may skip to names; if not, every child is looked at
   */
  public Navigator(
      Work work, Map<String, ? extends @Nullable Object> variables, boolean useSummary) {
    this.work = work;
    this.useSummary = useSummary;
    this.variables = new HashMap<String, @Nullable Object>(variables);
    this.compiled = new Compiled(new Compiler(work, new Variables(this.variables), useSummary));
  }

  /** Changes the variables for later calls. It costs nothing if they are the same. */
  public void bind(Map<String, ? extends @Nullable Object> values) {
    if (!values.equals(variables)) {
      variables = new HashMap<String, @Nullable Object>(values);
      compiled = new Compiled(new Compiler(work, new Variables(variables), useSummary));
    }
  }

  /**
   * The query as it reads in the node's document, whose collection may ignore namespaces, and whose
   * root otherwise supplies undeclared prefixes.
   */
  public PathQuery resolve(PathQuery written, XmlNode node) {
    PathQuery query =
        node instanceof StoredNode stored ? written.in(stored.reader().collection()) : written;
    if (query.undeclaredPrefixes().isEmpty()) {
      return query;
    }
    return resolved
        .get(query, unused -> new PerDocument<>(documents, PerDocument.FEW))
        .get(node, () -> Prefixes.resolve(query, documents.of(node), work));
  }

  /** The result: nodes in document order, or values. */
  public Iterator<Item> items(PathQuery query, XmlNode context) {
    return items(resolve(query, context).expression(), context);
  }

  public Iterator<Item> items(Expr expression, XmlNode context) {
    return open(expression, context).iterator();
  }

  public @Nullable Item first(PathQuery query, XmlNode context) {
    return open(resolve(query, context).expression(), context).next();
  }

  public long count(PathQuery query, XmlNode context) {
    return open(resolve(query, context).expression(), context).count();
  }

  /** The result of an expression that gives nodes. */
  public Iterator<XmlNode> nodes(Expr expression, XmlNode context) {
    return compiled
        .nodes
        .get(expression, compiled.compiler::nodes)
        .open(Focus.on(context))
        .iterator();
  }

  /** Takes steps from nodes, which must come in document order and each once. */
  public Iterator<XmlNode> follow(Iterator<XmlNode> contexts, List<Step> steps) {
    return compiled
        .steps
        .get(steps, key -> new NodeSets(compiled.compiler).steps(key, StepStage.Shape.ANY))
        .apply(Cursor.over(contexts))
        .iterator();
  }

  /** The truth of a query, by the rule of its own language. */
  public boolean matches(PathQuery query, XmlNode context) {
    return matches(resolve(query, context).condition(), context);
  }

  /** The truth of an expression, such as a predicate that is not positional. */
  public boolean matches(Expr expression, XmlNode context) {
    return compiled.truths.get(expression, compiled.compiler::truth).test(Focus.on(context));
  }

  /** The answer of {@code row CONTAINS(query)}. Rows may come in any order. */
  public boolean contains(PathQuery query, XmlNode row) {
    return contains(resolve(query, row).rowPattern(), row);
  }

  public boolean contains(RowPattern pattern, XmlNode row) {
    return compiled.rows.get(pattern, key -> new Membership(compiled.compiler).rows(key)).test(row);
  }

  /** XPath's {@code string()} of the result. */
  public String string(PathQuery query, XmlNode context) {
    Item first = first(query, context);
    return first == null ? "" : first.stringValue();
  }

  /** XPath's {@code number()} of the result. */
  public double number(PathQuery query, XmlNode context) {
    Item first = first(query, context);
    return first == null ? Double.NaN : Values.number(first.comparand(Language.XPATH));
  }

  /** Names a node with positions from 1; cheapest for nodes that come in document order. */
  public String location(XmlNode node) {
    return locations.of(node);
  }

  private Cursor<Item> open(Expr expression, XmlNode context) {
    return compiled.items.get(expression, compiled.compiler::items).open(Focus.on(context));
  }

  /** What was compiled under one set of variables. */
  private static final class Compiled {
    final Compiler compiler;
    final Memo<Expr, Results<Item>> items = new Memo<>();
    final Memo<Expr, Results<XmlNode>> nodes = new Memo<>();
    final Memo<Expr, Predicate<Focus>> truths = new Memo<>();
    final Memo<RowPattern, Predicate<XmlNode>> rows = new Memo<>();
    final Memo<List<Step>, UnaryOperator<Cursor<XmlNode>>> steps = new Memo<>();

    Compiled(Compiler compiler) {
      this.compiler = compiler;
    }
  }

  /** Keyed by identity, since hashing a tree would cost as much as a short evaluation. */
  private static final class Memo<K, V> {
    private final IdentityHashMap<K, V> known = new IdentityHashMap<>(4);

    V get(K key, Function<K, V> compute) {
      V value = known.get(key);
      if (value == null) {
        if (known.size() >= MOST_COMPILED) {
          known.clear();
        }
        value = compute.apply(key);
        known.put(key, value);
      }
      return value;
    }
  }
}
