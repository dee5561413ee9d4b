package org.oxql.adapter.table;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.mapping.MappingUpkeep;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;

/** The schemas of a database and the tables in them. */
public final class Schemas {
  /** A collection is planned for anew when its size has changed by this many bits. */
  private static final int SIZE_BITS_PER_SHAPE = 3;

  private record CollectionShape(String name, HashCode tables, int size) {}

  private Schemas() {}

  /** {@code main}, {@code system} and one schema for each collection. They hold no snapshot. */
  public static Map<String, Schema> of(Snapshot snapshot) {
    return of(snapshot, table -> table);
  }

  /** The schemas for a query, with each table as {@code forQuery} gives it. */
  public static Map<String, Schema> of(Snapshot snapshot, Function<StoreTable, Table> forQuery) {
    Map<String, Schema> schemas = new LinkedHashMap<>();
    tables(snapshot).forEach((name, tables) -> schemas.put(name, new LazySchema(tables, forQuery)));
    return schemas;
  }

  /** Every table of every schema. */
  public static List<TableDescription> describe(Snapshot snapshot) {
    return tables(snapshot).values().stream()
        .flatMap(tables -> tables.get().stream())
        .map(StoreTable::description)
        .toList();
  }

  /** The tables that share their schema with the views. */
  public static List<String> namesInMain(Snapshot snapshot) {
    return Lists.transform(
        TableList.ofMain(snapshot.collections()), table -> table.description().name());
  }

  private static Map<String, Supplier<List<StoreTable>>> tables(Snapshot snapshot) {
    List<StoredCollection> collections = snapshot.collections();
    Map<String, Supplier<List<StoreTable>>> schemas = new LinkedHashMap<>();
    schemas.put(Catalogue.MAIN, () -> TableList.ofMain(collections));
    schemas.put(Catalogue.SYSTEM, TableList::ofSystem);
    collections.forEach(each -> schemas.putIfAbsent(each.name(), () -> inferred(each)));
    return schemas;
  }

  private static List<StoreTable> inferred(StoredCollection collection) {
    Mapping mapping = Mapping.of(collection);
    return mapping.tables().stream()
        .map(table -> TableList.inferred(collection, mapping, table))
        .toList();
  }

  /** Equal for two snapshots if a plan made for one is right, and about as good, for the other. */
  public static Object shapeKey(Snapshot snapshot) {
    List<CollectionShape> shapes = new ArrayList<>();
    for (StoredCollection each : snapshot.collections()) {
      int size = Long.numberOfLeadingZeros(each.originalBytes() >> 20) / SIZE_BITS_PER_SHAPE;
      shapes.add(new CollectionShape(each.name(), Mapping.of(each).shape(), size));
    }
    return shapes;
  }

  /**
   * Ends a writing statement: keeps the names that it gave to inferred tables and columns, and
   * warns of the shapes and types that it changed.
   */
  public static void afterWrite(
      Snapshot before, Snapshot after, Transaction transaction, Work work) {
    for (StoredCollection collection : after.collections()) {
      MappingUpkeep.afterWrite(before.collection(collection.name()), collection, transaction, work);
    }
  }

  /** Instead of {@link #afterWrite}: names everything as one load of the documents would. */
  public static void nameAsOneLoad(Transaction transaction, Work work) {
    try (Snapshot after = transaction.snapshot()) {
      after.collections().forEach(each -> MappingUpkeep.nameAsOneLoad(each, transaction, work));
    }
  }

  private static final class LazySchema extends AbstractSchema {
    private final Supplier<Map<String, Table>> byName;

    LazySchema(Supplier<List<StoreTable>> tables, Function<StoreTable, Table> forQuery) {
      this.byName =
          Suppliers.memoize(() -> Maps.transformValues(index(tables.get()), forQuery::apply));
    }

    private static Map<String, StoreTable> index(List<StoreTable> tables) {
      Map<String, StoreTable> index = new LinkedHashMap<>();
      for (StoreTable table : tables) {
        index.put(table.description().name(), table);
        if (!table.expressions().isEmpty()) {
          index.put(StoreTable.storedName(table.description().name()), table.asStored());
        }
      }
      return index;
    }

    @Override
    protected Map<String, Table> getTableMap() {
      return byName.get();
    }
  }
}
