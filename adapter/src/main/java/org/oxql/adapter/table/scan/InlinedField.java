package org.oxql.adapter.table.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.select.Selections;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/** The value of the one node inside each row that lies on any of some paths, or else NULL. */
public final class InlinedField extends Field {
  private final CollectionReader reader;
  private final List<Field> sources;
  private final @Nullable ColumnCursor[] cursors;

  /** Where each cursor stands, so that rows without the value cost no seek. */
  private final long[] positions;

  public InlinedField(CollectionReader reader, NodePath rows, List<Field> sources) {
    super(rows);
    this.reader = reader;
    this.sources = sources;
    this.cursors = new ColumnCursor[sources.size()];
    this.positions = new long[sources.size()];
    Arrays.fill(positions, -1);
  }

  @Override
  public @Nullable Object read(ColumnCursor row) {
    for (int i = 0; i < positions.length; i++) {
      ColumnCursor cursor = cursors[i];
      if (cursor == null) {
        cursor = reader.column(sources.get(i).path());
        cursors[i] = cursor;
      }
      if (positions[i] < row.position()) {
        positions[i] = cursor.seek(row.position());
      }
      if (positions[i] <= row.end()) {
        return sources.get(i).read(cursor);
      }
    }
    return null;
  }

  @Override
  public Selection select(ValueTest test) {
    if (!test.accepts(null)) {
      return having(test);
    }
    ValueTest present = Comparisons.anyValue();
    return Selections.or(path(), List.of(having(test), Selections.not(having(present))));
  }

  private Selection having(ValueTest test) {
    List<Selection> parts = new ArrayList<>();
    for (Field source : sources) {
      Selection values = source.select(test);
      if (!(values instanceof Selection.None)) {
        parts.add(
            isInEveryRow(values)
                ? new Selection.All(path())
                : new Selection.Having(path(), values));
      }
    }
    return Selections.or(path(), parts);
  }

  private boolean isInEveryRow(Selection values) {
    PathSummary summary = reader.collection().summary();
    return values instanceof Selection.All
        && summary.statistics(values.path()).count() == summary.statistics(path()).count();
  }
}
