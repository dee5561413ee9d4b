package org.oxql.adapter.table.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import org.oxql.adapter.table.mapping.GivenNames.Candidate;
import org.oxql.adapter.table.mapping.GivenNames.Claim;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.ingest.schema.DeclaredElement;

/** Finds the columns of one table by following the steps that never repeat. Used once. */
final class TableLayout {
  private final Branches branches;
  private final Map<Name, String> tableNames;
  private final boolean allText;
  private final List<Place> values = new ArrayList<>();
  private final Map<String, String> nested = new LinkedHashMap<>();
  private final Set<String> childTables = new LinkedHashSet<>();

  /**
   * A branch with the steps that lead to it from the row: as a name, as a path and as a count.
   *
   * @param key stands for the steps where a schema declares them
   * @param inOtherRow whether one of the earlier steps is a row of a table itself
   */
  private record Place(
      Branch branch, String name, String steps, int depth, String key, boolean inOtherRow) {
    Place step(Branch child, boolean isRow) {
      String local = GivenNames.identifier(child.name().local());
      String mark = child.kind() == NodeKind.ATTRIBUTE ? "/@" : "/";
      return new Place(
          child,
          depth == 0 ? local : name + "_" + local,
          steps + mark + child.name().written(),
          depth + 1,
          child.isDeclared() ? GivenNames.declaredKey(key + mark, child.key()) : "",
          inOtherRow || isRow);
    }
  }

  TableLayout(Branches branches, Map<Name, String> tableNames, boolean allText) {
    this.branches = branches;
    this.tableNames = tableNames;
    this.allText = allText;
  }

  InferredTable build(Branch row, GivenNames names) {
    collect(new Place(row, GivenNames.identifier(row.name().local()), "", 0, ".", false));
    String table = requireNonNull(tableNames.get(row.key()));
    List<Candidate> candidates = values.stream().map(this::candidate).toList();
    List<String> given = names.assign(table, candidates, InferredTable.BUILT_IN);
    List<InferredColumn> columns = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      columns.add(column(values.get(i), given.get(i)));
    }
    return new InferredTable(table, row.name(), row.live(), columns, nested, childTables);
  }

  private void collect(Place row) {
    int reach = branches.reach(row.branch());
    Deque<Place> pending = new ArrayDeque<>(List.of(row));
    while (!pending.isEmpty()) {
      Place place = pending.pop();
      Branch branch = place.branch();
      boolean isElementBelow = place.depth() > 0 && branch.kind() == NodeKind.ELEMENT;
      String table = isElementBelow ? tableNames.get(branch.key()) : null;
      if (table != null && !place.inOtherRow()) {
        childTables.add(table);
      }
      if (table != null && branches.isMany(branch)) {
        nested.put(place.name(), table);
      } else if (place.depth() <= reach || !branch.live().isEmpty()) {
        List<Branch> below = branches.below(branch);
        if (hasValue(branch, below)) {
          values.add(place);
        }
        Lists.reverse(below).forEach(child -> pending.push(place.step(child, table != null)));
      }
    }
  }

  /** An element that is always empty gets a column only if no other shows that it is there. */
  private boolean hasValue(Branch branch, List<Branch> below) {
    return !branch.declaredTypes().isEmpty()
        || branch.live().stream().anyMatch(path -> branches.statistics(path).withOwnText() > 0)
        || (below.stream().allMatch(TableLayout::isNilMark)
            && branch.declarations().stream().noneMatch(DeclaredElement::isOpen));
  }

  private static boolean isNilMark(Branch branch) {
    return branch.name().namespace().equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
        && branch.name().local().equals("nil");
  }

  private Candidate candidate(Place place) {
    String declaredKey = place.branch().isDeclared() ? place.key() : null;
    return new Candidate(
        place.name(), claim(place), place.branch().paths(), place.depth(), declaredKey);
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

  private InferredColumn column(Place place, String name) {
    ImmutableListMultimap.Builder<NodePath, NodePath> sources = ImmutableListMultimap.builder();
    ValueProfile profile = new ValueProfile();
    for (NodePath source : place.branch().live()) {
      NodePath row = source;
      for (int step = 0; step < place.depth(); step++) {
        row = requireNonNull(row.parent());
      }
      sources.put(row, source);
      profile.add(branches.statistics(source));
    }
    return new InferredColumn(name, format(place, profile), place.steps(), sources.build());
  }

  private ValueFormat format(Place place, ValueProfile profile) {
    if (allText) {
      return ValueFormat.TEXT;
    }
    if (place.branch().isDeclared()) {
      return profile.declared(place.branch().declaredTypes());
    }
    boolean isVersion = place.name().toLowerCase(Locale.ROOT).endsWith("version");
    return isVersion ? ValueFormat.TEXT : profile.inferred();
  }
}
