package org.oxql.adapter.table.collection;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.doubt.Doubts;
import org.oxql.adapter.table.mapping.Doubt;
import org.oxql.adapter.table.mapping.InferredColumn;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.adapter.table.scan.DocumentKey;
import org.oxql.adapter.table.scan.EvaluatedField;
import org.oxql.adapter.table.scan.Field;
import org.oxql.adapter.table.scan.InferredFields;
import org.oxql.adapter.table.scan.NodeCondition;
import org.oxql.adapter.table.scan.NodeRelation;
import org.oxql.adapter.table.scan.NodeSet;
import org.oxql.adapter.table.survey.Survey;
import org.oxql.adapter.table.survey.Surveys;
import org.oxql.adapter.table.survey.ValueSpelling;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/** The rows of an inferred table: its elements, zipped with the path columns below them. */
public final class InferredRelation implements NodeRelation {
  private static final int ID = 0;
  private static final int PARENT_ID = 1;
  private static final int PARENT_TABLE = 2;
  private static final int DOCUMENT_ID = 3;
  private static final int FIRST_VALUE = 4;

  private final String collection;
  private final String table;
  private final List<ColumnDescription> columns = new ArrayList<>();

  private final Map<Integer, Computed> computed = new HashMap<>();

  private record Computed(ColumnDescription description, String sql) {}

  public InferredRelation(String collection, Mapping mapping, InferredTable table) {
    this.collection = collection;
    this.table = table.name();
    columns.add(
        ColumnDescription.required(
            InferredTable.ID, ColumnType.BIGINT, "The row's key, ascending in document order."));
    columns.add(
        ColumnDescription.optional(
            InferredTable.PARENT_ID, ColumnType.BIGINT, "The _id of the nearest enclosing row."));
    columns.add(
        ColumnDescription.optional(
            InferredTable.PARENT_TABLE, ColumnType.VARCHAR, "The table of that row."));
    columns.add(
        ColumnDescription.required(
            InferredTable.DOCUMENT_ID, ColumnType.BIGINT, "The doc_id of the row's document."));
    String location = table.location();
    table
        .columns()
        .forEach(column -> columns.add(describe(column, column.reading().format(), location)));
    columns.add(ColumnDescription.required(InferredTable.NODE, ColumnType.XML, location));
    boolean hidden = mapping.rivalRoles(table).isEmpty();
    columns.add(
        new ColumnDescription(
            table.pathColumn(), ColumnType.VARCHAR, 0, 0, false, "The row's path.", hidden));
    for (int i = 0; i < table.columns().size(); i++) {
      InferredColumn column = table.columns().get(i);
      String expression = column.expression();
      if (expression != null) {
        computed.put(
            FIRST_VALUE + i,
            new Computed(
                describe(column, column.format(), location),
                "CAST((" + expression + ") AS " + column.format() + ")"));
      }
    }
  }

  private static ColumnDescription describe(
      InferredColumn column, ValueFormat format, String location) {
    return new ColumnDescription(
        column.name(),
        format.type(),
        format.precision(),
        format.scale(),
        /* nullable= */ true,
        location + column.steps());
  }

  /** The columns as a catalogue lists them: none hidden, and the computed ones with their types. */
  public List<ColumnDescription> shownColumns() {
    List<ColumnDescription> shown = new ArrayList<>(columns);
    computed.forEach((index, column) -> shown.set(index, column.description()));
    shown.removeIf(ColumnDescription::hidden);
    return List.copyOf(shown);
  }

  /** By their index, the SQL of the columns that a query has to compute from the text read here. */
  public Map<Integer, String> expressions() {
    return Maps.transformValues(computed, Computed::sql);
  }

  public int nodeColumn() {
    return columns.size() - 2;
  }

  public int pathColumn() {
    return columns.size() - 1;
  }

  /** How the values of a column are ordered in this snapshot. It may have to read them. */
  public ValueOrder order(int column, Snapshot snapshot, Work work) {
    Survey survey = survey(column, snapshot, work);
    return survey == null ? ValueOrder.TEXT : survey.order();
  }

  /**
   * Whether the value index knows each value of the column by what its {@link #order} takes it for.
   */
  public boolean isIndexedByValue(int column, Snapshot snapshot, Work work) {
    Survey survey = survey(column, snapshot, work);
    return survey != null
        && survey.order() != ValueOrder.TEXT
        && !survey.has(Survey.Trait.UNINDEXED);
  }

