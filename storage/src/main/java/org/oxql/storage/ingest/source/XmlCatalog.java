package org.oxql.storage.ingest.source;

import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.text.Whitespace;

/**
 * An OASIS XML catalog, with the catalogs that it names. Only entries that lead to local files
 * count; the JDK's reader would fetch the others over the network.
 */
public final class XmlCatalog {
  /** How an entry matches; the order is the precedence. */
  private enum Match {
    WHOLE,
    PREFIX,
    SUFFIX,
    PUBLIC_ID
  }

  private record Entry(Match match, String key, Path target) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<Path> folders = new HashSet<>();

  private final Consumer<Path> fence;

  private XmlCatalog(Consumer<Path> fence) {
    this.fence = fence;
  }

  public static XmlCatalog read(Path file, Consumer<Path> fence, Work work) {
    XmlCatalog catalog = new XmlCatalog(fence);
    DocumentParser parser = new DocumentParser();
    Deque<Path> pending = new ArrayDeque<>(List.of(file));
    while (!pending.isEmpty()) {
      Path next = pending.removeFirst();
      try {
        if (catalog.files.add(next.toRealPath())) {
          XmlNode tree = parser.parseTree(MoreFiles.asByteSource(next), ResourceFinder.NONE, work);
          catalog.readEntries(tree, next, pending);
        }
      } catch (IOException e) {
        throw DocumentFault.unreadable(e).about("The catalog " + FileNames.text(next));
      } catch (DocumentFault fault) {
        throw fault.about("The catalog " + FileNames.text(next));
      }
    }
    catalog.entries.sort(
        Comparator.comparing(Entry::match).thenComparing(entry -> -entry.key.length()));
    return catalog;
  }

  /** The real paths of the catalog files. */
  public Set<Path> files() {
    return Collections.unmodifiableSet(files);
  }

  /** The folders of the catalogs and of what they map to. */
  Set<Path> folders() {
    return folders;
  }

  @Nullable Path map(Reference reference) {
    String publicId = reference.publicId() == null ? "" : Whitespace.collapse(reference.publicId());
    String system = reference.name();
    for (Entry entry : entries) {
      boolean matches =
          switch (entry.match) {
            case WHOLE -> system.equals(entry.key) || reference.literal().equals(entry.key);
            case PREFIX -> system.startsWith(entry.key);
            case SUFFIX -> system.endsWith(entry.key);
            case PUBLIC_ID -> publicId.equals(entry.key);
          };
      if (matches) {
        return entry.match == Match.PREFIX
            ? local(entry.target, "./" + system.substring(entry.key.length()))
            : entry.target;
      }
    }
    return null;
  }

  private void readEntries(XmlNode tree, Path file, Deque<Path> pending) throws IOException {
    Path home = requireNonNull(file.toRealPath().getParent());
    folders.add(home);
    for (Iterator<XmlNode> all = tree.descendantElements(name -> true); all.hasNext(); ) {
      XmlNode element = all.next();
      Path base = baseOf(element, home);
      switch (element.name().local()) {
        case "system" -> add(Match.WHOLE, element, "systemId", "uri", base);
        case "uri" -> add(Match.WHOLE, element, "name", "uri", base);
        case "public" -> add(Match.PUBLIC_ID, element, "publicId", "uri", base);
        case "systemSuffix" -> add(Match.SUFFIX, element, "systemIdSuffix", "uri", base);
        case "uriSuffix" -> add(Match.SUFFIX, element, "uriSuffix", "uri", base);
        case "rewriteSystem" ->
            add(Match.PREFIX, element, "systemIdStartString", "rewritePrefix", base);
        case "rewriteURI" -> add(Match.PREFIX, element, "uriStartString", "rewritePrefix", base);
        case "nextCatalog", "delegatePublic", "delegateSystem", "delegateURI" -> {
          Path other = fenced(local(base, attribute(element, "catalog")));
          if (other != null && Files.isRegularFile(other)) {
            pending.addLast(other);
          }
        }
        default -> {}
      }
    }
  }

  private void add(Match match, XmlNode element, String key, String uri, @Nullable Path base)
      throws IOException {
    Path target = fenced(local(base, attribute(element, uri)));
    String text = Whitespace.collapse(attribute(element, key));
    if (target != null && !text.isEmpty() && Files.exists(target)) {
      Path real = target.toRealPath();
      entries.add(new Entry(match, text, real));
      folders.add(Files.isDirectory(real) ? real : requireNonNull(real.getParent()));
    }
  }

  private @Nullable Path fenced(@Nullable Path path) {
    if (path != null) {
      fence.accept(path);
    }
    return path;
  }

  private static @Nullable Path baseOf(@Nullable XmlNode node, Path home) {
    if (node == null) {
      return home;
    }
    Path outer = baseOf(node.parent(), home);
    String base = attribute(node, "xml:base");
    return base.isEmpty() ? outer : local(outer, base.substring(0, base.lastIndexOf('/') + 1));
  }

  /** The local file that a URI reference names, or null if it names none. */
  private static @Nullable Path local(@Nullable Path base, String uri) {
    String path = Reference.local(uri);
    if (base == null || path == null) {
      return null;
    }
    try {
      return FileNames.resolve(base, Reference.asPath(path)).normalize();
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private static String attribute(XmlNode element, String written) {
    List<XmlNode> found = element.attributes(name -> name.written().equals(written));
    return found.isEmpty() ? "" : found.get(0).rawText();
  }
}
