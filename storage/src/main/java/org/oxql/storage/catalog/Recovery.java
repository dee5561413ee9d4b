package org.oxql.storage.catalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.Failures;
import org.oxql.storage.store.KeyValueStore;
import org.oxql.storage.store.KeyValueStore.Mode;
import org.oxql.storage.store.KeyValueStore.Tolerance;
import org.oxql.storage.store.Keys;

/**
 * Opens the RocksDB of an existing database, and makes sure that it has every commit that was
 * acknowledged. It looks before it writes, because a writer deletes what it takes for leftovers,
 * and after that the missing files could not be put back.
 */
final class Recovery {
  private static final int MAX_COLLECTIONS_NAMED = 10;

  private final Path folder;
  private final boolean salvage;
  private final Work work;
  private Tolerance tolerance = Tolerance.NONE;

  /** With {@code salvage}, a loss is a warning to {@code work} and no longer an error. */
  Recovery(Path folder, boolean salvage, Work work) {
    this.folder = folder;
    this.salvage = salvage;
    this.work = work;
  }

  /** What opening the folder now would refuse, or null. Works beside the writer. */
  static @Nullable String problemOf(Path folder) {
    SortedMap<String, Long> tables = DatabaseFolder.fingerprint(folder, false);
    try {
      new Recovery(folder, false, new Work()).openForReading().close();
      return null;
    } catch (OxqlException e) {
      boolean undisturbed = tables.equals(DatabaseFolder.fingerprint(folder, false));
      return e.code() == ErrorCode.DAMAGED && undisturbed ? e.getMessage() : null;
    }
  }

  KeyValueStore openForReading() {
    return inspect(salvage ? Tolerance.DAMAGED_FILES : Tolerance.DAMAGED_LOG);
  }

  KeyValueStore openForWriting() throws IOException {
    if (salvage) {
      setAsideLogsAfterGap();
    }
    inspect(Tolerance.DAMAGED_LOG).close();
    return KeyValueStore.open(folder, Mode.WRITE, tolerance);
  }

  private KeyValueStore inspect(Tolerance limit) {
    // Read first: beside a writer, a later receipt could name a commit that the view lacks.
    Receipt receipt = Receipt.read(folder);
    return checked(openView(limit), view -> verify(view, receipt));
  }

  /** Opens with the least tolerance that will do. */
  private KeyValueStore openView(Tolerance limit) {
    tolerance = Tolerance.NONE;
    while (true) {
      try {
        return checked(KeyValueStore.open(folder, Mode.READ, tolerance), Recovery::scanCatalog);
      } catch (OxqlException e) {
        if (e.code() != ErrorCode.DAMAGED) {
          throw e;
        }
        if (tolerance == Tolerance.DAMAGED_FILES) {
          return openOlderState(e);
        }
        if (tolerance == limit) {
          throw withAdvice(e);
        }
        tolerance = tolerance == Tolerance.NONE ? Tolerance.DAMAGED_LOG : Tolerance.DAMAGED_FILES;
      }
    }
  }

  /** Gives the view back if it passes, and closes it otherwise. */
  private static KeyValueStore checked(KeyValueStore view, Consumer<KeyValueStore> check) {
    try {
      check.accept(view);
      return view;
    } catch (RuntimeException e) {
      view.close();
      throw e;
    }
  }

  private static void scanCatalog(KeyValueStore view) {
    view.scan(new byte[] {Keys.CATALOG}, new byte[] {Keys.CATALOG + 1}, (key, value) -> true);
  }

  /** Advises salvage only after trying it. */
  private OxqlException withAdvice(OxqlException damage) {
    try {
      new Recovery(folder, true, new Work()).openForReading().close();
    } catch (OxqlException beyondSalvage) {
      return damage;
    }
    String advice = " Or connect with readOnly=true;salvage=true to read what is left.";
    return new OxqlException(ErrorCode.DAMAGED, damage.getMessage() + advice, damage);
  }

  /** The last resort, when {@code damage} has hit the catalogue. */
  private KeyValueStore openOlderState(OxqlException damage) {
    try {
      return checked(KeyValueStore.openOlderFiles(folder), this::acceptOlderState);
    } catch (OxqlException noOlderState) {
      damage.addSuppressed(noOlderState);
      throw damage;
    }
  }

