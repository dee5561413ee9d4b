package org.oxql.adapter.table.scan;

import java.util.List;
import org.oxql.adapter.table.mapping.InferredColumn;
import org.oxql.adapter.table.survey.Meetings;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/** Chooses how a column of an inferred table is read for the rows of one path. */
public final class InferredFields {
  private InferredFields() {}

  public static Field of(
      CollectionReader reader,
      String table,
      InferredColumn column,
      NodePath rows,
      boolean useIndexes) {
    List<NodePath> paths = column.sources().get(rows);
    if (column.isEvaluated()) {
      return new EvaluatedField(
          rows, column.path(), new Converter(reader, table, column), useIndexes);
    } else if (paths.isEmpty()) {
      return Field.constant(rows, null);
    }
    Converter converter = new Converter(reader, table, column);
    List<Field> sources = paths.stream().map(path -> source(path, converter)).toList();
    if (paths.get(0).equals(rows)) {
      return sources.get(0);
    }
    Field inlined = new InlinedField(reader, rows, sources);
    return mayRepeat(reader, column, rows) ? refusingRepeats(inlined, paths, converter) : inlined;
  }

  private static Field source(NodePath path, Converter converter) {
    CollectionReader reader = converter.reader();
    return converter.isIdle(reader.collection().summary().statistics(path))
        ? new TextField(reader, path, converter.reading().format(), /* isInferred= */ true)
        : new ConvertedField(path, converter);
  }

  /** Inference makes no column of what repeats, but a statement's column outlasts such a load. */
  public static boolean mayRepeat(CollectionReader reader, InferredColumn column, NodePath rows) {
    List<NodePath> paths = column.sources().get(rows);
    PathSummary summary = reader.collection().summary();
    return column.shape() != null
        && (!paths.stream().allMatch(path -> summary.holdsAtMostOne(rows, path))
            || Meetings.occurWithin(reader, rows, paths));
  }

  private static Field refusingRepeats(Field field, List<NodePath> paths, Converter converter) {
    List<ColumnCursor> cursors = paths.stream().map(converter.reader()::column).toList();
    return Field.of(
        field.path(),
        row -> {
          int count = 0;
          for (ColumnCursor cursor : cursors) {
            for (long at = cursor.seek(row.position()); at <= row.end(); at = cursor.next()) {
              if (++count > 1) {
                throw converter.tooMany(row.node());
              }
            }
          }
          return field.read(row);
        });
  }
}
