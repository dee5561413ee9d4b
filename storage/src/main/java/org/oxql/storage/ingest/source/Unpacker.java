package org.oxql.storage.ingest.source;

import com.google.common.io.ByteSource;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Limits;
import org.oxql.storage.ingest.parse.Notice;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.parse.ResourceFinder;

/** Finds the documents in one file on disk, through any compression and archives. */
public final class Unpacker {
  /** Files up to this size are read with one call and then looked at in memory. */
  private static final int SMALL_BYTES = 1024 * 1024;

  /**
   * A file or member at some stage of unpacking.
   *
   * @param kind its name without the extensions of the layers that are undone
   * @param depth the number of layers that are undone
   */
  private record Layer(Input input, String kind, long size, boolean named, int depth) {
    Layer holding(ByteSource content, String newKind, long newSize, int newDepth) {
      Input inner = new Input(input.name(), input.origin(), content, input.finder(), 0);
      return new Layer(inner, newKind, newSize, named, newDepth);
    }
  }

  private final SourceFile file;
  private final Places places;
  private final Input.Visitor visitor;
  private final Meter meter;
  private final ParseSettings settings;
  private boolean isCut;

  private Unpacker(
      SourceFile file, Places places, ParseSettings settings, Input.Visitor visitor, Meter meter) {
    this.settings = settings;
    this.file = file;
    this.places = places;
    this.visitor = visitor;
    this.meter = meter;
  }

  /** Shows the file's documents to the visitor; {@code progress} hears the bytes read so far. */
  public static void unpack(
      SourceFile file,
      Places places,
      ParseSettings settings,
      Input.Visitor visitor,
      LongConsumer progress,
      Work work) {
    if (file.problem() != null) {
      visitor.failed(file.name(), DocumentFault.unreadable(file.problem()));
      return;
    }
    Meter meter = new Meter(work, progress);
    ByteSource content = Contents.of(() -> meter.packed(Files.newInputStream(file.path())));
    ResourceFinder finder = places.finderBeside(file.path());
    Input input = new Input(file.name(), file.origin(), content, finder, 0);
    Unpacker unpacker = new Unpacker(file, places, settings, visitor, meter);
    unpacker.visit(new Layer(input, file.name(), file.size(), file.named(), 0));
    if (unpacker.isCut) {
      visitor.noticed(new Notice(Notice.Kind.CUT_ARCHIVE, file.name(), 1, ""));
    }
  }

  private void visit(Layer layer) {
    try {
      // Closing a file drops this process's locks on it, and lock files are empty.
      boolean mayBeLock = layer.depth == 0 && layer.size == 0 && !FileKinds.isWanted(layer.kind);
      if (layer.named || (!mayBeLock && !FileKinds.isNeverDocument(layer.kind))) {
        open(layer);
      }
    } catch (IOException e) {
      if (layer.named || FileKinds.isWanted(layer.kind) || layer.depth > 0) {
        visitor.failed(layer.input.name(), DocumentFault.unreadable(e));
      }
    } catch (DocumentFault fault) {
      visitor.failed(layer.input.name(), fault);
    }
  }

  private void open(Layer layer) throws IOException {
    if (layer.depth > Limits.ARCHIVE_DEPTH) {
      throw Limits.exceeded(
          "Archives and compression exceed the nesting limit of %,d levels.", Limits.ARCHIVE_DEPTH);
    }
    boolean isXml = FileKinds.isXml(layer.kind);
    if (isXml && layer.size > SMALL_BYTES && layer.depth > 0) {
      visitor.document(layer.input);
      return;
    }
    // One byte more than expected shows whether the end was reached.
    int wanted = isXml && layer.size <= SMALL_BYTES ? (int) layer.size + 1 : FileKinds.HEAD_BYTES;
    byte[] head = new byte[Math.max(wanted, 1)];
    int length;
    try (InputStream in = layer.input.content().openStream()) {
      length = in.readNBytes(head, 0, head.length);
    }
    ByteSource content =
        length < head.length ? ByteSource.wrap(head).slice(0, length) : layer.input.content();
    dispatch(
        layer.holding(content, layer.kind, layer.size, layer.depth),
        Arrays.copyOf(head, Math.min(length, isXml ? TarReader.HEAD_BYTES : length)));
  }