  private void acceptOlderState(KeyValueStore view) {
    CatalogState state = CatalogReader.read(view, new Blocks(view));
    Set<Long> later = view.laterExtents();
    // The number of a dropped extent can be given out again, and would then lead to other data.
    if (state.collections().isEmpty()
        || state.extents().stream().anyMatch(extent -> later.contains(extent.number()))) {
      throw Failures.damaged(folder, "its older files hold no whole state", null);
    }
    work.warn(
        about(
            ("has a damaged catalogue. This connection sees what its older files hold, up to %s,"
                    + " and no later change. BACKUP TO makes a new database of that.")
                .formatted(describe(Commit.readAll(view).get(0)))));
  }

  private void verify(KeyValueStore view, @Nullable Receipt receipt) {
    List<Commit> commits = Commit.readAll(view);
    Commit last = commits.get(0);
    if (commits.size() > 1) {
      throw refusal(
          "has lost commits after %s from the middle of its log.".formatted(describe(last)),
          "salvage=true, and not read-only, to go back to that commit");
    }
    if (receipt != null && receipt.commit().number() > last.number()) {
      report(describeLoss(last, receipt, CatalogReader.read(view, new Blocks(view))));
    } else if (tolerance == Tolerance.DAMAGED_FILES) {
      work.warn(about("has a damaged or missing file. Queries that need it will fail."));
    } else if (tolerance == Tolerance.DAMAGED_LOG && receipt == null) {
      report("has a damaged log, and has lost whatever was committed after the damage.");
    } else if (tolerance == Tolerance.DAMAGED_LOG) {
      work.warn(
          about(
              "has unreadable bytes at the end of its log, as a power cut can leave them. It goes"
                  + " on from %s.".formatted(describe(last))));
    }
  }

  private void report(String loss) {
    if (!salvage) {
      throw refusal(loss, "salvage=true to go on with what is left");
    }
    work.warn(about(loss));
  }

  private OxqlException refusal(String loss, String cure) {
    return new OxqlException(
        ErrorCode.DAMAGED,
        about(loss)
            + " Nothing was changed. Put the damaged or missing files of its folder data back,"
            + " restore a backup, or connect once with the property %s.".formatted(cure));
  }

  private String about(String finding) {
    return "The database at " + folder + " " + finding;
  }

  private static String describeLoss(Commit last, Receipt receipt, CatalogState left) {
    long lost = receipt.commit().number() - last.number();
    return "has lost %d acknowledged commit%s: it ends at %s, but had reached %s.%s"
        .formatted(
            lost,
            lost == 1 ? "" : "s",
            describe(last),
            describe(receipt.commit()),
            describeDocuments(receipt.documents(), Receipt.of(last, left).documents()));
  }

  private static String describeDocuments(Map<String, Long> had, Map<String, Long> has) {
    List<String> changes = new ArrayList<>();
    had.forEach(
        (name, count) -> {
          Long left = has.get(name);
          if (!count.equals(left)) {
            String now = left == null ? "is gone" : "has " + left;
            changes.add(" The collection %s had %d documents and %s.".formatted(name, count, now));
          }
        });
    int named = Math.min(changes.size(), MAX_COLLECTIONS_NAMED);
    return String.join("", changes.subList(0, named))
        + (named < changes.size() ? " More collections differ." : "");
  }

  private static String describe(Commit commit) {
    return commit.time().equals(Commit.NONE.time())
        ? "commit " + commit.number()
        : "commit %d of %s"
            .formatted(commit.number(), commit.time().truncatedTo(ChronoUnit.SECONDS));
  }

  /** Commits after a gap build on those that are lost, so they cannot be kept. */
  private void setAsideLogsAfterGap() throws IOException {
    List<Path> logs = new ArrayList<>(KeyValueStore.logFiles(folder));
    while (hasGap()) {
      if (logs.isEmpty()) {
        throw Failures.damaged(folder, "commits are missing from its table files", null);
      }
      Path newest = logs.remove(logs.size() - 1);
      Path aside = Files.move(newest, folder.resolve(newest.getFileName() + ".unusable"));
      work.warn(about("had commits after a gap in its log. They were moved to " + aside + "."));
    }
  }

  private boolean hasGap() {
    try (KeyValueStore view = openView(Tolerance.DAMAGED_LOG)) {
      return Commit.readAll(view).size() > 1;
    }
  }
}
