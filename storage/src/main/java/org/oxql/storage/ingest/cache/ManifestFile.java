package org.oxql.storage.ingest.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ingest.parse.Notice;

/**
 * Streams a {@link Manifest} to and from its file: the fields in order, with each string and
 * collection after its length, and then a CRC-32C.
 */
final class ManifestFile {
  private interface Source<T> {
    T read() throws IOException;
  }

  private interface Sink<T> {
    void write(T item) throws IOException;
  }

  private ManifestFile() {}

  /** The manifest in this file, or null if it is absent or damaged. */
  static @Nullable Manifest read(Path file) {
    try (DataInputStream in = openIfSound(file)) {
      return new Reader(in).manifest();
    } catch (IOException absentOrDamaged) {
      return null;
    }
  }

  /** The manifest's generation alone, or null as above. */
  static @Nullable String readGeneration(Path file) {
    try (DataInputStream in = openIfSound(file)) {
      return new Reader(in).text();
    } catch (IOException absentOrDamaged) {
      return null;
    }
  }

  private static DataInputStream openIfSound(Path file) throws IOException {
    Checksum sum = new CRC32C();
    try (DataInputStream in =
        new DataInputStream(new CheckedInputStream(Files.newInputStream(file), sum))) {
      ByteStreams.exhaust(ByteStreams.limit(in, Math.max(1, Files.size(file) - Integer.BYTES)));
      if ((int) sum.getValue() != in.readInt()) {
        throw new IOException("wrong checksum");
      }
    }
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
  }

  static void write(Manifest manifest, Path file) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".new");
    Checksum sum = new CRC32C();
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(
                new CheckedOutputStream(Files.newOutputStream(partial), sum)))) {
      new Writer(out).manifest(manifest);
      out.flush();
      out.writeInt((int) sum.getValue());
    }
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static final class Reader {
    private final DataInputStream in;

    /** Most texts recur: a collection, a DTD's path, and a file's name as that of its document. */
    private final Interner<String> texts = Interners.newStrongInterner();

    Reader(DataInputStream in) {
      this.in = in;
    }

    Manifest manifest() throws IOException {
      return new Manifest(
          text(), map(in::readLong), map(in::readLong), in.readBoolean(), map(this::file));
    }

    private CachedFile file() throws IOException {
      return new CachedFile(
              in.readLong(),
              map(in::readLong),
              list(() -> new CachedFile.Document(text(), text(), in.readInt())),
              list(
                  () -> new CachedFile.Failure(text(), text(), in.readInt(), in.readInt(), text())),
              list(() -> new Notice(Notice.Kind.valueOf(text()), text(), in.readLong(), text())))
          .compact();
    }

    private <T> List<T> list(Source<T> item) throws IOException {
      List<T> items = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        items.add(item.read());
      }
      return items;
    }

    private <T> Map<String, T> map(Source<T> value) throws IOException {
      Map<String, T> entries = new LinkedHashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        entries.put(text(), value.read());
      }
      return entries;
    }

    String text() throws IOException {
      return texts.intern(new String(in.readNBytes(in.readInt()), UTF_8));
    }
  }

  private record Writer(DataOutputStream out) {
    void manifest(Manifest manifest) throws IOException {
      text(manifest.generation());
      map(manifest.storeFiles(), out::writeLong);
      map(manifest.companions(), out::writeLong);
      out.writeBoolean(manifest.hasEntityFiles());
      map(manifest.files(), this::file);
    }

    private void file(CachedFile file) throws IOException {
      out.writeLong(file.stamp());
      map(file.dependencies(), out::writeLong);
      list(file.documents(), this::document);
      list(file.failures(), this::failure);
      list(file.notices(), this::notice);
    }

    private void document(CachedFile.Document document) throws IOException {
      text(document.collection());
      text(document.name());
      out.writeInt(document.elementOrder());
    }

    private void failure(CachedFile.Failure failure) throws IOException {
      text(failure.collection());
      text(failure.name());
      out.writeInt(failure.line());
      out.writeInt(failure.column());
      text(failure.message());
    }

    private void notice(Notice notice) throws IOException {
      text(notice.kind().name());
      text(notice.file());
      out.writeLong(notice.count());
      text(notice.detail());
    }

    private <T> void list(Collection<T> items, Sink<T> sink) throws IOException {
      out.writeInt(items.size());
      for (T item : items) {
        sink.write(item);
      }
    }

    private <T> void map(Map<String, T> entries, Sink<T> value) throws IOException {
      list(
          entries.entrySet(),
          entry -> {
            text(entry.getKey());
            value.write(entry.getValue());
          });
    }

    private void text(String text) throws IOException {
      byte[] bytes = text.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }
}
