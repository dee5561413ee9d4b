package org.oxql.adapter.xmlql;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PathSummary;

/**
 * Turns the patterns of one select into tables, one for each tag and attribute, and their joins.
 */
final class Patterns {
  private final Surroundings surroundings;
  private final JoinTree joins;
  private final Variables variables;
  private final List<String> order = new ArrayList<>();

  /** Where a tag's path begins. */
  private enum Start {
    AT_ELEMENT,
    AT_CHILDREN,
    /** As the former, but a path of no steps stays at the element. */
    INSIDE_PATTERN
  }

  Patterns(Surroundings surroundings, JoinTree joins, Variables variables) {
    this.surroundings = surroundings;
    this.joins = joins;
    this.variables = variables;
  }

  /** The place of each tag's element in its document, in the order in which they are written. */
  List<String> order() {
    return order;
  }

  void add(Condition.Match match) {
    if (match.source() instanceof Value.Variable variable) {
      Binding.Nodes nodes = variables.get(variable).nodes();
      if (nodes == null) {
        throw surroundings
            .text()
            .error(
                ErrorCode.WRONG_TYPE,
                variable.offset(),
                "the variable $%s holds no nodes. IN needs an element or the content of one."
                    .formatted(variable.name()));
      }
      addBelow(match.pattern(), nodes, nodes.withTags() ? Start.AT_ELEMENT : Start.AT_CHILDREN);
    } else {
      addAtRoot(match.pattern(), surroundings.document((Value.Text) match.source()));
    }
  }

  private void addAtRoot(Tag tag, SourceDocument document) {
    Set<NodePath> root = Set.of(document.summary().root());
    Set<NodePath> paths = reach(tag, document, root, Start.AT_CHILDREN).paths();
    String alias = surroundings.alias(lastName(tag.path()));
    String named = alias + "_document";
    String join =
        "\n  JOIN %s AS %s ON %s.doc_id = %s.doc_id"
            .formatted(document.table("Document"), named, named, alias);
    String name = named + ".name = " + Sql.quote(document.node().document().name());
    joins.require(new Sql(name, Sql.Type.BOOLEAN, Set.of(alias)), 1);
    addTable(document, "Element", alias, join, paths, tag.offset());
    addParts(tag, alias, document, paths);
  }

  private void addBelow(Tag tag, Binding.Nodes parent, Start start) {
    SourceDocument document = parent.document();
    Ancestry ancestry = reach(tag, document, parent.paths(), start);
    String alias = surroundings.alias(lastName(tag.path()));
    String shift = start == Start.AT_ELEMENT ? " - 1" : "";
    Ancestry.Link link =
        ancestry.link(
            alias,
            depth ->
                "XMLQL_REACHES(%s.this, %s, %s)"
                    .formatted(alias, depth + shift, Sql.quote(tag.writtenPath())));
    addTable(document, "Element", alias, link.join(), ancestry.paths(), tag.offset());
    joinTo(parent, new Sql(link.ancestorId(), Sql.Type.BIGINT, Set.of(alias)));
    addParts(tag, alias, document, ancestry.paths());
  }

  private Ancestry reach(Tag tag, SourceDocument document, Set<NodePath> origins, Start start) {
    Ancestry loose = reach(new PathAutomaton(tag.path(), true), document, origins, start);
    if (document.collection().ignoresNamespaces()) {
      return loose;
    }
    Ancestry exact = reach(new PathAutomaton(tag.path(), false), document, origins, start);
    document.warnIfMissed(tag.writtenPath(), exact.paths(), loose.paths());
    return exact;
  }

  private Ancestry reach(
      PathAutomaton automaton, SourceDocument document, Set<NodePath> origins, Start start) {
    PathSummary summary = document.summary();
    Ancestry ancestry = new Ancestry(origins);
    for (NodePath origin : origins) {
      if (start == Start.INSIDE_PATTERN && automaton.acceptsNoSteps()) {
        ancestry.add(origin, origin);
      }
      List<NodePath> first = start == Start.AT_ELEMENT ? List.of(origin) : summary.children(origin);
      automaton.match(first, summary, surroundings.work(), path -> ancestry.add(origin, path));
    }
    return ancestry;
  }

  private void addTable(
      SourceDocument document,
      String kind,
      String alias,
      String join,
      Set<NodePath> paths,
      int offset) {
    surroundings.countTables(1, offset);
    String text = document.table(kind) + " AS " + alias + join;
    joins.add(alias, text, document.count(paths), !join.isEmpty());
    joins.require(document.holds(alias, paths), 1);
  }

