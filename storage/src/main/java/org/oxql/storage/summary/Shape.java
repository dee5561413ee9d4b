package org.oxql.storage.summary;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;

/** The paths of a collection and their type codes, arranged for walking. Immutable. */
public final class Shape {
  private static final String DIGITS =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

  private final List<NodePath> paths;
  private final List<Integer> codes;
  private final List<String> elementNames;
  private final List<List<NodePath>> children = new ArrayList<>();
  private final List<NodePath> depthFirst;
  private final int[] depthFirstIndex;
  private final int[] descendantCount;
  private final BitSet mayPreserveSpace = new BitSet();

  /**
   * Arranges paths that are given by id.
   *
   * @param codes each path's type code, or 0 where it is neither an element nor an attribute
   * @param elementNames the written name for each element code, from code 1
   */
  public Shape(List<NodePath> paths, List<Integer> codes, List<String> elementNames) {
    this.paths = List.copyOf(paths);
    this.codes = List.copyOf(codes);
    this.elementNames = List.copyOf(elementNames);
    this.depthFirstIndex = new int[paths.size()];
    this.descendantCount = new int[paths.size()];
    linkChildren();
    this.depthFirst = orderDepthFirst();
    markPreservedSpace();
  }

  static Shape empty() {
    NodePath root = new NodePath(0, null, NodeKind.DOCUMENT, Name.NONE);
    return new Shape(List.of(root), List.of(0), List.of());
  }

  /** The paths with these ids, which must include their parents. Each keeps its code. */
  Shape retain(BitSet ids) {
    NodePath[] renumbered = new NodePath[paths.size()];
    List<NodePath> kept = new ArrayList<>();
    BitSet elementCodes = new BitSet();
    for (int id : ids.stream().toArray()) {
      NodePath old = paths.get(id);
      NodePath parent = old.parent() == null ? null : renumbered[old.parent().id()];
      renumbered[id] = new NodePath(kept.size(), parent, old.kind(), old.name());
      kept.add(renumbered[id]);
      if (old.kind() == NodeKind.ELEMENT) {
        elementCodes.set(codes.get(id));
      }
    }
    // A code is a place in this list, so a name that is no longer needed leaves a blank.
    List<String> names =
        IntStream.range(1, elementCodes.length())
            .mapToObj(code -> elementCodes.get(code) ? elementNames.get(code - 1) : "")
            .toList();
    return new Shape(kept, ids.stream().mapToObj(codes::get).toList(), names);
  }

  private void linkChildren() {
    for (NodePath path : paths) {
      children.add(new ArrayList<>(0));
      if (path.parent() != null) {
        children.get(path.parent().id()).add(path);
      }
    }
    children.replaceAll(List::copyOf);
    for (NodePath path : Lists.reverse(paths)) {
      if (path.parent() != null) {
        descendantCount[path.parent().id()] += descendantCount[path.id()] + 1;
      }
    }
  }

  // Parents have lower ids than their children, so one pass by id places every path.
  private List<NodePath> orderDepthFirst() {
    NodePath[] ordered = new NodePath[paths.size()];
    for (NodePath path : paths) {
      int index = depthFirstIndex[path.id()];
      ordered[index++] = path;
      for (NodePath child : children(path)) {
        depthFirstIndex[child.id()] = index;
        index += descendantCount[child.id()] + 1;
      }
    }
    return List.of(ordered);
  }

  private void markPreservedSpace() {
    for (NodePath path : paths) {
      NodePath parent = path.parent();
      if (parent != null
          && (mayPreserveSpace.get(parent.id())
              || children(path).stream().anyMatch(Shape::isSpaceAttribute))) {
        mayPreserveSpace.set(path.id());
      }
    }
    for (NodePath path : Lists.reverse(paths)) {
      if (path.parent() != null && mayPreserveSpace.get(path.id())) {
        mayPreserveSpace.set(path.parent().id());
      }
    }
  }

  private static boolean isSpaceAttribute(NodePath path) {
    return path.kind() == NodeKind.ATTRIBUTE && path.name().written().equals("xml:space");
  }

  public List<NodePath> paths() {
    return paths;
  }

  public List<Integer> codes() {
    return codes;
  }

  public List<String> elementNames() {
    return elementNames;
  }

  List<NodePath> children(NodePath path) {
    return children.get(path.id());
  }

  List<NodePath> descendants(NodePath path) {
    int first = depthFirstIndex[path.id()] + 1;
    return depthFirst.subList(first, first + descendantCount[path.id()]);
  }

  boolean mayPreserveSpace(NodePath path) {
    return mayPreserveSpace.get(path.id());
  }

  String nodeId(NodePath path) {
    StringBuilder id = new StringBuilder("00");
    for (NodePath step : path.steps()) {
      id.append(step.kind() == NodeKind.ATTRIBUTE ? "-2" : "").append(spell(codes.get(step.id())));
    }
    return id.toString();
  }

  /** Two digits of base 62. A {@code ~} announces each further one, so codes never run together. */
  private static String spell(int code) {
    StringBuilder digits = new StringBuilder();
    for (int rest = code; rest > 0 || digits.length() < 2; rest /= DIGITS.length()) {
      digits.append(DIGITS.charAt(rest % DIGITS.length()));
    }
    return "~".repeat(digits.length() - 2) + digits.reverse();
  }
}
