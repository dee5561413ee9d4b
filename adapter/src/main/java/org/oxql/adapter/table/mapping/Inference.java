package org.oxql.adapter.table.mapping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.adapter.table.mapping.GivenNames.Candidate;
import org.oxql.adapter.table.mapping.GivenNames.Claim;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;

/** Decides which element names of a collection are tables, and builds its {@link Mapping}. */
final class Inference {
  private final StoredCollection collection;
  private final Branches branches;
  private final GivenNames names;

  Inference(StoredCollection collection, GivenNames names) {
    this.collection = collection;
    this.branches = new Branches(collection);
    this.names = names;
  }

  Mapping mapping() {
    List<Branch> rows = branches.tables();
    List<String> tableNames =
        names.assign(GivenNames.TABLES, rows.stream().map(this::candidate).toList(), List.of());
    Map<Name, String> nameByKey = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      nameByKey.put(rows.get(i).key(), tableNames.get(i));
    }
    boolean allText = "text".equals(collection.options().get("types"));
    List<InferredTable> tables = new ArrayList<>();
    for (Branch row : rows) {
      tables.add(new TableLayout(branches, nameByKey, allText).build(row, names));
    }
    return new Mapping(tables, names.record());
  }

  private Candidate candidate(Branch row) {
    Claim claim = branches.isForeign(row) ? Claim.FOREIGN_ELEMENT : Claim.ELEMENT;
    String declaredKey = row.isDeclared() ? GivenNames.declaredKey("", row.key()) : null;
    return new Candidate(
        GivenNames.identifier(row.name().local()), claim, row.paths(), 0, declaredKey);
  }
}
