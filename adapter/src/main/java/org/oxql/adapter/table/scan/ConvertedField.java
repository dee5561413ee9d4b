package org.oxql.adapter.table.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.Reading;
import org.oxql.adapter.table.survey.InnerText;
import org.oxql.adapter.table.survey.Surveys;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PathSummary;

/** The text of an element or attribute as a {@link Converter} reads it. */
final class ConvertedField extends Field {
  private final Converter converter;
  private final PathStatistics statistics;
  private final InnerText text;

  /** Whether elements that hold others need no value of the column's type. */
  private final boolean sparesContainers;

  ConvertedField(NodePath path, Converter converter) {
    super(path);
    PathSummary summary = converter.reader().collection().summary();
    Reading reading = converter.reading();
    this.converter = converter;
    this.statistics = summary.statistics(path);
    this.text = new InnerText(summary, path);
    this.sparesContainers =
        statistics.containers() > 0
            && statistics.withOwnText() == 0
            && (reading.showsPresenceOnly()
                || (reading.format().type() != ColumnType.VARCHAR
                    && reading.basis() != Reading.Basis.ALTERED));
  }

  @Override
  public @Nullable Object read(ColumnCursor node) {
    if (sparesContainers && node.node().hasChildElements()) {
      return converter.reading().showsPresenceOnly() ? "" : converter.ofContainer(node.node());
    }
    return converter.convert(text.of(node), node::node);
  }

  @Override
  public Selection select(ValueTest test) {
    Hint hint =
        converter.hint(test, statistics, () -> Surveys.of(converter.reader(), List.of(path())));
    return new Selection.Test(path(), node -> test.accepts(read(node)), hint, test.toString());
  }
}
