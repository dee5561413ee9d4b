package org.oxql.storage.ingest;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;

/** Loads files, folders, globs and archives. */
public final class Loader {
  private Loader() {}

  /**
   * Stores the documents that {@code source} stands for; if it throws, it has stored none.
   *
   * @param into the collection, which is created if need be; null to put each document in the
   *     collection named after its root element
   * @param comment for the new versions, unless the options have their own
   * @return the number of documents stored
   */
  public static long load(
      Transaction transaction,
      String source,
      @Nullable String into,
      LoadOptions options,
      String author,
      @Nullable String comment,
      Work work) {
    LoadPlan plan = LoadPlan.of(source, into, options, CollectionOptions.DEFAULT, work);
    String why = options.comment() == null ? comment : options.comment();
    try {
      return transaction.atomically(() -> attempt(transaction, plan, null, author, why, work));
    } catch (LoadRun.EntityFilesFound found) {
      return transaction.atomically(
          () -> attempt(transaction, plan, found.origins(), author, why, work));
    }
  }

  private static long attempt(
      Transaction transaction,
      LoadPlan plan,
      @Nullable Set<String> entityFiles,
      String author,
      @Nullable String comment,
      Work work) {
    LoadTargets targets = new LoadTargets(transaction, plan);
    LoadRun run;
    try (DocumentBatch batch = transaction.batch(author, comment, work)) {
      run = new LoadRun(plan, targets, batch, LoadRun.Tracker.NONE, entityFiles, work);
      run.run();
      if (run.foundNothing()) {
        throw run.report().nothingFound(plan.source());
      }
      batch.apply();
    }
    Set<String> touched = targets.touched();
    touched.removeIf(name -> targets.isAutomatic(name) && dropIfEmpty(transaction, name));
    run.report().record(transaction, touched);
    run.report().warn(work);
    return run.stored();
  }

  /** Drops a collection that has no document, and says whether it did. */
  static boolean dropIfEmpty(Transaction transaction, String collection) {
    try (Snapshot now = transaction.snapshot()) {
      if (requireNonNull(now.collection(collection)).documentCount() > 0) {
        return false;
      }
    }
    transaction.dropCollection(collection);
    return true;
  }
}
