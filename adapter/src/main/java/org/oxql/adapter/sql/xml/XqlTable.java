package org.oxql.adapter.sql.xml;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Iterators;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.select.PathPlanner;
import org.oxql.adapter.select.PathUse;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Arguments;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.function.TableRoutine;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;

/** {@code TABLE(XQL(collection, xql))}: a row for each item, by {@code doc_id}. */
final class XqlTable extends TableRoutine {
  private static final String NAME = "XQL";

  /** Whether the documents are stored in the order of their ids, which an update ends. */
  private static final Cache<StoredCollection, Boolean> IN_ID_ORDER =
      CacheBuilder.newBuilder().weakKeys().build();

  XqlTable() {
    super(NAME, Signature.of(Argument.TEXT, Argument.TEXT), rowType(), XqlTable::rows);
  }

  private static RelDataType rowType() {
    return SqlTypes.SHARED
        .builder()
        .add("doc_id", SqlTypeName.BIGINT)
        .add("document", SqlTypeName.VARCHAR)
        .add("kind", SqlTypeName.VARCHAR)
        .add("name", SqlTypeName.VARCHAR)
        .nullable(true)
        .add("location", SqlTypeName.VARCHAR)
        .add("text", SqlTypeName.VARCHAR)
        .add("this", XmlType.of(SqlTypes.SHARED, false))
        .build();
  }

  @Override
  public void checkConstants(Execution execution, @Nullable Object[] arguments) {
    if (arguments[0] instanceof String collection) {
      execution.reader(collection);
    }
    if (arguments[1] instanceof String query) {
      Queries.partialMatches(execution).announce(PathUse.of(NAME, Queries.xql(query)));
    }
  }

  @Override
  public @Nullable String access(Execution execution, @Nullable Object[] arguments) {
    if (!(arguments[0] instanceof String collection && arguments[1] instanceof String query)) {
      return null;
    }
    return execution.useIndexes()
        ? PathPlanner.describeAll(execution.reader(collection), Queries.xql(query), Map.of())
        : "navigation of every document";
  }

  private static Iterator<@Nullable Object[]> rows(Arguments arguments, BitSet wanted) {
    if (arguments.orNull(0) == null || arguments.orNull(1) == null) {
      return Collections.emptyIterator();
    }
    Execution execution = arguments.execution();
    Navigator navigator = Queries.navigator(execution);
    Iterator<Item> items =
        items(execution, execution.reader(arguments.text(0)), Queries.xql(arguments.text(1)));
    return Iterators.transform(items, item -> row(item, navigator, wanted));
  }

  private static Iterator<Item> items(
      Execution execution, CollectionReader reader, PathQuery query) {
    Queries.partialMatches(execution)
        .review(reader, PathUse.of(NAME, query), List.of(reader.collection().summary().root()));
    if (execution.useIndexes() && isInIdOrder(reader)) {
      return PathPlanner.selectAll(reader, query, Map.of());
    }
    Navigator navigator = Queries.navigator(execution);
    return Iterators.concat(
        Iterators.transform(
            ids(reader).sorted().iterator(),
            id ->
                Queries.items(
                    execution, navigator, query, Map.of(), requireNonNull(reader.document(id)))));
  }

  private static boolean isInIdOrder(CollectionReader reader) {
    Boolean known = IN_ID_ORDER.getIfPresent(reader.collection());
    if (known == null) {
      long[] ids = ids(reader).toArray();
      known = IntStream.range(1, ids.length).allMatch(i -> ids[i - 1] < ids[i]);
      IN_ID_ORDER.put(reader.collection(), known);
    }
    return known;
  }

  private static LongStream ids(CollectionReader reader) {
    LongStream.Builder ids = LongStream.builder();
    ColumnCursor documents = reader.column(reader.collection().summary().root());
    while (documents.next() != PostingCursor.END) {
      ids.add(documents.node().document().id());
    }
    return ids.build();
  }

  /** The location and the text are left out unless they are wanted, since they take reading. */
  private static @Nullable Object[] row(Item item, Navigator navigator, BitSet wanted) {
    DocumentVersion document = ((StoredNode) item.node()).document();
    String name = item.isNode() ? item.node().name().written() : "";
    return new Object[] {
      document.id(),
      document.name(),
      item.kind(),
      name.isEmpty() ? null : name,
      wanted.get(4) ? navigator.location(item.node()) : "",
      wanted.get(5) ? item.text() : "",
      XmlValue.of(Queries.node(item, Item::text))
    };
  }
}
