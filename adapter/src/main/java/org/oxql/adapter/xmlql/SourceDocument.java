package org.oxql.adapter.xmlql;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.path.Prefixes;
import org.oxql.adapter.sql.Execution;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.StoredNode;

/** A stored document that a pattern is matched in. */
record SourceDocument(StoredNode node) {
  /** The document of this name, or else the one that it names as {@code collection/name}. */
  static SourceDocument find(Execution execution, Value.Text source, QueryText text) {
    String name = source.text();
    List<SourceDocument> found = new ArrayList<>();
    SourceDocument qualified = null;
    for (StoredCollection collection : execution.snapshot().collections()) {
      CollectionReader reader = execution.reader(collection.name());
      StoredNode node = reader.document(name);
      if (node != null) {
        found.add(new SourceDocument(node));
      }
      String prefix = collection.name() + "/";
      if (name.regionMatches(true, 0, prefix, 0, prefix.length())) {
        node = reader.document(name.substring(prefix.length()));
        qualified = node == null ? qualified : new SourceDocument(node);
      }
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    if (qualified != null) {
      return qualified;
    }
    if (found.isEmpty()) {
      throw text.error(
          ErrorCode.UNKNOWN_TABLE,
          source.offset(),
          "unknown document \"%s\". SELECT name FROM PDocument lists the stored ones."
              .formatted(name));
    }
    String choices =
        found.stream()
            .map(each -> '"' + each.collection().name() + "/" + name + '"')
            .collect(Collectors.joining(" or "));
    throw text.error(
        ErrorCode.INVALID_STATEMENT,
        source.offset(),
        "the document name \"" + name + "\" is ambiguous. Write " + choices + ".");
  }

  StoredCollection collection() {
    return node.reader().collection();
  }

  PathSummary summary() {
    return collection().summary();
  }

  /** One of its collection's tables, such as {@code Element}. */
  String table(String kind) {
    return Catalogue.MAIN + "." + Sql.identifier(collection().name() + "_" + kind);
  }

  /** A guess at how many of its nodes lie on some paths. */
  double count(Set<NodePath> paths) {
    double all = paths.stream().mapToLong(path -> summary().statistics(path).count()).sum();
    return Math.max(1, all / collection().documentCount());
  }

  /** The condition that a row of a node table lies in this document, on one of the paths. */
  Sql holds(String alias, Set<NodePath> paths) {
    List<String> quoted =
        paths.stream().map(path -> Sql.quote(path.toString())).distinct().toList();
    String test =
        switch (quoted.size()) {
          case 0 -> "= '' /* no stored path fits */";
          case 1 -> "= " + quoted.get(0);
          default -> "IN (" + String.join(",\n    ", quoted) + ")";
        };
    String condition = alias + ".doc_id = " + node.document().id() + " AND " + alias + ".path ";
    return new Sql(condition + test, Sql.Type.BOOLEAN, Set.of(alias));
  }

  /** Warns if this document has nothing where a name leads, but has where its local name does. */
  void warnIfMissed(String name, Set<NodePath> found, Set<NodePath> byLocalName) {
    Optional<NodePath> missed =
        Sets.difference(byLocalName, found).stream().filter(this::hasNodeOn).findFirst();
    if (missed.isPresent() && found.stream().noneMatch(this::hasNodeOn)) {
      String warning =
          "The XML-QL name '%s' misses the document %s only because of a prefix: it has %s. %s"
              .formatted(
                  name,
                  node.document().name(),
                  missed.get(),
                  Prefixes.adviceToIgnore(collection()));
      node.reader().work().warn(warning);
    }
  }

  private boolean hasNodeOn(NodePath path) {
    return node.firstOn(path) != null;
  }

  /** Adds the prefixes that its root declares, and then those that its collection's names use. */
  void addPrefixes(Map<String, String> prefixes) {
    XmlNode root = node.childElements(name -> true).next();
    root.namespaceDeclarations()
        .forEach(each -> prefixes.putIfAbsent(each.name().local(), each.rawText()));
    summary()
        .paths()
        .forEach(each -> prefixes.putIfAbsent(each.name().prefix(), each.name().namespace()));
  }
}
