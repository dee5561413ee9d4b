package org.oxql.storage.catalog;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.Folders;

/**
 * What the last acknowledged commit left, noted outside RocksDB so that its loss shows. It is
 * written after the commit is synced and needs no sync itself: a crash can make it too old or
 * unreadable, but never too new.
 *
 * <pre>
 *   length (4) | CRC-32C (4) | commit number | its time in ms | collections | (name | documents)*
 * </pre>
 *
 * @param documents how many each collection had
 */
record Receipt(Commit commit, Map<String, Long> documents) {
  private static final String FILE = "oxql.receipt";
  private static final int HEADER_BYTES = 8;
  private static final Receipt TORN = new Receipt(Commit.NONE, Map.of());

  static Receipt of(Commit commit, CatalogState state) {
    return new Receipt(
        commit, Maps.transformValues(state.collections(), CollectionState::documentCount));
  }

  /** The folder's receipt, or null if it has none. One that a power cut has torn proves nothing. */
  static @Nullable Receipt read(Path folder) {
    try (InputStream in = new FileInputStream(folder.resolve(FILE).toFile())) {
      ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
      if (header.remaining() < HEADER_BYTES || header.getInt(0) <= 0) {
        return TORN;
      }
      byte[] body = in.readNBytes(header.getInt());
      return header.getInt() == checksum(body) ? decode(new ByteReader(body)) : TORN;
    } catch (IOException absent) {
      return null;
    }
  }

  private static Receipt decode(ByteReader in) {
    Commit commit = new Commit(in.readNumber(), Instant.ofEpochMilli(in.readNumber()));
    Map<String, Long> documents = new LinkedHashMap<>();
    for (int left = in.readCount(); left > 0; left--) {
      documents.put(in.readString(), in.readNumber());
    }
    return new Receipt(commit, documents);
  }

  private byte[] encode() {
    ByteWriter out = new ByteWriter().putNumber(commit.number());
    out.putNumber(commit.time().toEpochMilli()).putNumber(documents.size());
    documents.forEach((name, count) -> out.putString(name).putNumber(count));
    byte[] body = out.toArray();
    return new ByteWriter().putInt(body.length).putInt(checksum(body)).put(body).toArray();
  }

  private static int checksum(byte[] body) {
    return Hashing.crc32c().hashBytes(body).asInt();
  }

  /** Keeps the file open, and writes each receipt over the last. */
  static final class Writer implements Closeable {
    private final RandomAccessFile file;

    Writer(Path folder, boolean durable) throws IOException {
      file = new RandomAccessFile(folder.resolve(FILE).toFile(), "rw");
      if (durable && file.length() == 0) {
        Folders.sync(folder);
      }
    }

    void write(Receipt receipt) throws IOException {
      file.seek(0);
      file.write(receipt.encode());
    }

    void sync() throws IOException {
      file.getFD().sync();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
