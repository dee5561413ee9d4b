package org.oxql.adapter.sql.compile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Views;
import org.oxql.adapter.table.Schemas;
import org.oxql.storage.Snapshot;

/**
 * What the names of a query refer to.
 *
 * @param schema where a table is looked for before {@code main}
 * @param hidesNodes whether {@code *} leaves out {@code this}
 * @param shape equal for two scopes if they can share plans
 */
public record Scope(Snapshot snapshot, String schema, boolean hidesNodes, Object shape) {

  public Scope(Snapshot snapshot, String schema, Object shape) {
    this(snapshot, schema, false, shape);
  }

  /** Makes the scopes of one session, working a shape out anew only after a change. */
  public static final class Maker {
    private volatile @Nullable Known last;

    private record Known(long generation, String schema, boolean hidesNodes, Object shape) {}

    public Scope of(Snapshot snapshot, String schema, boolean hidesNodes) {
      Known known = last;
      if (known == null
          || known.generation() != snapshot.generation()
          || known.hidesNodes() != hidesNodes
          || !known.schema().equals(schema)) {
        Object shape = List.of(schema, hidesNodes, Schemas.shapeKey(snapshot), Views.all(snapshot));
        known = new Known(snapshot.generation(), schema, hidesNodes, shape);
        last = known;
      }
      return new Scope(snapshot, schema, hidesNodes, known.shape());
    }
  }
}
