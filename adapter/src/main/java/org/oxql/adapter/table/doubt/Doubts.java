package org.oxql.adapter.table.doubt;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.mapping.Doubt;
import org.oxql.adapter.table.mapping.InferredColumn;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.adapter.table.survey.Notation;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.index.CollectionReader;

/** The doubts about one state of a collection, each found when it is first asked for. */
public final class Doubts {
  private static final Cache<StoredCollection, Map<List<String>, List<Doubt>>> KNOWN =
      CacheBuilder.newBuilder().weakKeys().build();

  private final StoredCollection collection;
  private final Work work;

  public Doubts(StoredCollection collection, Work work) {
    this.collection = collection;
    this.work = work;
  }

  /** What a query that joins or aggregates the table has to know. */
  public List<Doubt> aboutRows(String table) {
    return remembered(List.of(table), () -> rows(table(table)));
  }

  /** What a query that sorts, compares, groups or aggregates the column has to know. */
  public List<Doubt> aboutColumn(String tableName, String columnName) {
    return remembered(
        List.of(tableName, columnName),
        () -> {
          InferredTable table = table(tableName);
          InferredColumn column = requireNonNull(table.column(columnName));
          NamespaceDoubts namespaces = new NamespaceDoubts(reader(), mapping(), table);
          if (new ValueDoubts(reader(), table, column).find() == null) {
            return present(namespaces.ofColumn(column), namespaces.ofTable());
          }
          // Its cure depends on the other columns, which it must not undo.
          Stream<Doubt> own =
              all().stream()
                  .filter(
                      each ->
                          each.table().equals(table.name()) && column.name().equals(each.column()));
          return Stream.concat(own, Stream.ofNullable(namespaces.ofTable())).toList();
        });
  }

  /** All of them, with cures that can be run in any order without one undoing another. */
  public List<Doubt> all() {
    return remembered(List.of(), this::findAll);
  }

  private List<Doubt> findAll() {
    Map<InferredColumn, Misreading> misreadings = new LinkedHashMap<>();
    CollectionReader reader = reader();
    boolean needsPoint = false;
    for (InferredTable table : mapping().tables()) {
      for (InferredColumn column : table.columns()) {
        work.step();
        ValueDoubts values = new ValueDoubts(reader, table, column);
        if (misreadings.computeIfAbsent(column, same -> values.find()) == null) {
          needsPoint |= values.dependOnPoint();
        }
      }
    }
    Notation options = options(misreadings.values(), needsPoint);
    List<Doubt> doubts = new ArrayList<>();
    for (InferredTable table : mapping().tables()) {
      doubts.addAll(rows(table));
      NamespaceDoubts namespaces = new NamespaceDoubts(reader, mapping(), table);
      for (InferredColumn column : table.columns()) {
        Misreading misreading = misreadings.get(column);
        doubts.addAll(
            present(
                misreading == null ? null : doubt(table, column, misreading, options),
                namespaces.ofColumn(column)));
      }
    }
    return List.copyOf(doubts);
  }

  private List<Doubt> rows(InferredTable table) {
    return present(
        new RoleDoubts(collection, mapping(), table).find(),
        SheetDoubts.find(collection, table),
        new NamespaceDoubts(reader(), mapping(), table).ofTable());
  }

  /**
   * The options that settle the most: all the marks, and the first locale unless one is set.
   *
   * @param needsPoint whether de-DE would turn the fractions of a column without doubts into
   *     thousands
   */
  private Notation options(Collection<Misreading> misreadings, boolean needsPoint) {
    Notation present = Notation.of(collection);
    ImmutableSet.Builder<String> marks = ImmutableSet.<String>builder().addAll(present.nulls());
    misreadings.forEach(each -> marks.addAll(each.marks()));
    String locale =
        misreadings.stream()
            .map(Misreading::locale)
            .filter(tag -> tag != null && !(needsPoint && tag.equals("de-DE")))
            .findFirst()
            .orElse(null);
    return new Notation(marks.build(), present.locale() == null ? locale : null);
  }

  private Doubt doubt(
      InferredTable table, InferredColumn column, Misreading misreading, Notation options) {
    Map<String, String> settings = new TreeMap<>();
    if (!misreading.marks().isEmpty()) {
      settings.put(StoredCollection.NULLS, String.join("|", options.nulls()));
    }
    String locale = misreading.locale();
    if (locale != null && locale.equals(options.locale())) {
      settings.put(StoredCollection.LOCALE, locale);
    }
    String own = settings.containsKey(StoredCollection.LOCALE) ? null : misreading.ownCure();
    return new Doubt(
        collection.name(),
        table.name(),
        column.name(),
        misreading.text(),
        misreading.example(),
        own != null ? own : SqlText.setOptions(collection.name(), settings));
  }

  private List<Doubt> remembered(List<String> key, Supplier<List<Doubt>> find) {
    Map<List<String>, List<Doubt>> known =
        KNOWN.asMap().computeIfAbsent(collection, absent -> new ConcurrentHashMap<>());
    List<Doubt> doubts = known.get(key);
    if (doubts == null) {
      doubts = find.get();
      known.put(key, doubts);
    }
    return doubts;
  }

  private static List<Doubt> present(@Nullable Doubt... doubts) {
    return Stream.of(doubts).flatMap(Stream::ofNullable).toList();
  }

  private InferredTable table(String name) {
    return requireNonNull(mapping().table(name));
  }

  private Mapping mapping() {
    return Mapping.of(collection, work);
  }

  private CollectionReader reader() {
    return collection.reader(work);
  }
}
