package org.oxql.storage.summary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;

/** Extends a summary with the paths and counts of the documents being written. */
public final class SummaryBuilder {
  /** The summary lives in memory, which bounds the number of paths in a collection. */
  public static final int MOST_PATHS = 100_000;

  private final Summary base;
  private final List<NodePath> paths = new ArrayList<>();
  private final List<Integer> codes = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();
  private final Map<Sibling, Branch> namesakes = new HashMap<>();
  private final Map<Integer, Counters> changes = new HashMap<>();
  private TypeCodes typeCodes;

  private record Sibling(int parent, NodeKind kind, String namespace, String local) {}

  /** A state of the paths and codes to come back to. */
  public record Mark(int paths, int elementNames) {}

  public SummaryBuilder(Summary base) {
    this.base = base;
    this.typeCodes = new TypeCodes(base.shape().elementNames());
    addAll(base.paths(), base.shape().codes());
  }

  public Branch root() {
    return branches.get(0);
  }

  /** The branch one step below {@code parent}, which is added if it is new. */
  public Branch child(Branch parent, NodeKind kind, String written, String namespace) {
    Branch known = parent.child(kind, written, namespace);
    if (known != null) {
      return known;
    }
    if (paths.size() > MOST_PATHS) {
      throw new OxqlException(
          ErrorCode.LIMIT_EXCEEDED,
          "The collection would pass the limit of 100,000 distinct paths. Load these documents into"
              + " several collections, or move values out of element names. The paths of old"
              + " versions count until PURGE finds 1,000 of them or leaves the collection empty.");
    }
    Name name = Name.of(kind, written, namespace);
    return add(new NodePath(paths.size(), parent.path(), kind, name), typeCodes.assign(kind, name));
  }

  public void declareElementNames(List<String> names) {
    names.forEach(typeCodes::declare);
  }

  /** Adds counters to a path, or with a {@code sign} of -1 takes them away. */
  public void count(int pathId, Counters counters, int sign) {
    changes.computeIfAbsent(pathId, id -> new Counters()).add(counters, sign);
  }

  public Mark mark() {
    return new Mark(paths.size(), typeCodes.elementNames().size());
  }

  /** Forgets the paths and codes added since the mark. Earlier branches must not be used again. */
  public void reset(Mark mark) {
    if (mark.equals(mark())) {
      return;
    }
    List<NodePath> keptPaths = List.copyOf(paths.subList(0, mark.paths()));
    List<Integer> keptCodes = List.copyOf(codes.subList(0, mark.paths()));
    typeCodes = new TypeCodes(typeCodes.elementNames().subList(0, mark.elementNames()));
    paths.clear();
    codes.clear();
    branches.clear();
    namesakes.clear();
    addAll(keptPaths, keptCodes);
  }

  public Summary build() {
    Shape shape = base.shape();
    if (!mark().equals(new Mark(shape.paths().size(), shape.elementNames().size()))) {
      shape = new Shape(paths, codes, typeCodes.elementNames());
    }
    List<Counters> counters = new ArrayList<>(base.counters());
    while (counters.size() < paths.size()) {
      counters.add(new Counters());
    }
    changes.forEach(
        (id, change) -> {
          Counters sum = new Counters();
          sum.add(counters.get(id), 1);
          sum.add(change, 1);
          counters.set(id, sum);
        });
    return new Summary(shape, List.copyOf(counters));
  }

  private void addAll(List<NodePath> known, List<Integer> knownCodes) {
    for (NodePath path : known) {
      int code = knownCodes.get(path.id());
      typeCodes.restore(path.kind(), path.name(), code);
      add(path, code);
    }
  }

  private Branch add(NodePath path, int code) {
    Branch branch = new Branch(path);
    paths.add(path);
    codes.add(code);
    branches.add(branch);
    NodePath parent = path.parent();
    if (parent != null) {
      Name name = path.name();
      Sibling sibling = new Sibling(parent.id(), path.kind(), name.namespace(), name.local());
      branches.get(parent.id()).add(branch, namesakes.computeIfAbsent(sibling, first -> branch));
    }
    return branch;
  }
}
