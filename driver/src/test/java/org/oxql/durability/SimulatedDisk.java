package org.oxql.durability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Replays the calls that {@code trace.c} has recorded, and shows what a power cut could leave. It
 * promises no more than POSIX: a file's content is safe once the file is synced, and its name once
 * its folder is.
 */
final class SimulatedDisk {
  private final Path root;
  private final Map<Long, Node> byInode = new HashMap<>();
  private final Node top;

  /** One call that changed the disk. */
  @SuppressWarnings("ArrayRecordComponent") // Calls are never compared.
  record Call(String name, long inode, int offset, byte[] bytes, String path, String second) {
    static List<Call> readAll(InputStream trace) throws IOException {
      List<Call> calls = new ArrayList<>();
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int next = trace.read(); next >= 0; next = trace.read()) {
        if (next != '\n') {
          line.write(next);
          continue;
        }
        String[] fields = line.toString(UTF_8).split("\t", -1);
        line.reset();
        byte[] bytes = trace.readNBytes(Integer.parseInt(fields[3]));
        long inode = Long.parseLong(fields[1]);
        calls.add(
            new Call(fields[0], inode, Integer.parseInt(fields[2]), bytes, fields[4], fields[5]));
      }
      return calls;
    }
  }

  /** What becomes of changes that were not synced. */
  enum Loss {
    ALL,
    /** Each file and folder keeps its changes up to some point, which may lie within a write. */
    SOME,
    /** The same, but a log has grown to its full length, with zeros for what is missing. */
    SOME_WITH_ZEROS,
    /** As when only the process is killed. */
    NONE
  }

  /** A file, or a folder. */
  private static final class Node {
    final boolean isFolder;
    final Map<String, Node> syncedNames = new TreeMap<>();
    final List<Consumer<Map<String, Node>>> laterNames = new ArrayList<>();
    final List<Call> laterWrites = new ArrayList<>();
    byte[] syncedBytes = new byte[0];

    Node(boolean isFolder) {
      this.isFolder = isFolder;
    }

    Map<String, Node> names(int changes) {
      Map<String, Node> names = new TreeMap<>(syncedNames);
      laterNames.subList(0, changes).forEach(change -> change.accept(names));
      return names;
    }

    byte[] bytes(int writes) {
      byte[] bytes = syncedBytes.clone();
      for (Call write : laterWrites.subList(0, writes)) {
        bytes = apply(bytes, write, write.bytes().length);
      }
      return bytes;
    }

    void sync() {
      Map<String, Node> names = names(laterNames.size());
      syncedNames.clear();
      syncedNames.putAll(names);
      laterNames.clear();
      syncedBytes = bytes(laterWrites.size());
      laterWrites.clear();
    }
  }

  /** Starts with what the folder holds now, all of it synced. */
  SimulatedDisk(Path root) throws IOException {
    this.root = root;
    this.top = read(root);
  }

  private Node read(Path path) throws IOException {
    Node node = new Node(Files.isDirectory(path));
    byInode.put((Long) Files.getAttribute(path, "unix:ino"), node);
    if (!node.isFolder) {
      node.syncedBytes = Files.readAllBytes(path);
      return node;
    }
    try (Stream<Path> entries = Files.list(path)) {
      for (Path entry : entries.toList()) {
        node.syncedNames.put(entry.getFileName().toString(), read(entry));
      }
    }
    return node;
  }

  void replay(Call call) {
    Path path = Path.of(call.path());
    switch (call.name()) {
      case "mkdir" -> create(call, true);
      case "create", "overwrite" -> {
        if (find(path) == null) {
          create(call, false);
        } else if (call.name().equals("overwrite")) {
          find(path).laterWrites.add(call);
        }
      }
      case "write", "truncate" -> byInode.get(call.inode()).laterWrites.add(call);
      case "sync" -> byInode.get(call.inode()).sync();
      case "link" -> name(Path.of(call.second()), find(path));
      case "rename" -> rename(path, Path.of(call.second()));
      case "remove" -> find(path.getParent()).laterNames.add(names -> names.remove(nameOf(path)));
      default -> throw new IllegalArgumentException(call.name());
    }
  }

  private void create(Call call, boolean isFolder) {
    Node node = new Node(isFolder);
    byInode.put(call.inode(), node);
    name(Path.of(call.path()), node);
  }

  private void name(Path path, Node node) {
    find(path.getParent()).laterNames.add(names -> names.put(nameOf(path), requireNonNull(node)));
  }

  private void rename(Path from, Path to) {
    if (!from.getParent().equals(to.getParent())) {
      throw new UnsupportedOperationException("A move between folders: " + from);
    }
    find(from.getParent())
        .laterNames
        .add(names -> names.put(nameOf(to), requireNonNull(names.remove(nameOf(from)))));
  }

  private Node find(Path path) {
    if (path.equals(root)) {
      return top;
    }
    Node parent = find(path.getParent());
    return parent.names(parent.laterNames.size()).get(nameOf(path));
  }

  private static String nameOf(Path path) {
    return path.getFileName().toString();
  }

  private static byte[] apply(byte[] bytes, Call write, int count) {
    if (!write.name().equals("write")) {
      return Arrays.copyOf(bytes, write.offset());
    }
    byte[] grown = Arrays.copyOf(bytes, Math.max(bytes.length, write.offset() + count));
    System.arraycopy(write.bytes(), 0, grown, write.offset(), count);
    return grown;
  }

  /** The present content of a file, synced or not; empty if there is none. */
  String text(Path file) {
    Node node = find(file);
    return node == null ? "" : new String(node.bytes(node.laterWrites.size()), UTF_8);
  }

  /** Writes what is left of the root after a power cut now. */
  void cutPower(Loss loss, Random random, Path image) throws IOException {
    write(top, loss, random, image);
  }

  private static void write(Node node, Loss loss, Random random, Path path) throws IOException {
    if (!node.isFolder) {
      Files.write(path, bytesLeft(node, loss, random, path));
      return;
    }
    Files.createDirectories(path);
    for (Map.Entry<String, Node> entry :
        node.names(kept(node.laterNames.size(), loss, random)).entrySet()) {
      write(entry.getValue(), loss, random, path.resolve(entry.getKey()));
    }
  }

  private static byte[] bytesLeft(Node file, Loss loss, Random random, Path path) {
    int writes = file.laterWrites.size();
    int whole = kept(writes, loss, random);
    byte[] bytes = file.bytes(whole);
    if (whole < writes && loss != Loss.ALL) {
      Call torn = file.laterWrites.get(whole);
      bytes = apply(bytes, torn, random.nextInt(torn.bytes().length + 1));
    }
    boolean zeros = loss == Loss.SOME_WITH_ZEROS && nameOf(path).endsWith(".log");
    return zeros ? Arrays.copyOf(bytes, file.bytes(writes).length) : bytes;
  }

  private static int kept(int changes, Loss loss, Random random) {
    return switch (loss) {
      case ALL -> 0;
      case SOME, SOME_WITH_ZEROS -> random.nextInt(changes + 1);
      case NONE -> changes;
    };
  }
}