  /** Whether a column that is ordered as numbers has any with a fraction or an exponent. */
  public boolean hasFractions(int column, Snapshot snapshot, Work work) {
    Survey survey = survey(column, snapshot, work);
    return survey != null
        && (survey.longestFraction() != null || survey.examples().containsKey(ValueSpelling.FLOAT));
  }

  private @Nullable Survey survey(int index, Snapshot snapshot, Work work) {
    if (!holdsData(index)) {
      return null;
    }
    StoredCollection stored = Names.collection(snapshot, collection);
    InferredTable rows = requireNonNull(Mapping.of(stored, work).table(table));
    InferredColumn column = rows.columns().get(index - FIRST_VALUE);
    if (!column.reading().isUndecidedText()) {
      return null;
    }
    return column.isEvaluated()
        ? EvaluatedField.survey(stored.reader(work), column.path(), rows.paths())
        : Surveys.of(stored.reader(work), column.sources().values());
  }

  /** The doubts about a column, or for {@link #pathColumn} those about the table's rows. */
  public List<Doubt> doubts(int column, Snapshot snapshot, Work work) {
    Doubts doubts = new Doubts(Names.collection(snapshot, collection), work);
    if (column == pathColumn()) {
      return doubts.aboutRows(table);
    }
    return holdsData(column) ? doubts.aboutColumn(table, columns.get(column).name()) : List.of();
  }

  private boolean holdsData(int column) {
    return column >= FIRST_VALUE && column < nodeColumn();
  }

  /** Whether a column's remarks are the path of what it holds. */
  boolean hasPath(int column) {
    return holdsData(column) || column == nodeColumn();
  }

  @Override
  public List<ColumnDescription> columns() {
    return Collections.unmodifiableList(columns);
  }

  @Override
  public Optional<String> collection() {
    return Optional.of(collection);
  }

  @Override
  public Optional<Key> identifies(int column) {
    return column == ID ? Optional.of(Key.ROW) : Optional.empty();
  }

  @Override
  public Optional<Key> refersTo(int column) {
    return switch (column) {
      case PARENT_ID -> Optional.of(Key.ROW);
      case DOCUMENT_ID -> Optional.of(Key.DOCUMENT);
      default -> Optional.empty();
    };
  }

  @Override
  public List<NodeSet> bind(Execution execution) {
    CollectionReader reader = execution.reader(collection);
    Mapping mapping = Mapping.of(reader.collection());
    return List.of(
        new Rows(
            reader,
            mapping,
            requireNonNull(mapping.table(table)),
            toString(),
            execution.useIndexes()));
  }

  @Override
  public String toString() {
    return collection + "." + table;
  }

  private record Rows(
      CollectionReader reader,
      Mapping mapping,
      InferredTable table,
      String name,
      boolean useIndexes)
      implements NodeSet {
    @Override
    public List<NodePath> paths() {
      return table.paths();
    }

    @Override
    public Field field(int column, NodePath path) {
      if (column == FIRST_VALUE + table.columns().size()) {
        return Field.node(path);
      }
      if (column > FIRST_VALUE + table.columns().size()) {
        return Field.constant(path, mapping.spelling(path));
      }
      return switch (column) {
        case ID -> Field.position(path);
        case PARENT_ID -> parentId(path);
        case PARENT_TABLE -> Field.constant(path, parentTable(path));
        case DOCUMENT_ID -> DocumentKey.id(reader);
        default ->
            InferredFields.of(
                reader, table.name(), table.columns().get(column - FIRST_VALUE), path, useIndexes);
      };
    }

    private Field parentId(NodePath path) {
      NodePath parent = mapping.enclosingRows(path);
      return parent == null ? Field.constant(path, null) : Field.position(parent);
    }

    private @Nullable String parentTable(NodePath path) {
      NodePath parent = mapping.enclosingRows(path);
      return parent == null ? null : requireNonNull(mapping.tableOf(parent)).name();
    }

    @Override
    public void review(int column, NodeCondition test, Execution execution) {
      test.warnIfHopeless(execution, reader, name, paths());
    }
  }
}