  private void joinTo(Binding.Nodes parent, Sql parentId) {
    joins.require(equal(parentId, parent.id().get()), 1 / parent.document().count(parent.paths()));
  }

  /** Goes through the tag from left to right, since a variable keeps its first binding. */
  private void addParts(Tag tag, String alias, SourceDocument document, Set<NodePath> paths) {
    Sql id = Sql.column(alias, "element_id", Sql.Type.BIGINT);
    Sql element = Sql.column(alias, "this", Sql.Type.XML);
    // The column has an index, but it keeps blank text nodes, and is NULL for a container.
    Sql text =
        paths.stream().allMatch(path -> hasOnlyLeaves(document.summary().statistics(path)))
            ? Sql.column(alias, "text", Sql.Type.VARCHAR)
            : element.asText();
    Function<Boolean, Binding.Nodes> nodes =
        withTags -> new Binding.Nodes(document, paths, withTags, () -> id, () -> element);
    order.add(id.text());
    if (tag.name() != null) {
      bind(tag.name(), Binding.of(Sql.column(alias, "name", Sql.Type.VARCHAR)));
    }
    if (tag.position() != null) {
      bind(tag.position(), Binding.of(Sql.of(Sql.Type.BIGINT, "XMLQL_POSITION(%s)", element)));
    }
    tag.attributes().forEach(attribute -> addAttribute(attribute, nodes.apply(true)));
    for (Tag.Content content : tag.content()) {
      if (content instanceof Tag.Child child) {
        addBelow(child.tag(), nodes.apply(true), Start.INSIDE_PATTERN);
      } else {
        bind((Value) content, new Binding(() -> text, nodes.apply(false)));
      }
    }
    for (Tag.Capture capture : tag.captures()) {
      bind(capture.variable(), new Binding(() -> text, nodes.apply(capture.withTags())));
    }
  }

  private void addAttribute(Value.Attribute attribute, Binding.Nodes owner) {
    SourceDocument document = owner.document();
    Set<NodePath> paths = attributes(attribute, owner, document.collection().ignoresNamespaces());
    document.warnIfMissed(attribute.name(), paths, attributes(attribute, owner, true));
    String alias = surroundings.alias(attribute.name());
    addTable(document, "Attribute", alias, "", paths, attribute.offset());
    joinTo(owner, Sql.column(alias, "element_id", Sql.Type.BIGINT));
    bind(attribute.value(), Binding.of(Sql.column(alias, "text", Sql.Type.VARCHAR)));
  }

  private static Set<NodePath> attributes(
      Value.Attribute attribute, Binding.Nodes owner, boolean byLocalName) {
    return owner.paths().stream()
        .flatMap(path -> owner.document().summary().children(path).stream())
        .filter(path -> path.kind() == NodeKind.ATTRIBUTE)
        .filter(path -> PathAutomaton.matches(attribute.name(), path.name(), byLocalName))
        .collect(ImmutableSet.toImmutableSet());
  }

  /** Binds a new variable. A literal, or a variable that is bound, must equal what was found. */
  private void bind(Value value, Binding found) {
    Sql wanted;
    if (value instanceof Value.Variable variable) {
      Binding first = variables.find(variable);
      if (first == null) {
        variables.bind(variable, found);
        return;
      }
      wanted = first.value().get().asText();
    } else {
      wanted = Sql.string(((Value.Text) value).text());
    }
    joins.requireEqual(equal(found.value().get().asText(), wanted));
  }

  private static Sql equal(Sql left, Sql right) {
    return Sql.of(Sql.Type.BOOLEAN, "%s = %s", left, right);
  }

  private static boolean hasOnlyLeaves(PathStatistics statistics) {
    return statistics.nonLeaves() == 0 && statistics.containers() == 0;
  }

  private static String lastName(RegularPath path) {
    if (path instanceof RegularPath.Sequence sequence) {
      return lastName(sequence.parts().get(sequence.parts().size() - 1));
    }
    if (path instanceof RegularPath.Choice choice) {
      return lastName(choice.parts().get(0));
    }
    return path instanceof RegularPath.Repeat repeat
        ? lastName(repeat.part())
        : Objects.requireNonNullElse(((RegularPath.Step) path).name(), "");
  }
}
