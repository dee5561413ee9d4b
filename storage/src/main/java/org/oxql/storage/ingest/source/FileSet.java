package org.oxql.storage.ingest.source;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.parse.DocumentFault;

/** The files that a file name, folder or glob stands for, in name order. */
public final class FileSet {
  /** Folders whose names start with this are our own caches, and are never searched. */
  public static final String CACHE_PREFIX = "oxql-cache-";

  private final Path root;
  private final String pattern;
  private final List<SourceFile> files = new ArrayList<>();
  private final Set<Path> linkedFolders = new HashSet<>();
  private final Consumer<Path> fence;
  private final Work work;

  private FileSet(Path root, String pattern, Consumer<Path> fence, Work work) throws IOException {
    fence.accept(root);
    this.fence = fence;
    this.pattern = pattern;
    this.root = root.toRealPath();
    this.work = work;
  }

  /** Searches for {@code source}. A path that exists is never taken for a pattern. */
  public static FileSet find(String source, Consumer<Path> fence, Work work) {
    try {
      FileSet found = search(FileNames.plain(source), fence, work);
      found.files.sort(Comparator.comparing(SourceFile::name));
      return found;
    } catch (IOException e) {
      throw DocumentFault.unreadable(e).about("Cannot load '" + source + "'");
    }
  }

  /** The real path of the folder that names are relative to. */
  public Path root() {
    return root;
  }

  /** The file name or the glob below the root; empty for a whole folder. */
  public String pattern() {
    return pattern;
  }

  public List<SourceFile> files() {
    return Collections.unmodifiableList(files);
  }

  public static OxqlException nothingMatches(String source) {
    String advice =
        source.matches("(?i)(https?|ftp)://.*")
            ? "Loading never uses the network; download the file first."
            : "Check the path; a relative one starts from "
                + FileNames.text(FileNames.path(""))
                + ".";
    return new OxqlException(
        ErrorCode.FILE_NOT_FOUND, "No XML file is found at '" + source + "'. " + advice);
  }

  private static FileSet search(String source, Consumer<Path> fence, Work work) throws IOException {
    Path whole = source.isEmpty() ? null : existing(source);
    if (whole != null && !Files.isDirectory(whole)) {
      FileSet one =
          new FileSet(requireNonNull(whole.getParent()), FileNames.name(whole), fence, work);
      one.addNamed(one.root.resolve(requireNonNull(whole.getFileName())));
      return one;
    }
    if (whole == null && !Glob.hasWildcard(source)) {
      throw nothingMatches(source);
    }
    String pattern = source.replace(File.separatorChar, '/');
    int split = pattern.length();
    Path folder = whole;
    while (folder == null || !Files.isDirectory(folder)) {
      split = pattern.lastIndexOf('/', split - 1);
      folder = existing(pattern.substring(0, split + 1));
    }
    FileSet many =
        new FileSet(folder, whole == null ? pattern.substring(split + 1) : "", fence, work);
    many.walk(many.root, "", whole == null ? Glob.of(many.pattern) : Glob.EVERYTHING);
    return many;
  }

  private static @Nullable Path existing(String text) {
    try {
      Path path = FileNames.path(text);
      return Files.exists(path) ? path : null;
    } catch (OxqlException invalid) {
      return null;
    }
  }

  private void addNamed(Path file) throws IOException {
    fence.accept(file);
    if (!Files.isRegularFile(file)) {
      throw new IOException("it is neither a regular file nor a folder");
    }
    String origin = FileNames.text(file.toRealPath());
    files.add(new SourceFile(FileNames.name(file), file, origin, Files.size(file), true, null));
  }

  private void walk(Path folder, String prefix, Glob glob) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    Collections.sort(entries);
    NameMatching matching =
        glob == Glob.EVERYTHING ? NameMatching.EXACT : matchingIn(folder, entries);
    for (Path entry : entries) {
      work.step();
      String name = FileNames.name(entry);
      Glob below = glob.after(name, isHidden(entry, name), matching);
      if (!below.isHopeless() && !FileKinds.isClutter(name)) {
        boolean named = FileKinds.isPackage(name) && glob.spells(name, matching);
        visit(entry, prefix + name, named, glob, below);
      }
    }
  }

  private static NameMatching matchingIn(Path folder, List<Path> entries) {
    Set<String> names = new LinkedHashSet<>();
    entries.forEach(entry -> names.add(FileNames.name(entry)));
    return NameMatching.of(folder, names);
  }

  /** Windows hides a file by an attribute. */
  private static boolean isHidden(Path entry, String name) {
    return FileKinds.isHidden(name) || (FileNames.ON_WINDOWS && entry.toFile().isHidden());
  }

  private void visit(Path entry, String name, boolean named, Glob glob, Glob below) {
    boolean isFolder = false;
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      boolean isLink = attributes.isSymbolicLink();
      if (isLink) {
        fence.accept(entry);
      }
      Path real = isLink ? entry.toRealPath() : entry;
      attributes = isLink ? Files.readAttributes(real, BasicFileAttributes.class) : attributes;
      isFolder = attributes.isDirectory();
      if (isFolder && (!isLink || leadsToNewFiles(real, glob.isRecursive()))) {
        walk(real, name + "/", below);
      } else if (attributes.isRegularFile() && below.isMatch()) {
        files.add(
            new SourceFile(name, entry, FileNames.text(real), attributes.size(), named, null));
      }
    } catch (IOException e) {
      if (isFolder || named || (below.isMatch() && FileKinds.isWanted(name))) {
        files.add(new SourceFile(name, entry, FileNames.text(entry), 0, false, e));
      }
    }
  }

  /** A link to a folder is not followed in a circle, nor to files that are found without it. */
  private boolean leadsToNewFiles(Path target, boolean recursive) {
    if (root.startsWith(target) || (recursive && target.startsWith(root))) {
      return false;
    }
    boolean seen =
        linkedFolders.stream()
            .anyMatch(other -> target.startsWith(other) || other.startsWith(target));
    return !seen && linkedFolders.add(target);
  }
}
