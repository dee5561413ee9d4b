package org.oxql.adapter.sql;

import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Settings;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;
import org.oxql.storage.index.CollectionReader;

/**
 * One run of one plan. Plans are cached and shared by threads, so all that belongs to a run is
 * here. Generated code knows it as its {@link DataContext}.
 */
public final class Execution implements DataContext {
  private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);

  private final Snapshot snapshot;
  private final Work work;
  private final Settings settings;
  private final List<@Nullable Object> parameters;
  private final Map<String, Object> stashed;
  private final Map<String, CollectionReader> readers;
  private final Map<Object, Object> memos;
  private final long startMillis;
  private final @Nullable Object[] outerValues;

  /**
   * Starts a run.
   *
   * @param parameters in the classes that {@link SqlTypes} names
   * @param stashed the objects that generated code asks for by name
   */
  public Execution(
      Snapshot snapshot,
      Work work,
      Settings settings,
      List<@Nullable Object> parameters,
      Map<String, Object> stashed) {
    this.snapshot = snapshot;
    this.work = work;
    this.settings = settings;
    this.parameters = parameters;
    this.stashed = stashed;
    this.readers = new HashMap<>();
    this.memos = new HashMap<>();
    this.startMillis = System.currentTimeMillis();
    this.outerValues = new Object[0];
  }

  /** The same run, as a scan sees it that is given values of an outer row. */
  public Execution(Execution run, @Nullable Object[] outerValues) {
    this.snapshot = run.snapshot;
    this.work = run.work;
    this.settings = run.settings;
    this.parameters = run.parameters;
    this.stashed = run.stashed;
    this.readers = run.readers;
    this.memos = run.memos;
    this.startMillis = run.startMillis;
    this.outerValues = outerValues;
  }

  public static Execution of(DataContext context) {
    return (Execution) context;
  }

  /** For rows that may depend on anything in the database. Others come from a {@link #reader}. */
  public Snapshot snapshot() {
    work.reads().add(null);
    return snapshot;
  }

  /** The snapshot, for what has no bearing on the rows. */
  public Snapshot snapshotForWarnings() {
    return snapshot;
  }

  public Work work() {
    return work;
  }

  public Settings settings() {
    return settings;
  }

  public boolean useIndexes() {
    return settings.useIndexes();
  }

  public String user() {
    return settings.user();
  }

  /**
   * The value of the {@code RexDynamicParam} with this index, which fits that parameter's type
   * exactly. Literals of the statement may arrive this way too.
   */
  public @Nullable Object parameter(int index) {
    return parameters.get(index);
  }

  /** Null also where there is no outer row, as in EXPLAIN. */
  public @Nullable Object outerValue(int index) {
    return index < outerValues.length ? outerValues[index] : null;
  }

  /** The one reader of this run for a collection. */
  public CollectionReader reader(String collection) {
    return readers.computeIfAbsent(collection, this::openReader);
  }

  private CollectionReader openReader(String collection) {
    work.reads().add(collection);
    return Names.collection(snapshot, collection).reader(work);
  }

  /** What {@code compute} gave the first time that this run asked with an equal key. */
  public <T> T memo(Object key, Class<T> type, Supplier<? extends T> compute) {
    Object value = memos.get(key);
    if (value == null) {
      value = compute.get();
      memos.put(key, value);
    }
    return type.cast(value);
  }

  @Override
  public SchemaPlus getRootSchema() {
    // It holds nothing but the working tables of recursive queries.
    return memo(
        SchemaPlus.class,
        SchemaPlus.class,
        () -> CalciteSchema.createRootSchema(false, false).plus());
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return memo(SqlTypes.class, SqlTypes.class, SqlTypes::new);
  }

  @Override
  public QueryProvider getQueryProvider() {
    throw new UnsupportedOperationException("Plans are enumerable and need no query provider.");
  }

  @Override
  public @Nullable Object get(String name) {
    if (name.startsWith("?")) {
      return parameters.get(Integer.parseInt(name, 1, name.length(), 10));
    }
    return switch (name) {
      case "utcTimestamp", "currentTimestamp", "localTimestamp", "sysTimestamp" -> startMillis;
      case "timeZone" -> UTC;
      case "locale" -> Locale.ENGLISH;
      case "user", "systemUser" -> settings.user();
      default -> stashed.get(name);
    };
  }
}
