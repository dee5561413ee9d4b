package org.oxql.storage.ingest.cache;

import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ingest.parse.Notice;

/**
 * Says which database in a cache folder is current, and what it was made from. On disk it is a
 * CRC-32C and then these fields in order, with each string and collection after its length.
 *
 * @param generation the name of the database's folder
 * @param storeFiles a stamp for each file in that folder, which never changes once it is complete
 * @param companions the stamps of the catalogs and schemas that all documents depend on
 * @param hasEntityFiles whether some files were left out because documents include them
 * @param files by name, in the order of loading
 */
public record Manifest(
    String generation,
    Map<String, Long> storeFiles,
    Map<String, Long> companions,
    boolean hasEntityFiles,
    Map<String, CachedFile> files) {

  /** The manifest in this file, or null if it is absent or damaged. */
  static @Nullable Manifest read(Path file) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException absent) {
      return null;
    }
    if (bytes.length <= Integer.BYTES || ByteBuffer.wrap(bytes).getInt() != checksum(bytes)) {
      return null;
    }
    ByteArrayDataInput in = ByteStreams.newDataInput(bytes, Integer.BYTES);
    return new Manifest(
        text(in),
        map(in, in::readLong),
        map(in, in::readLong),
        in.readBoolean(),
        map(in, () -> cachedFile(in)));
  }

  void write(Path file) throws IOException {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeInt(0);
    put(out, generation);
    put(out, storeFiles, out::writeLong);
    put(out, companions, out::writeLong);
    out.writeBoolean(hasEntityFiles);
    put(out, files, cached -> put(out, cached));
    byte[] bytes = out.toByteArray();
    ByteBuffer.wrap(bytes).putInt(checksum(bytes));
    Path partial = Files.write(file.resolveSibling(file.getFileName() + ".new"), bytes);
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static int checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
    return (int) sum.getValue();
  }

  private static CachedFile cachedFile(ByteArrayDataInput in) {
    return new CachedFile(
        in.readLong(),
        map(in, in::readLong),
        list(in, () -> new CachedFile.Document(text(in), text(in), in.readInt())),
        list(
            in,
            () -> new CachedFile.Failure(text(in), text(in), in.readInt(), in.readInt(), text(in))),
        list(
            in,
            () -> new Notice(Notice.Kind.valueOf(text(in)), text(in), in.readLong(), text(in))));
  }

  private static void put(ByteArrayDataOutput out, CachedFile file) {
    out.writeLong(file.stamp());
    put(out, file.dependencies(), out::writeLong);
    out.writeInt(file.documents().size());
    for (CachedFile.Document document : file.documents()) {
      put(out, document.collection());
      put(out, document.name());
      out.writeInt(document.elementOrder());
    }
    out.writeInt(file.failures().size());
    for (CachedFile.Failure failure : file.failures()) {
      put(out, failure.collection());
      put(out, failure.name());
      out.writeInt(failure.line());
      out.writeInt(failure.column());
      put(out, failure.message());
    }
    out.writeInt(file.notices().size());
    for (Notice notice : file.notices()) {
      put(out, notice.kind().name());
      put(out, notice.file());
      out.writeLong(notice.count());
      put(out, notice.detail());
    }
  }

  private static <T> List<T> list(ByteArrayDataInput in, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }

  private static <T> Map<String, T> map(ByteArrayDataInput in, Supplier<T> value) {
    Map<String, T> entries = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      entries.put(text(in), value.get());
    }
    return entries;
  }

  private static <T> void put(ByteArrayDataOutput out, Map<String, T> entries, Consumer<T> value) {
    out.writeInt(entries.size());
    entries.forEach(
        (key, entry) -> {
          put(out, key);
          value.accept(entry);
        });
  }

  private static String text(ByteArrayDataInput in) {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static void put(ByteArrayDataOutput out, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }
}
