package org.oxql.storage.ingest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.DocumentWriter;
import org.oxql.storage.Work;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.document.TeeHandler;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.ingest.parse.Destination;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.Notice;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.parse.Resource;
import org.oxql.storage.ingest.schema.CollectionSchema;
import org.oxql.storage.ingest.source.Input;

/** Parses one document into a new version, which is stored whole or not at all. */
final class VersionWriter implements Destination {
  /** Decides where a document goes, once its root element is known. */
  interface Placement {
    /** The collection, which exists by now, or null to leave the document out. */
    @Nullable Target place(String root, Dtd dtd);
  }

  /** A collection, and the schema that it validates by. */
  record Target(String collection, @Nullable CollectionSchema schema) {}

  private final DocumentBatch batch;
  private final Input input;
  private final Placement placement;

  /**
   * The bytes that are read before there is a writer to give them to. A root's start tag may have
   * many megabytes, so they are kept in pieces, which are never copied again.
   */
  private final Deque<byte[]> head = new ArrayDeque<>();

  private @Nullable DocumentWriter writer;

  private VersionWriter(DocumentBatch batch, Input input, Placement placement) {
    this.batch = batch;
    this.input = input;
    this.placement = placement;
  }

  /** The version stored, or null if the placement left the document out. */
  static @Nullable DocumentVersion store(
      DocumentBatch batch,
      DocumentParser parser,
      Input input,
      ParseSettings settings,
      Placement placement,
      Consumer<Notice> repairs,
      Work work) {
    VersionWriter destination = new VersionWriter(batch, input, placement);
    try {
      DocumentParser.Result result =
          parser.parse(input.content(), settings, input.finder(), destination, work);
      result.warnings().forEach(warning -> work.warn(input.name() + ": " + warning));
      if (!result.complete()) {
        return null;
      }
      DocumentVersion version = destination.finish(result, settings);
      result.repairs().forEach(repair -> repairs.accept(repair.in(input.name())));
      return version;
    } catch (DocumentFault fault) {
      throw fault.movedDown(input.linesBefore());
    } finally {
      if (destination.writer != null) {
        destination.writer.abandon();
      }
    }
  }

  @Override
  public void original(byte[] bytes, int offset, int length) {
    if (writer == null) {
      head.add(Arrays.copyOfRange(bytes, offset, offset + length));
    } else {
      writer.original(bytes, offset, length);
    }
  }

  @Override
  public @Nullable XmlHandler open(String root, Dtd dtd) {
    Target target = placement.place(root, dtd);
    if (target == null) {
      return null;
    }
    DocumentWriter opened = batch.write(target.collection, input.name(), input.origin());
    writer = opened;
    for (byte[] piece = head.poll(); piece != null; piece = head.poll()) {
      opened.original(piece, 0, piece.length);
    }
    CollectionSchema schema = target.schema;
    if (schema != null) {
      opened.declareElementNames(schema.elementOrder());
    }
    if (dtd.isPresent()) {
      opened.declareElementNames(dtd.elementNames());
    }
    return schema == null ? opened : new TeeHandler(schema.validator(dtd), opened);
  }

  private DocumentVersion finish(DocumentParser.Result result, ParseSettings settings) {
    DocumentWriter opened = requireNonNull(writer);
    // A document that needed no repair is stored, and can be edited, like any other.
    settings.withRecover(!result.repairs().isEmpty()).recordIn(opened);
    if (result.isXml11()) {
      opened.setting(DocumentVersion.XML_1_1, "true");
    }
    for (Resource resource : result.resources()) {
      opened.resource(resource.name(), resource.mediaType(), resource.content());
    }
    DocumentVersion version = opened.finish();
    writer = null;
    return version;
  }
}
