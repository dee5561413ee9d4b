package org.oxql.storage.ingest;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.EarlyEnd;
import org.oxql.storage.ingest.parse.Notice;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.source.Input;
import org.oxql.storage.ingest.source.SourceFile;
import org.oxql.storage.ingest.source.Splitter;
import org.oxql.storage.ingest.source.Unpacker;

/** One attempt at a load, within one batch. */
final class LoadRun implements Input.Visitor {
  /** Lets the cache of plain files steer a load and hear what it finds. */
  interface Tracker {
    Tracker NONE = new Tracker() {};

    /** Shows the documents of a file to the visitor. Running {@code fromDisk} is the usual way. */
    default void read(SourceFile file, Input.Visitor visitor, Runnable fromDisk) {
      fromDisk.run();
    }

    /** Whether the present document is stored again even if its bytes are the same. */
    default boolean mustStore(DocumentVersion current, Input input) {
      return false;
    }

    /** A document was stored, or found to be stored already. */
    default void present(String collection, String name, Dtd dtd) {}

    default void skipped(LoadError error) {}

    default void noticed(Notice notice) {}
  }

  /** Ends an attempt that has taken entity files for documents. */
  static final class EntityFilesFound extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Set<String> origins;

    EntityFilesFound(Set<String> origins) {
      super(null, null, false, false);
      this.origins = origins;
    }

