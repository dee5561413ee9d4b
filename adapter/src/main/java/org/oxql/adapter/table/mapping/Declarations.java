package org.oxql.adapter.table.mapping;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.ingest.schema.CollectionSchema;
import org.oxql.storage.ingest.schema.DeclaredElement;

/** What the schema of a collection with {@code tables = 'schema'} says about its tables. */
final class Declarations {
  /**
   * Optional parts of a large schema multiply into more columns than any tool can show. Beyond the
   * depth at which a table reaches this many, a column is added only once a document uses it.
   */
  private static final int MOST_UNUSED_COLUMNS = 1_600;

  private final boolean bySpelling;
  private final Set<Name> roots = new HashSet<>();
  private final Set<Name> repeated = new HashSet<>();
  private final Set<Name> recursive = new HashSet<>();
  private final Set<DeclaredElement> elements = new LinkedHashSet<>();

  private Declarations(CollectionSchema schema, PathSummary summary) {
    this.bySpelling = schema.isDtd();
    Set<Name> used = new HashSet<>();
    for (NodePath root : summary.children(summary.root())) {
      if (root.kind() == NodeKind.ELEMENT && summary.statistics(root).count() > 0) {
        used.add(key(root.name()));
      }
    }
    List<DeclaredElement> tops = new ArrayList<>(outermost(schema.roots()));
    schema.roots().stream().filter(root -> used.contains(key(root.name()))).forEach(tops::add);
    tops.forEach(top -> roots.add(key(top.name())));
    elements.addAll(tops);
    elements.addAll(inside(tops));
    for (DeclaredElement element : elements) {
      Name key = key(element.name());
      if (inside(List.of(element)).stream().anyMatch(inner -> isNamed(inner, element))) {
        recursive.add(key);
      }
      element.children().stream()
          .filter(DeclaredElement.Child::repeats)
          .forEach(child -> repeated.add(key(child.element().name())));
    }
  }

  /** Null unless the collection has a schema that is to decide its tables. */
  static @Nullable CollectionSchema decidingSchema(StoredCollection collection) {
    boolean wanted = "schema".equals(collection.options().get("tables"));
    return wanted ? CollectionSchema.of(collection) : null;
  }

  static @Nullable Declarations of(StoredCollection collection) {
    CollectionSchema schema = decidingSchema(collection);
    return schema == null ? null : new Declarations(schema, collection.summary());
  }

  private boolean isNamed(DeclaredElement element, DeclaredElement other) {
    return element.name().local().equals(other.name().local())
        && key(element.name()).equals(key(other.name()));
  }

  /** The elements that are meant as roots: those that no other element contains. */
  private static List<DeclaredElement> outermost(List<DeclaredElement> globals) {
    Set<DeclaredElement> contained = inside(globals);
    List<DeclaredElement> free =
        globals.stream().filter(each -> !contained.contains(each)).toList();
    List<DeclaredElement> containers =
        free.stream().filter(each -> !each.children().isEmpty()).toList();
    boolean hasOthers = free.size() < globals.size();
    if (containers.isEmpty() && hasOthers) {
      // The root is nested in itself, so everything is contained; the first that leads on is taken.
      return globals.stream()
          .max(Comparator.comparingInt(each -> inside(List.of(each)).size()))
          .stream()
          .toList();
    }
    return containers.isEmpty() ? free : containers;
  }

  private static Set<DeclaredElement> inside(List<DeclaredElement> starts) {
    Set<DeclaredElement> reached = new LinkedHashSet<>();
    Deque<DeclaredElement> pending = new ArrayDeque<>(starts);
    while (!pending.isEmpty()) {
      for (DeclaredElement.Child child : pending.poll().children()) {
        if (reached.add(child.element())) {
          pending.add(child.element());
        }
      }
    }
    return reached;
  }

  /** Equal for a name in a document and the declared name that it matches. */
  Name key(Name name) {
    return bySpelling ? Name.plain(name.written()) : Name.of(name.local(), name.namespace());
  }

  Set<DeclaredElement> elements() {
    return elements;
  }

  boolean isTable(Name key) {
    return roots.contains(key) || repeated.contains(key) || recursive.contains(key);
  }

  boolean recurs(Name key) {
    return recursive.contains(key);
  }

  /** How many steps below a table's element its columns are there before any document has them. */
  int reach(List<DeclaredElement> rows) {
    List<DeclaredElement> level = rows;
    int columns = 0;
    for (int depth = 0; !level.isEmpty(); depth++) {
      List<DeclaredElement> next = new ArrayList<>();
      for (DeclaredElement element : level) {
        columns += element.attributes().size();
        element.children().stream()
            .filter(child -> !child.repeats() && !recurs(key(child.element().name())))
            .forEach(child -> next.add(child.element()));
      }
      columns += next.size();
      if (depth > 0 && columns > MOST_UNUSED_COLUMNS) {
        return depth;
      }
      level = next;
    }
    return Integer.MAX_VALUE;
  }
}
