package org.oxql.adapter.table.mapping;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.survey.Meetings;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.ingest.schema.DeclaredElement;
import org.oxql.storage.text.ValueType;

/** Groups paths and declarations by name, and tells which groups can occur more than once. */
final class Branches {
  private final CollectionReader reader;
  private final PathSummary summary;
  private final @Nullable Declarations schema;
  private final ElementNames names;
  private final Map<Branch, List<Branch>> below = new HashMap<>();

  private record Step(NodeKind kind, Name key) {}

  Branches(CollectionReader reader) {
    StoredCollection collection = reader.collection();
    this.reader = reader;
    this.summary = collection.summary();
    this.schema = Declarations.of(collection);
    this.names = new ElementNames(summary, schema, collection.ignoresNamespaces());
  }

  ElementNames names() {
    return names;
  }

  /** The branch of the document nodes. */
  Branch documents() {
    Branch documents = new Branch(NodeKind.DOCUMENT, Name.NONE);
    documents.add(summary.root(), true);
    return documents;
  }

  /** The elements at any depth below, of those whose names pass a test. */
  List<Branch> within(Branch above, Predicate<Name> test) {
    Map<Step, Branch> groups = new LinkedHashMap<>();
    above.paths().stream()
        .flatMap(path -> summary.descendants(path).stream())
        .filter(path -> path.kind() == NodeKind.ELEMENT && test.test(path.name()))
        .distinct()
        .sorted(Comparator.comparingInt(NodePath::id))
        .forEach(path -> add(groups, path, names.key(path)));
    return present(groups).toList();
  }

  PathStatistics statistics(NodePath path) {
    return summary.statistics(path);
  }

  /** The elements that are tables, in the order in which they were declared or first met. */
  List<Branch> tables() {
    Map<Step, Branch> groups = new LinkedHashMap<>();
    if (schema != null) {
      for (DeclaredElement element : schema.elements()) {
        Name key = schema.key(element.name());
        branch(groups, NodeKind.ELEMENT, key).declare(element, schema.isTable(key));
      }
    }
    for (NodePath path : summary.paths()) {
      if (path.kind() == NodeKind.ELEMENT) {
        add(groups, path, names.key(path));
      }
    }
    return present(groups)
        .filter(branch -> isMany(branch) || branch.live().stream().anyMatch(Branches::isRoot))
        .toList();
  }

  private static boolean isRoot(NodePath path) {
    return path.depth() == 1;
  }

  /** How many steps below these rows a declaration alone makes a column. */
  int reach(Branch rows) {
    return schema == null ? 0 : schema.reach(rows.declarations());
  }

  /** The attributes and then the elements one step below. */
  List<Branch> below(Branch parent) {
    boolean isLeaf =
        !parent.isDeclared()
            && parent.paths().stream().allMatch(path -> summary.children(path).isEmpty());
    return isLeaf ? List.of() : below.computeIfAbsent(parent, this::group);
  }

  private List<Branch> group(Branch parent) {
    Map<Step, Branch> groups = new LinkedHashMap<>();
    for (DeclaredElement element : parent.declarations()) {
      for (DeclaredElement.Attribute attribute : element.attributes()) {
        branch(groups, NodeKind.ATTRIBUTE, names.key(NodeKind.ATTRIBUTE, attribute.name()))
            .declare(attribute);
      }
      for (DeclaredElement.Child child : element.children()) {
        branch(groups, NodeKind.ELEMENT, names.key(NodeKind.ELEMENT, child.element().name()))
            .declare(child.element(), child.repeats());
      }
    }
    parent.paths().stream()
        .flatMap(path -> summary.children(path).stream())
        .filter(path -> path.kind() == NodeKind.ELEMENT || path.kind() == NodeKind.ATTRIBUTE)
        .sorted(Comparator.comparingInt(NodePath::id))
        .forEach(path -> add(groups, path, names.key(path)));
    return present(groups)
        .flatMap(this::apartIfOnOneElement)
        .sorted(Comparator.comparing(branch -> branch.kind() == NodeKind.ELEMENT))
        .toList();
  }

  /** Attributes cannot become a table, so those that may meet on one element stay apart. */
  private Stream<Branch> apartIfOnOneElement(Branch branch) {
    if (branch.kind() != NodeKind.ATTRIBUTE || !mixesNamespaces(branch)) {
      return Stream.of(branch);
    }
    Map<Step, Branch> groups = new LinkedHashMap<>();
    branch
        .paths()
        .forEach(path -> add(groups, path, Name.of(path.name().local(), path.name().namespace())));
    return present(groups);
  }

  /** Whether one parent may hold several of these elements, at one level or inside each other. */
  boolean isMany(Branch branch) {
    return repeats(branch) || (branch.kind() == NodeKind.ELEMENT && names.recurs(branch.key()));
  }

  /** Whether one parent may have several of these elements as its children. */
  boolean repeats(Branch branch) {
    return branch.kind() == NodeKind.ELEMENT
        && (branch.isDeclaredToRepeat()
            || branch.live().stream().anyMatch(path -> statistics(path).repeats() > 0)
            || mixesNamespaces(branch));
  }

  /** Whether an element may have neither content nor an attribute, as {@code <skipped/>}. */
  boolean mayBeBare(NodePath path) {
    return mayBeBare(summary, path);
  }

  /** The counts do not tell which elements have an attribute, unless all of them have it. */
  static boolean mayBeBare(PathSummary summary, NodePath path) {
    PathStatistics own = summary.statistics(path);
    return path.kind() == NodeKind.ELEMENT
        && own.values(ValueType.EMPTY) > 0
        && summary.children(path).stream()
            .noneMatch(
                child ->
                    child.kind() == NodeKind.ATTRIBUTE
                        && summary.statistics(child).count() == own.count());
  }

  boolean hasRepetitionBelow(NodePath path) {
    return summary.descendants(path).stream().anyMatch(inner -> statistics(inner).repeats() > 0);
  }

  boolean isForeign(Branch branch) {
    return !branch.isDeclared() && !names.isInRootNamespace(branch.name());
  }

  /**
   * Statistics count repetition within one namespace, so two below one path may repeat unseen. Who
   * ignores namespaces expects one column for them, so the nodes are then asked whether they do.
   */
  private boolean mixesNamespaces(Branch branch) {
    return hasNamespacesSideBySide(branch)
        && (!names.ignoresNamespaces()
            || Meetings.occur(
                reader, branch.live().stream().filter(path -> !isRoot(path)).toList()));
  }

  private static boolean hasNamespacesSideBySide(Branch branch) {
    Map<@Nullable NodePath, String> namespaces = new HashMap<>();
    for (NodePath path : branch.live()) {
      String other = namespaces.put(path.parent(), path.name().namespace());
      if (!isRoot(path) && other != null && !other.equals(path.name().namespace())) {
        return true;
      }
    }
    return false;
  }

  private void add(Map<Step, Branch> groups, NodePath path, Name key) {
    branch(groups, path.kind(), key).add(path, statistics(path).count() > 0);
  }

  private static Branch branch(Map<Step, Branch> groups, NodeKind kind, Name key) {
    return groups.computeIfAbsent(new Step(kind, key), absent -> new Branch(kind, key));
  }

  private static Stream<Branch> present(Map<Step, Branch> groups) {
    return groups.values().stream()
        .filter(branch -> branch.isDeclared() || !branch.live().isEmpty());
  }
}
