package org.oxql.adapter.table.mapping;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.oxql.adapter.table.mapping.GivenNames.Candidate;
import org.oxql.adapter.table.mapping.GivenNames.Claim;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.Nil;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.ingest.schema.DeclaredElement;

/** Finds the columns of one table by following the steps that never repeat. Used once. */
final class TableLayout {
  /**
   * An element inside itself would make columns without end, so they stop this far from the row.
   */
  private static final int MAX_RECURSIVE_DEPTH = 32;

  private final Branches branches;
  private final PathResolver resolver;
  private final Map<Name, String> tableNames;
  private final List<Place> values = new ArrayList<>();

  /**
   * Columns inside recursive elements, and those that show only that an element is there. They come
   * last and are named last, so that they never move or rename another.
   */
  private final List<Place> extras = new ArrayList<>();

  private final Map<String, InferredTable.Nested> nested = new LinkedHashMap<>();
  private final Set<String> childTables = new LinkedHashSet<>();

  /**
   * A place to look at.
   *
   * @param inOtherRow whether one of the earlier steps is a row of a table itself
   * @param inRecursion whether one of them is of a name that occurs inside itself
   */
  private record Visit(Place place, boolean inOtherRow, boolean inRecursion) {}

  TableLayout(Branches branches, Map<Name, String> tableNames, Branch row) {
    this.branches = branches;
    this.resolver = new PathResolver(branches);
    this.tableNames = tableNames;
    if (row.isDeclared() || !row.live().isEmpty()) {
      collect(Place.of(row));
    }
  }

  Map<String, InferredTable.Nested> nested() {
    return nested;
  }

  Set<String> childTables() {
    return childTables;
  }

  List<InferredColumn> columns(GivenNames names, String scope, boolean shortNames, Typing typing) {
    List<String> reserved =
        Stream.concat(InferredTable.BUILT_IN.stream(), Stream.of(InferredTable.PATH)).toList();
    List<String> full =
        new ArrayList<>(names.assign(scope, candidates(values), InferredTable.BUILT_IN));
    full.addAll(names.assign(scope, candidates(extras), reserved));
    List<Place> places = Stream.concat(values.stream(), extras.stream()).toList();
    List<String> shown =
        shortNames
            ? ShortNames.assign(
                names,
                scope,
                candidates(places),
                places.stream().map(TableLayout::localNames).toList(),
                reserved)
            : full;
    List<InferredColumn> columns = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      Reading reading = typing.inferred(place.branch(), place.name());
      columns.add(
          new InferredColumn(
              shown.get(i),
              holdsOnlyRows(place.branch()) ? reading.ofPresence() : reading,
              InferredColumn.sourcesOf(place.branch(), place.depth()),
              new InferredColumn.Origin(place, full.get(i)),
              null));
    }
    return columns;
  }

  private void collect(Place row) {
    int reach = branches.reach(row.branch());
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(row, false, false)));
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      Place place = visit.place();
      Branch branch = place.branch();
      String table =
          place.depth() > 0 && branch.kind() == NodeKind.ELEMENT
              ? tableNames.get(branch.key())
              : null;
      if (table != null && !visit.inOtherRow()) {
        childTables.add(table);
      }
      boolean inRecursion = visit.inRecursion() || (table != null && branches.isMany(branch));
      boolean isWithinReach =
          inRecursion
              ? place.depth() <= MAX_RECURSIVE_DEPTH && !branch.live().isEmpty()
              : place.depth() <= reach || !branch.live().isEmpty();
      if (table != null && (branches.repeats(branch) || (inRecursion && !isWithinReach))) {
        nested.put(place.name(), new InferredTable.Nested(table, branch.live()));
      } else if (isWithinReach) {
        addColumn(place, inRecursion);
        Lists.reverse(steps(place))
            .forEach(
                next ->
                    pending.push(
                        new Visit(next, visit.inOtherRow() || table != null, inRecursion)));
      }
    }
  }

  private List<Place> steps(Place place) {
    List<Branch> below = branches.below(place.branch());
    Multiset<List<Object>> names =
        HashMultiset.create(Lists.transform(below, TableLayout::localName));
    List<Place> steps = new ArrayList<>();
    for (Branch child : below) {
      boolean hasNamesake = names.count(localName(child)) > 1;
      steps.add(place.step(child, resolver.step(child, hasNamesake), hasNamesake));
    }
    return steps;
  }

  private static List<Object> localName(Branch branch) {
    return List.of(branch.kind(), branch.name().local());
  }

  private void addColumn(Place place, boolean inRecursion) {
    if (hasValue(place.branch())) {
      (inRecursion ? extras : values).add(place);
    } else if (place.branch().live().stream().anyMatch(branches::mayBeBare)) {
      extras.add(place);
    }
  }

  /** An element that is always empty has a value if nothing else shows that it is there. */
  private boolean hasValue(Branch branch) {
    return hasText(branch)
        || (branches.below(branch).stream().allMatch(child -> Nil.isName(child.name()))
            && branch.declarations().stream().noneMatch(DeclaredElement::isOpen));
  }

  private boolean hasText(Branch branch) {
    return !branch.declaredTypes().isEmpty()
        || branch.live().stream().anyMatch(path -> branches.statistics(path).withOwnText() > 0);
  }

  /** The text of all the rows inside a list is no value, and may be most of a document. */
  private boolean holdsOnlyRows(Branch branch) {
    return !hasText(branch) && branch.live().stream().anyMatch(branches::hasRepetitionBelow);
  }

  private static List<String> localNames(Place place) {
    return Lists.transform(place.way(), step -> step.branch().name().local());
  }

  private List<Candidate> candidates(List<Place> places) {
    return places.stream()
        .map(
            place ->
                new Candidate(
                    place.name(),
                    claim(place),
                    place.branch().paths(),
                    place.depth(),
                    place.branch().isDeclared() ? place.key() : null))
        .toList();
  }

  private Claim claim(Place place) {
    if (place.depth() == 0) {
      return Claim.OWN_TEXT;
    }
    if (place.branch().kind() == NodeKind.ATTRIBUTE) {
      return Claim.ATTRIBUTE;
    }
    return branches.isForeign(place.branch()) ? Claim.FOREIGN_ELEMENT : Claim.ELEMENT;
  }
}