    Set<String> origins() {
      return origins;
    }
  }

  private final LoadPlan plan;
  private final LoadTargets targets;
  private final DocumentBatch batch;
  private final Tracker tracker;
  private final Work work;
  private final DocumentParser parser = new DocumentParser();
  private final Set<String> names = new HashSet<>();
  private final LoadReport report = new LoadReport();

  /** The origins of the files that are entities; null until a survey has told. */
  private @Nullable Set<String> entityFiles;

  private @Nullable String collection;
  private Dtd dtd = new Dtd();
  private long found;
  private long stored;

  LoadRun(
      LoadPlan plan,
      LoadTargets targets,
      DocumentBatch batch,
      Tracker tracker,
      @Nullable Set<String> entityFiles,
      Work work) {
    this.plan = plan;
    this.targets = targets;
    this.batch = batch;
    this.tracker = tracker;
    this.entityFiles = entityFiles;
    this.work = work;
  }

  /** Writes the documents of all files to the batch. */
  void run() {
    List<SourceFile> files = plan.sourceFiles();
    long total = files.stream().mapToLong(SourceFile::size).sum();
    long done = 0;
    for (SourceFile file : files) {
      work.check();
      long before = done;
      LongConsumer progress =
          bytes -> work.progress().advanced(before + Math.min(bytes, file.size()), total);
      ParseSettings settings = plan.options().parsing();
      tracker.read(
          file, this, () -> Unpacker.unpack(file, plan.places(), settings, this, progress, work));
      done += file.size();
    }
    work.progress().advanced(total, total);
  }

  long stored() {
    return stored;
  }

  boolean foundNothing() {
    return found == 0 && report.isEmpty();
  }

  LoadReport report() {
    return report;
  }

  @Override
  public void document(Input input) {
    if (entityFiles != null && entityFiles.contains(input.origin())) {
      return;
    }
    found++;
    if (!names.add(input.name())) {
      failed(input.name(), duplicate("Two files of this load have this name."));
    } else if (plan.options().split()) {
      Splitter.split(input, plan.options().parsing().recover(), this::storePiece);
    } else {
      store(input, false);
    }
  }

  private void storePiece(Input piece, Splitter.Ending ending) {
    boolean isCutRecord = ending != Splitter.Ending.WHOLE && isCutRecord(piece, ending);
    if (isCutRecord && plan.options().parsing().recover()) {
      String detail = "That piece is an incomplete record, and is left out.";
      noticed(new Notice(Notice.Kind.EARLY_END, plan.options().prefix() + piece.name(), 1, detail));
    } else {
      store(piece, isCutRecord);
    }
  }

  /** Whether the piece is itself the record in which its file ends, and not a list of records. */
  private boolean isCutRecord(Input piece, Splitter.Ending ending) {
    EarlyEnd end = parser.findEarlyEnd(piece.content(), plan.options().parsing(), work);
    return end != null && (ending == Splitter.Ending.CUT_ELEMENT || !end.holdsRecords());
  }

  private void store(Input piece, boolean isCutRecord) {
    String name = plan.options().prefix() + piece.name();
    ResourceFinder finder = targets.withStandIn(piece.finder());
    Input input = new Input(name, piece.origin(), piece.content(), finder, piece.linesBefore());
    try {
      DocumentVersion version =
          VersionWriter.store(
              batch,
              parser,
              input,
              plan.options().parsing(),
              (root, declared) -> place(input, root, declared),
              this::noticed,
              work);
      stored += version == null ? 0 : 1;
      tracker.present(requireNonNull(collection), name, dtd);
    } catch (DocumentFault fault) {
      failed(piece.name(), fault.repairableIf(isCutRecord));
    }
    collection = null;
    if (!dtd.entityFiles().isEmpty()) {
      lookForEntityFiles();
    }
  }

  private VersionWriter.@Nullable Target place(Input input, String root, Dtd declared) {
    VersionWriter.Target target = targets.forRoot(root);
    collection = target.collection();
    dtd = declared;
    DocumentVersion current = batch.current(target.collection(), input.name());
    if (current == null || tracker.mustStore(current, input)) {
      return target;
    }
    if (hasSameBytes(input, current)) {
      if (!Objects.equals(
          plan.options().parsing().encoding(), ParseSettings.of(current).encoding())) {
        work.warn(
            input.name()
                + " is unchanged, so it stays as it was read before. To read it in another"
                + " encoding, delete the document first.");
      }
      return null;
    }
    if (!current.origin().equals(input.origin()) && !plan.options().replace()) {
      throw duplicate(
          ("The collection %s holds another document of this name, from %s. Keep both with"
                  + " the option prefix, as in prefix = 'other/', or make this its next version with"
                  + " replace = true.")
              .formatted(
                  target.collection(),
                  current.origin().isEmpty() ? "an INSERT" : current.origin()));
    }
    return target;
  }

  private static boolean hasSameBytes(Input input, DocumentVersion current) {
    try {
      return input.content().hash(Hashing.sha256()).equals(current.digest());
    } catch (IOException e) {
      throw DocumentFault.unreadable(e);
    }
  }

  private static DocumentFault duplicate(String cause) {
    return new DocumentFault(ErrorCode.DUPLICATE_DOCUMENT, cause);
  }

  @Override
  public void noticed(Notice notice) {
    report.add(notice);
    tracker.noticed(notice);
  }

  @Override
  public void failed(String name, DocumentFault fault) {
    if (fault.code() == ErrorCode.MALFORMED_XML || fault.code() == ErrorCode.INVALID_XML) {
      lookForEntityFiles();
    }
    boolean isDuplicate = fault.code() == ErrorCode.DUPLICATE_DOCUMENT;
    DocumentFault shown = isDuplicate ? duplicate(fault.reason()) : withCure(fault);
    if (!plan.options().skipErrors()) {
      throw new OxqlException(
          fault.code(),
          shown.describe("Cannot load " + name)
              + " Nothing was stored. To skip such files and load the rest, set the option"
              + " on_error = 'skip'.",
          fault);
    }
    LoadError error =
        new LoadError(
            collection,
            plan.options().prefix() + name,
            shown.line(),
            shown.column(),
            shown.reason());
    report.add(error);
    tracker.skipped(error);
  }

  private DocumentFault withCure(DocumentFault fault) {
    if (!fault.isRepairable() || plan.options().parsing().recover()) {
      return fault;
    }
    String cure = " To load it with this fault repaired, set the option recover = true.";
    return new DocumentFault(fault.code(), fault.reason() + cure, fault.line(), fault.column());
  }

  private void lookForEntityFiles() {
    if (entityFiles == null) {
      entityFiles =
          EntityFileSurvey.run(plan.files(), plan.places(), plan.options().parsing(), work);
      if (!entityFiles.isEmpty()) {
        throw new EntityFilesFound(entityFiles);
      }
    }
  }
}