  private void dispatch(Layer layer, byte[] head) throws IOException {
    boolean wanted = layer.named || FileKinds.isWanted(layer.kind);
    Compression compression = wanted ? Compression.byContent(head) : null;
    if (compression != null) {
      visit(decompressed(layer, compression));
    } else if (wanted && Compression.holds(head, 0, "PK")) {
      readZip(layer);
    } else if ((wanted && TarReader.startsAt(head))
        || FileKinds.extension(layer.kind).equals("tar")) {
      readMembers(layer, new TarArchive(layer.input.content(), meter));
    } else if (isDocument(layer, head)) {
      visitor.document(layer.input);
    } else if (wanted) {
      throw new IOException(whyUnreadable(layer.kind));
    } else if (FileKinds.isPackage(layer.kind)) {
      visitor.noticed(new Notice(Notice.Kind.PACKAGE, layer.input.name(), 1, ""));
    } else if (FileKinds.isUnknownArchive(layer.kind)) {
      visitor.noticed(new Notice(Notice.Kind.UNKNOWN_ARCHIVE, layer.input.name(), 1, ""));
    }
  }

  private static boolean isDocument(Layer layer, byte[] head) {
    boolean isArchive = FileKinds.isPackage(layer.kind) || FileKinds.isUnknownArchive(layer.kind);
    return (layer.named && !isArchive)
        || FileKinds.isXml(layer.kind)
        || FileKinds.startsLikeXml(layer.kind, head);
  }

  private static String whyUnreadable(String name) {
    if (FileKinds.isPackage(name)) {
      return "it is not the zip file that its name says; it may have a password";
    }
    return FileKinds.isUnknownArchive(name)
        ? "only zip, tar, gz, bz2, xz and zst are unpacked, so unpack it first"
        : "it is not the kind of archive that its name says";
  }

  private Layer decompressed(Layer layer, Compression compression) {
    ByteSource content =
        Contents.of(
            () -> {
              InputStream in = layer.input.content().openStream();
              try {
                return meter.unpacked(compression.decompress(in));
              } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
              }
            });
    String kind = layer.kind;
    if (FileKinds.isPacked(kind)) {
      boolean holdsTar = FileKinds.extension(kind).startsWith("t");
      kind = kind.substring(0, kind.lastIndexOf('.')) + (holdsTar ? ".tar" : "");
    }
    return layer.holding(tolerant(content), kind, Archive.UNKNOWN_SIZE, layer.depth + 1);
  }

  /** With repairs allowed, content that is cut short ends there. */
  private ByteSource tolerant(ByteSource content) {
    return settings.recover() ? UpToTheCut.of(content, () -> isCut = true) : content;
  }

  /** A zip file's directory is at its end, so one that is not on disk has to be put there. */
  private void readZip(Layer layer) throws IOException {
    if (layer.depth == 0) {
      readMembers(layer, new ZipArchive(file.path(), true, settings.encoding(), meter));
      return;
    }
    Path copy = Files.createTempFile("oxql", ".zip");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        layer.input.content().copyTo(out);
      }
      readMembers(layer, new ZipArchive(copy, false, settings.encoding(), meter));
    } finally {
      Files.delete(copy);
    }
  }

  private void readMembers(Layer outer, Archive opened) throws IOException {
    try (Archive archive = opened) {
      String origin = outer.input.origin() + "/";
      for (Archive.Member member = next(archive); member != null; member = next(archive)) {
        String name = member.name();
        // LibreOffice writes parts that are named as XML and hold nothing.
        boolean isEmptyPart = member.size() == 0 && FileKinds.isPackage(outer.kind);
        if (!isHidden(name) && !isEmptyPart) {
          ResourceFinder finder = places.finderInside(archive, origin, name);
          Input input =
              new Input(
                  outer.input.name() + "/" + name,
                  origin + name,
                  tolerant(member.content()),
                  finder,
                  0);
          visit(new Layer(input, name, member.size(), false, outer.depth + 1));
          meter.checkGrowth();
        }
      }
    }
  }

  private Archive.@Nullable Member next(Archive archive) throws IOException {
    try {
      return archive.next();
    } catch (EOFException cut) {
      if (!settings.recover()) {
        throw cut;
      }
      isCut = true;
      return null;
    }
  }

  private static boolean isHidden(String name) {
    return Arrays.stream(name.split("/", -1))
        .anyMatch(step -> FileKinds.isHidden(step) || FileKinds.isClutter(step));
  }
}
