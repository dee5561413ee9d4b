package org.oxql.adapter.table.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;

/**
 * Keeps the shapes of a collection's tables in one of its properties. Each line is a kind and
 * URL-encoded fields, parted by spaces; an absent field is empty. A line belongs to the table
 * before it.
 *
 * <pre>
 *   table   name path origin
 *   column  name path replaces type precision scale using locale settled
 *   dropped name ...
 *   order   name ...
 * </pre>
 */
public final class Shapes {
  public static final String PROPERTY = "tables.shapes";

  private Shapes() {}

  public static List<TableShape> of(StoredCollection collection) {
    String record = collection.properties().getOrDefault(PROPERTY, "");
    return Splitter.onPattern("(?m)^(?=table )")
        .omitEmptyStrings()
        .splitToStream(record)
        .map(Shapes::table)
        .toList();
  }

  /** Stores a shape in the place of the one called {@code old}; a null shape only removes that. */
  public static void replace(
      Transaction transaction,
      StoredCollection collection,
      String old,
      @Nullable TableShape shape) {
    List<TableShape> shapes = new ArrayList<>(of(collection));
    int index = Iterables.indexOf(shapes, each -> each.name().equalsIgnoreCase(old));
    if (index >= 0) {
      shapes.remove(index);
    }
    if (shape != null) {
      shapes.add(index >= 0 ? index : shapes.size(), shape);
    }
    String record = shapes.stream().map(Shapes::lines).collect(Collectors.joining());
    transaction.setProperty(collection.name(), PROPERTY, record.isEmpty() ? null : record);
  }

  private static String lines(TableShape table) {
    return line("table", List.of(table.name(), table.path(), table.origin()))
        + table.columns().stream()
            .map(column -> line("column", fields(column)))
            .collect(Collectors.joining())
        + line("dropped", table.dropped())
        + line("order", table.order());
  }

  private static List<String> fields(ColumnShape column) {
    ValueFormat format = column.format();
    return List.of(
        column.name(),
        column.path(),
        Strings.nullToEmpty(column.replaces()),
        format == null ? "" : format.type().name(),
        format == null ? "" : Integer.toString(format.precision()),
        format == null ? "" : Integer.toString(format.scale()),
        Strings.nullToEmpty(column.using()),
        Strings.nullToEmpty(column.locale()),
        Boolean.toString(column.settled()));
  }

  private static String line(String kind, List<String> fields) {
    return fields.stream()
        .map(field -> " " + URLEncoder.encode(field, UTF_8))
        .collect(Collectors.joining("", kind, "\n"));
  }

  private static TableShape table(String text) {
    List<List<String>> lines = text.lines().map(Shapes::decode).toList();
    List<String> head = lines.get(0);
    int dropped = lines.size() - 2;
    List<ColumnShape> columns = lines.subList(1, dropped).stream().map(Shapes::column).toList();
    return new TableShape(
        head.get(0), head.get(1), head.get(2), columns, lines.get(dropped), lines.get(dropped + 1));
  }

  private static List<String> decode(String line) {
    return Splitter.on(' ')
        .splitToStream(line)
        .skip(1)
        .map(field -> URLDecoder.decode(field, UTF_8))
        .toList();
  }

  private static ColumnShape column(List<String> fields) {
    ValueFormat format =
        fields.get(3).isEmpty()
            ? null
            : new ValueFormat(
                ColumnType.valueOf(fields.get(3)),
                Integer.parseInt(fields.get(4)),
                Integer.parseInt(fields.get(5)));
    return new ColumnShape(
        fields.get(0),
        fields.get(1),
        Strings.emptyToNull(fields.get(2)),
        format,
        Strings.emptyToNull(fields.get(6)),
        Strings.emptyToNull(fields.get(7)),
        Boolean.parseBoolean(fields.get(8)));
  }
}
