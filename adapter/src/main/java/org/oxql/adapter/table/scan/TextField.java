package org.oxql.adapter.table.scan;

import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.adapter.table.survey.InnerText;
import org.oxql.storage.document.Nil;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.Slice;
import org.oxql.storage.text.ValueType;
import org.oxql.storage.text.Whitespace;

/** The trimmed text of an element or attribute, read as a type in its plain spelling. */
public final class TextField extends Field {
  private final PathStatistics statistics;
  private final ValueFormat format;
  private final boolean isWhole;
  private final boolean mayBeNil;
  private final boolean hasPureContainers;
  private final @Nullable InnerText inner;
  private int start;
  private int end;

  /**
   * Reads the nodes of a path.
   *
   * @param isInferred for a column of an inferred table: {@code xsi:nil} is NULL, a line break is a
   *     line feed, and a path of pure containers gives their text instead of NULL
   */
  public TextField(CollectionReader reader, NodePath path, ValueFormat format, boolean isInferred) {
    super(path);
    this.statistics = reader.collection().summary().statistics(path);
    this.format = format;
    this.isWhole = format.type() == ColumnType.BIGINT || format.type() == ColumnType.INTEGER;
    this.mayBeNil = isInferred && statistics.nils() > 0;
    this.inner = isInferred ? new InnerText(reader.collection().summary(), path) : null;
    this.hasPureContainers =
        !isInferred && statistics.containers() > 0 && statistics.withOwnText() == 0;
  }

  @Override
  public @Nullable Object read(ColumnCursor node) {
    if (isPlainLeaf(node)) {
      byte[] bytes = trim(node.leafBytes());
      return start == end ? empty(node) : TypedValues.read(format, bytes, start, end, node);
    }
    if (hasPureContainers && (isAlwaysPure() || node.node().hasChildElements())) {
      return null;
    }
    String text = inner != null ? inner.of(node) : Whitespace.trim(node.rawText());
    return text.isEmpty() ? empty(node) : TypedValues.read(format, text, node);
  }

  private boolean isAlwaysPure() {
    return hasPureContainers && statistics.containers() == statistics.count();
  }

  private boolean isPlainLeaf(ColumnCursor node) {
    return !hasPureContainers && node.isLeaf();
  }

  /** Leaves the bounds of the text without the white space around it in the fields. */
  private byte[] trim(Slice text) {
    byte[] bytes = text.bytes();
    start = text.start();
    end = text.end();
    while (start < end && Whitespace.is(bytes[start])) {
      start++;
    }
    while (start < end && Whitespace.is(bytes[end - 1])) {
      end--;
    }
    return bytes;
  }

  private @Nullable String empty(ColumnCursor node) {
    return format.type() != ColumnType.VARCHAR || (mayBeNil && Nil.isSet(node.node())) ? null : "";
  }

  @Override
  public Selection select(ValueTest test) {
    if (isAlwaysPure()) {
      return constant(path(), null).select(test);
    }
    boolean acceptsNull = test.accepts(null) && mayBeNull();
    if (test.acceptsNoValue() && !acceptsNull) {
      return new Selection.None(path());
    }
    if (test.acceptsAllValues() && (acceptsNull || !mayBeNull())) {
      return new Selection.All(path());
    }
    Hint hint = acceptsNull ? Hint.NONE : test.hint(statistics);
    return new Selection.Test(path(), node -> passes(node, test), hint, test.toString());
  }

  private boolean mayBeNull() {
    return hasPureContainers
        || mayBeNil
        || (format.type() != ColumnType.VARCHAR && statistics.values(ValueType.EMPTY) > 0);
  }

  private boolean passes(ColumnCursor node, ValueTest test) {
    if (format.type() == ColumnType.VARCHAR && isPlainLeaf(node)) {
      if (test.rulesOut(node)) {
        return false;
      }
      byte[] bytes = trim(node.leafBytes());
      if (start < end) {
        return test.acceptsText(bytes, start, end);
      }
    } else if (isWhole && isPlainLeaf(node)) {
      long number = node.leafBytes().plainDigits();
      if (number >= 0) {
        return test.acceptsWhole(number);
      }
    }
    return test.accepts(read(node));
  }
}
