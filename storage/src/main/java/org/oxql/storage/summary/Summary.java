package org.oxql.storage.summary;

import java.util.BitSet;
import java.util.List;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/** A shape with the counters of each of its paths. Unchanged parts are shared between versions. */
public record Summary(Shape shape, List<Counters> counters) implements PathSummary {
  public static Summary empty() {
    return new Summary(Shape.empty(), List.of(new Counters()));
  }

  /** This summary with only some paths, given by id. They get new ids, in the same order. */
  public Summary retain(BitSet ids) {
    return new Summary(shape.retain(ids), ids.stream().mapToObj(counters::get).toList());
  }

  @Override
  public NodePath root() {
    return shape.paths().get(0);
  }

  @Override
  public List<NodePath> paths() {
    return shape.paths();
  }

  @Override
  public List<NodePath> children(NodePath path) {
    return shape.children(path);
  }

  @Override
  public List<NodePath> descendants(NodePath path) {
    return shape.descendants(path);
  }

  @Override
  public Counters statistics(NodePath path) {
    return counters.get(path.id());
  }

  @Override
  public String nodeId(NodePath path) {
    return shape.nodeId(path);
  }

  @Override
  public boolean mayPreserveSpace(NodePath path) {
    return shape.mayPreserveSpace(path);
  }
}
