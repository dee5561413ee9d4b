package org.oxql.storage.ingest;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Database;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.catalog.Databases;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.cache.CachedFile;
import org.oxql.storage.ingest.cache.PathOrder;
import org.oxql.storage.ingest.cache.Stamps;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.Notice;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.source.FileNames;
import org.oxql.storage.ingest.source.Input;
import org.oxql.storage.ingest.source.SourceFile;

/**
 * Fills one database with the present files. Those that have not changed are left as they are in a
 * copy of the old database, or, for an empty database, are taken from the old one's originals.
 */
final class CacheUpdate implements LoadRun.Tracker {
  private static final String AUTHOR = System.getProperty("user.name", "");

  private final LoadPlan plan;
  private final Stamps stamps;
  private final Map<String, CachedFile> before;
  private final @Nullable Snapshot originals;
  private final Work work;
  private final Map<String, CachedFile> files = new LinkedHashMap<>();
  private CachedFile reading = emptyFile(0);
  private boolean dependencyChanged;

  /**
   * @param before what the old database holds
   * @param originals the old database, or null if the one to fill is a copy of it
   */
  CacheUpdate(
      LoadPlan plan,
      Stamps stamps,
      Map<String, CachedFile> before,
      @Nullable Snapshot originals,
      Work work) {
    this.plan = plan;
    this.stamps = stamps;
    this.before = before;
    this.originals = originals;
    this.work = work;
  }

  Map<String, CachedFile> files() {
    return files;
  }

  /** Fills the database, unless it would name things otherwise than one load does; says which. */
  boolean fill(Path folder, @Nullable Set<String> entityFiles) {
    plan.places().watch(path -> reading.dependencies().put(FileNames.text(path), stamps.of(path)));
    try (Database database = Databases.openCache(folder);
        Transaction transaction = database.begin(Duration.ZERO, work)) {
      LoadTargets targets = new LoadTargets(transaction, plan);
      try (DocumentBatch batch = transaction.batch(AUTHOR, plan.options().comment(), work)) {
        new LoadRun(plan, targets, batch, this, entityFiles, work).run();
        batch.apply();
      }
      LoadReport report = reportOf(files);
      if (documents(files).findAny().isEmpty() && report.isEmpty()) {
        throw report.nothingFound(plan.source());
      }
      boolean isCopy = originals == null && !before.isEmpty();
      if (isCopy) {
        forgetRemoved(transaction);
      }
      dropEmptyCollections(transaction);
      if (isCopy && !isAsLoaded(transaction)) {
        return false;
      }
      report.record(transaction, collections());
      transaction.commit();
      return true;
    }
  }

  static LoadReport reportOf(Map<String, CachedFile> files) {
    LoadReport report = new LoadReport();
    files.values().stream()
        .flatMap(file -> file.failures().stream())
        .map(
            one ->
                new LoadError(
                    one.collection(), one.name(), one.line(), one.column(), one.message()))
        .forEach(report::add);
    files.values().forEach(file -> file.notices().forEach(report::add));
    return report;
  }

  @Override
  public void read(SourceFile file, Input.Visitor visitor, Runnable fromDisk) {
    CachedFile old = before.get(file.name());
    dependencyChanged = old != null && !stamps.areUnchanged(old.dependencies());
    reading = emptyFile(stamps.of(file.path()));
    if (old == null || dependencyChanged || !stamps.isUnchanged(file.path(), old.stamp())) {
      // A document with unchanged bytes is not parsed again, and so does not show its images.
      if (old != null && !dependencyChanged) {
        old.dependencies().forEach(reading.dependencies()::put);
      }
      fromDisk.run();
      files.put(file.name(), reading.compact());
      return;
    }
    files.put(file.name(), old);
    if (originals != null) {
      for (CachedFile.Document document : old.documents()) {
        visitor.document(
            stored(requireNonNull(originals.collection(document.collection())), document.name()));
      }
    }
  }

  private Input stored(StoredCollection collection, String name) {
    StoredNode document = requireNonNull(collection.reader(work).document(name));
    return new Input(
        name.substring(plan.options().prefix().length()),
        document.document().origin(),
        StoredResources.originalOf(document),
        new StoredResources(document),
        0);
  }

  @Override
  public boolean mustStore(DocumentVersion current, Input input) {
    // Only a document that is parsed shows its repairs, which each connection is warned of.
    return dependencyChanged
        || ParseSettings.of(current).recover()
        || !current.origin().equals(input.origin());
  }

  @Override
  public void present(String collection, String name, Dtd dtd) {
    int order = dtd.elementNames().isEmpty() ? 0 : dtd.elementNames().hashCode();
    reading.documents().add(new CachedFile.Document(collection, name, order));
  }

  @Override
  public void skipped(LoadError error) {
    String collection = Objects.requireNonNullElse(error.collection(), "");
    reading
        .failures()
        .add(
            new CachedFile.Failure(
                collection, error.name(), error.line(), error.column(), error.message()));
  }

  @Override
  public void noticed(Notice notice) {
    List<Notice> notices = reading.notices();
    for (int i = 0; i < notices.size(); i++) {
      if (notices.get(i).kind() == notice.kind()) {
        notices.set(i, notices.get(i).plus(notice));
        return;
      }
    }
    notices.add(notice);
  }

  private void forgetRemoved(Transaction transaction) {
    // The documents of a file that is as it was cannot have gone.
    Set<List<String>> present =
        documents(onlyIn(files, before))
            .map(one -> List.of(one.collection(), one.name()))
            .collect(Collectors.toSet());
    try (DocumentBatch batch = transaction.batch(AUTHOR, null, work)) {
      documents(onlyIn(before, files))
          .filter(one -> !present.contains(List.of(one.collection(), one.name())))
          .forEach(one -> batch.delete(one.collection(), one.name()));
      batch.apply();
    }
  }

  private static Map<String, CachedFile> onlyIn(
      Map<String, CachedFile> these, Map<String, CachedFile> others) {
    return Maps.filterEntries(these, file -> !file.getValue().equals(others.get(file.getKey())));
  }

  private void dropEmptyCollections(Transaction transaction) {
    try (Snapshot now = transaction.snapshot()) {
      now.collections().forEach(collection -> Loader.dropIfEmpty(transaction, collection.name()));
    }
  }

  private boolean isAsLoaded(Transaction transaction) {
    Map<String, Integer> ranks = new HashMap<>();
    documents(files).forEach(document -> ranks.put(document.name(), ranks.size()));
    try (Snapshot now = transaction.snapshot()) {
      return dtdOrders(before).equals(dtdOrders(files))
          && now.collections().stream().allMatch(one -> PathOrder.isAsLoaded(one, ranks, work));
    }
  }

  /** Where any document has a DTD, the codes depend on which DTDs come in which order. */
  private static List<String> dtdOrders(Map<String, CachedFile> files) {
    Set<String> withDtd =
        documents(files)
            .filter(one -> one.elementOrder() != 0)
            .map(CachedFile.Document::collection)
            .collect(Collectors.toSet());
    return documents(files)
        .filter(one -> withDtd.contains(one.collection()))
        .map(one -> one.collection() + " " + one.elementOrder())
        .distinct()
        .toList();
  }

  private Set<String> collections() {
    return documents(files)
        .map(CachedFile.Document::collection)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Stream<CachedFile.Document> documents(Map<String, CachedFile> files) {
    return files.values().stream().flatMap(file -> file.documents().stream());
  }

  private static CachedFile emptyFile(long stamp) {
    return new CachedFile(
        stamp, new HashMap<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
