package org.oxql.adapter.table.scan;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.PathPlanner;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.xml.XPathContext;
import org.oxql.adapter.sql.xml.XmlTableColumn;
import org.oxql.adapter.sql.xml.XmlTableRows;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.Slice;
import org.oxql.storage.text.ValueType;

/**
 * How one column of an XMLTABLE is read for the rows on one path: as a path column, if the summary
 * shows that its path leads to at most one node, and otherwise by evaluating the path for each row.
 */
final class XmlTableField {
  private static final String UP = "../";

  private final Call call;
  private final int index;
  private final XmlTableColumn column;
  private final NodePath rows;

  /** Where the downward part of the column's path starts. */
  private NodePath anchor;

  /** The path of the value, or none if there is never one; null if the path must be evaluated. */
  private final @Nullable List<NodePath> sources;

  /** What the columns of one XMLTABLE share in one run. */
  static final class Call {
    private final XmlTableJoin join;
    private final CollectionReader reader;
    private final @Nullable Object[] operands;
    private final XmlTableRows values;

    Call(
        XmlTableJoin join,
        CollectionReader reader,
        @Nullable Object[] operands,
        XmlTableRows values) {
      this.join = join;
      this.reader = reader;
      this.operands = operands;
      this.values = values;
    }
  }

  XmlTableField(Call call, int index, NodePath rows) {
    this.call = call;
    this.index = index;
    this.column = call.join.table().columns(call.operands).get(index);
    this.rows = rows;
    this.anchor = rows;
    String path = column.path();
    this.sources = path == null || path.contains("|") ? null : resolve(path.strip());
  }

  private @Nullable List<NodePath> resolve(String path) {
    XPathContext context = call.join.table().context();
    String rest = path;
    if (path.startsWith("/")) {
      anchor = call.reader.collection().summary().root();
    }
    while (rest.startsWith(UP)
        && startsStep(rest.substring(UP.length()))
        && anchor.parent() != null) {
      rest = rest.substring(UP.length());
      anchor = anchor.parent();
    }
    List<Selection> found =
        PathPlanner.selections(
            call.reader, context.query(rest), context.variables(call.operands), anchor);
    boolean isPlain =
        found != null && found.size() <= 1 && found.stream().allMatch(this::isOnlyValue);
    return found != null && isPlain ? found.stream().map(Selection::path).toList() : null;
  }

  private static boolean startsStep(String text) {
    return !text.stripLeading().startsWith("/");
  }

  private boolean isOnlyValue(Selection selection) {
    return selection instanceof Selection.All
        && selection.path().depth() > 0
        && call.reader.collection().summary().holdsAtMostOne(anchor, selection.path())
        && !hasNilThatDiffersFromAbsence(selection.path());
  }

  /** A path column gives NULL for both, which is right only if nothing replaces or forbids it. */
  private boolean hasNilThatDiffersFromAbsence(NodePath source) {
    return statistics(source).nils() > 0
        && XmlTableRows.honoursNil(column.type())
        && !isNullWhenAbsent();
  }

  private boolean isNullWhenAbsent() {
    return column.type().isNullable() && defaultValue() == null;
  }

  boolean cannotFail() {
    if (column.isOrdinality()) {
      return true;
    }
    return sources != null
        && sources.stream().allMatch(this::alwaysConverts)
        && (mayBeAbsent() || isAlwaysThere(sources));
  }

  private boolean mayBeAbsent() {
    Object fallback = defaultValue();
    if (fallback instanceof String text) {
      return holdsLength(text.length());
    }
    return fallback != null || column.type().isNullable();
  }

  private boolean holdsLength(int length) {
    return column.type().getPrecision() < 0 || length <= column.type().getPrecision();
  }

  private boolean isAlwaysThere(List<NodePath> paths) {
    return paths.size() == 1 && statistics(paths.get(0)).count() == statistics(anchor).count();
  }

  private @Nullable Object defaultValue() {
    return column.defaultOperand() < 0 ? null : call.operands[column.defaultOperand()];
  }

  /** Whether every value converts, and does so without being rounded. */
  private boolean alwaysConverts(NodePath source) {
    PathStatistics values = statistics(source);
    RelDataType type = column.type();
    long integers = values.values(ValueType.INTEGER);
    boolean numbers = integers + values.values(ValueType.DECIMAL) == values.count();
    return switch (type.getSqlTypeName()) {
      case OTHER -> true;
      case VARCHAR ->
          holdsLength(values.nonLeaves() == 0 ? values.longestText() : Integer.MAX_VALUE);
      case INTEGER ->
          integers == values.count() && values.integerDigits() <= TypedValues.INTEGER_SAFE_DIGITS;
      case BIGINT -> integers == values.count();
      case DOUBLE -> numbers;
      case DECIMAL ->
          numbers
              && values.fractionDigits() <= type.getScale()
              && values.integerDigits() <= type.getPrecision() - type.getScale();
      case DATE, TIMESTAMP, BOOLEAN ->
          values.values(ValueType.valueOf(type.getSqlTypeName().name())) == values.count();
      default -> false;
    };
  }

  Field create() {
    if (column.isOrdinality()) {
      // Only a query that does not read the ordinal comes this way.
      return Field.constant(rows, null);
    }
    if (sources == null) {
      return Field.of(rows, row -> call.values.value(index, row.node()));
    }
    Field found = sources.isEmpty() ? Field.constant(anchor, null) : inside(sources.get(0));
    if (isAlwaysThere(sources) || isNullWhenAbsent()) {
      return found;
    }
    return Field.of(
        anchor,
        node -> {
          Object value = found.read(node);
          return value != null ? value : call.values.absent(index, node.node());
        });
  }

  private Field inside(NodePath source) {
    Field value = value(source);
    return source.equals(anchor) ? value : new InlinedField(call.reader, anchor, List.of(value));
  }

  private Field value(NodePath source) {
    ColumnDescription described = call.join.added().get(index);
    if (described.type() == ColumnType.XML) {
      return Field.node(source);
    }
    if (!alwaysConverts(source)
        || described.type() == ColumnType.OTHER
        || SqlTypes.isFreeDecimal(column.type())) {
      return Field.of(source, node -> convert(node));
    }
    ValueFormat format =
        new ValueFormat(described.type(), described.precision(), described.scale());
    return SqlTypeUtil.isCharacter(column.type())
        ? new RawText(source, statistics(source))
        : new TextField(call.reader, source, format, /* isInferred= */ false);
  }

  private @Nullable Object convert(ColumnCursor source) {
    XmlNode node = source.node();
    return call.values.fromNode(index, source.rawText(), node, node);
  }

  private PathStatistics statistics(NodePath path) {
    return call.reader.collection().summary().statistics(path);
  }

  /** XPath's string value, which is not trimmed. */
  private static final class RawText extends Field {
    private final PathStatistics statistics;

    RawText(NodePath path, PathStatistics statistics) {
      super(path);
      this.statistics = statistics;
    }

    @Override
    public Object read(ColumnCursor node) {
      return node.rawText();
    }

    @Override
    public Selection select(ValueTest test) {
      return new Selection.Test(
          path(), node -> passes(node, test), test.hint(statistics), test.toString());
    }

    private static boolean passes(ColumnCursor node, ValueTest test) {
      if (!node.isLeaf()) {
        return test.accepts(node.rawText());
      }
      if (test.rulesOut(node)) {
        return false;
      }
      Slice text = node.leafBytes();
      return test.acceptsText(text.bytes(), text.start(), text.end());
    }
  }
}
