package org.oxql.adapter.table.mapping;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.oxql.adapter.table.mapping.GivenNames.Candidate;
import org.oxql.adapter.table.mapping.GivenNames.Claim;
import org.oxql.adapter.table.shape.Shapes;
import org.oxql.adapter.table.shape.TableShape;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/** Decides which elements of a collection are tables, and builds its {@link Mapping}. */
final class Inference {
  private final StoredCollection collection;
  private final Branches branches;
  private final PathResolver resolver;
  private final Typing typing;
  private final GivenNames names;
  private final boolean shortNames;

  /** A table before it has columns. */
  private record Rows(Branch branch, TableShape shape, boolean isShaped) {}

  Inference(CollectionReader reader, GivenNames names) {
    this.collection = reader.collection();
    this.branches = new Branches(reader);
    this.resolver = new PathResolver(branches);
    this.typing = new Typing(reader);
    this.names = names;
    this.shortNames = "short".equals(collection.options().get(StoredCollection.NAMES));
  }

  Mapping mapping() {
    List<Branch> inferred = branches.tables();
    ListMultimap<String, Branch> namesakes = namesakes();
    List<Rows> all = shaped(named(inferred, namesakes));
    Map<Name, String> nameByKey = new HashMap<>();
    for (int i = 0; i < inferred.size(); i++) {
      nameByKey.put(inferred.get(i).key(), all.get(i).shape().name());
    }
    List<InferredTable> tables = all.stream().map(rows -> table(rows, nameByKey)).toList();
    return new Mapping(
        tables,
        names.record(),
        new PathSpellings(collection.summary(), branches.names()),
        namesakes);
  }

  /** The elements by local name, where that name is in several namespaces. */
  private ListMultimap<String, Branch> namesakes() {
    Map<String, String> namespaces = new HashMap<>();
    Set<String> split = new HashSet<>();
    for (NodePath path : collection.summary().paths()) {
      Name name = path.name();
      if (!namespaces
          .computeIfAbsent(name.local(), local -> name.namespace())
          .equals(name.namespace())) {
        split.add(name.local());
      }
    }
    ListMultimap<String, Branch> all =
        Multimaps.index(
            branches.within(branches.documents(), name -> split.contains(name.local())),
            each -> each.name().local());
    return ImmutableListMultimap.copyOf(
        Multimaps.filterKeys(all, local -> all.get(local).size() > 1));
  }

  private List<Rows> named(List<Branch> inferred, ListMultimap<String, Branch> namesakes) {
    List<Candidate> candidates = inferred.stream().map(this::candidate).toList();
    List<String> full = names.assign(GivenNames.TABLES, candidates, List.of());
    List<String> shown =
        shortNames
            ? ShortNames.assign(
                names,
                GivenNames.TABLES,
                candidates,
                Lists.transform(inferred, row -> List.of(row.name().local())),
                List.of())
            : full;
    List<Rows> rows = new ArrayList<>();
    for (int i = 0; i < inferred.size(); i++) {
      Branch row = inferred.get(i);
      String path = "//" + resolver.step(row, namesakes.containsKey(row.name().local()));
      rows.add(new Rows(row, TableShape.of(shown.get(i), path, full.get(i)), false));
    }
    return rows;
  }

  private Candidate candidate(Branch row) {
    Claim claim = branches.isForeign(row) ? Claim.FOREIGN_ELEMENT : Claim.ELEMENT;
    String declaredKey = row.isDeclared() ? GivenNames.declaredKey("", row.key()) : null;
    return new Candidate(Name.identifier(row.name().local()), claim, row.paths(), 0, declaredKey);
  }

  /**
   * Puts each shaped table in the place of the inferred one that it stands in for, or else last.
   */
  private List<Rows> shaped(List<Rows> inferred) {
    List<Rows> all = new ArrayList<>(inferred);
    List<TableShape> shapes = Shapes.of(collection);
    for (TableShape shape : shapes) {
      Branch branch = resolver.rows(shape.path());
      Set<NodePath> paths = Set.copyOf(branch.live());
      int index =
          Iterables.indexOf(
              all,
              rows ->
                  !rows.isShaped()
                      && isCalled(rows, shape)
                      && paths.containsAll(rows.branch().live()));
      if (index < 0) {
        all.add(new Rows(branch, shape, true));
      } else {
        // The inferred branch knows what a schema declares.
        Branch replaced = all.get(index).branch();
        all.set(
            index,
            new Rows(replaced.live().size() == paths.size() ? replaced : branch, shape, true));
      }
    }
    List<String> taken = all.stream().map(rows -> rows.shape().name()).toList();
    all.replaceAll(
        rows ->
            rows.isShaped()
                    || shapes.stream()
                        .noneMatch(shape -> shape.name().equalsIgnoreCase(rows.shape().name()))
                ? rows
                : new Rows(
                    rows.branch(),
                    rows.shape().renamed(GivenNames.unused(rows.shape().name(), taken)),
                    false));
    return all;
  }

  private static boolean isCalled(Rows inferred, TableShape shape) {
    return inferred.shape().origin().equalsIgnoreCase(shape.origin())
        || inferred.shape().name().equalsIgnoreCase(shape.name());
  }

  private InferredTable table(Rows rows, Map<Name, String> nameByKey) {
    Branch row = rows.branch();
    TableShape shape = rows.shape();
    TableLayout layout = new TableLayout(branches, nameByKey, row);
    List<InferredColumn> columns = layout.columns(names, shape.origin(), shortNames, typing);
    if (rows.isShaped()) {
      columns = new ShapedColumns(resolver, typing, row, shape).applyTo(columns);
    }
    return new InferredTable(
        shape.name(),
        row.name(),
        row.live(),
        columns,
        layout.nested(),
        layout.childTables(),
        shape);
  }
}
