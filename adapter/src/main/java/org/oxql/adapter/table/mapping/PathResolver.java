package org.oxql.adapter.table.mapping;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Predicate;
import org.oxql.adapter.table.shape.PlainPath;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;

/**
 * Finds the branches that a {@link PlainPath} names, and writes steps that it reads back. A name
 * without a prefix matches in any namespace. Where that would be several, and one of them is that
 * of the root elements (for an attribute: none), it means that one.
 */
final class PathResolver {
  private final Branches branches;

  PathResolver(Branches branches) {
    this.branches = branches;
  }

  Branch rows(String written) {
    List<Branch> parts =
        PlainPath.ofRows(written).stream().map(path -> follow(branches.documents(), path)).toList();
    return Branch.union(NodeKind.ELEMENT, parts.get(0).key(), parts);
  }

  Branch follow(Branch start, PlainPath path) {
    Branch branch = start;
    for (PlainPath.Step step : path.steps()) {
      Predicate<Name> named = name -> step.local() == null || step.local().equals(name.local());
      List<Branch> namesakes =
          (step.atAnyDepth() ? branches.within(branch, named) : branches.below(branch))
              .stream()
                  .filter(each -> each.kind() == step.kind() && named.test(each.name()))
                  .toList();
      branch =
          Branch.union(
              step.kind(),
              Name.of(requireNonNullElse(step.local(), "row"), ""),
              choose(namesakes, step));
    }
    return branch;
  }

  private List<Branch> choose(List<Branch> namesakes, PlainPath.Step step) {
    String prefix = step.prefix();
    if ("*".equals(prefix)
        || (step.local() == null && prefix == null && step.namespace() == null)) {
      return namesakes;
    }
    boolean qualified = prefix != null || step.namespace() != null;
    Predicate<Name> written =
        name -> name.prefix().equals(prefix) || name.namespace().equals(step.namespace());
    List<Branch> chosen =
        namesakes.stream()
            .filter(
                each ->
                    !qualified
                        ? isUsual(each)
                        : written.test(each.name())
                            || each.paths().stream().map(NodePath::name).anyMatch(written))
            .toList();
    return chosen.isEmpty() && (!qualified || branches.names().ignoresNamespaces())
        ? namesakes
        : chosen;
  }

  private boolean isUsual(Branch branch) {
    return branch.kind() == NodeKind.ATTRIBUTE
        ? branch.name().namespace().isEmpty()
        : branches.names().isInRootNamespace(branch.name());
  }

  /** The step that names this branch alone, also if it has a namesake in another namespace. */
  String step(Branch branch, boolean hasNamesake) {
    String namespace =
        hasNamesake && !isUsual(branch) ? "Q{" + branch.name().namespace() + "}" : "";
    String start = (branch.kind() == NodeKind.ATTRIBUTE ? "@" : "") + namespace;
    return start.isEmpty() ? branch.name().local() : start + branch.name().local();
  }
}
