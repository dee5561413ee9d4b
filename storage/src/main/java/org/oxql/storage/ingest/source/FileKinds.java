package org.oxql.storage.ingest.source;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.oxql.storage.ingest.parse.Encoding;
import org.oxql.storage.ingest.parse.XmlDeclaration;

/** Tells from its name and its first bytes whether a file is a document. */
final class FileKinds {
  static final int HEAD_BYTES = 4 * 1024;

  private static final Set<String> XML =
      Set.of(
          "xml",
          "nxml",
          "xhtml",
          "gpx",
          "kml",
          "tcx",
          "osm",
          "gml",
          "pom",
          "rss",
          "atom",
          "opml",
          "rdf",
          "owl",
          "tei",
          "dita",
          "ditamap",
          "dbk",
          "xlf",
          "xliff",
          "tmx",
          "xbrl",
          "wsdl",
          "xsl",
          "xslt",
          "xmi",
          "bpmn",
          "graphml",
          "musicxml",
          "mxml",
          "xaml",
          "resx",
          "csproj",
          "fb2",
          "opf",
          "ncx",
          "marcxml",
          "sbml");
  private static final Set<String> NOT_DOCUMENTS = Set.of("dtd", "ent", "mod", "elt", "xsd");

  /** These often start with a tag without being XML, so only a declaration counts. */
  private static final Set<String> LOOKALIKES =
      Set.of(
          "html", "htm", "shtml", "md", "markdown", "php", "jsp", "vue", "svelte", "sgml", "sgm");

  private static final Set<String> PACKED =
      Set.of("gz", "bz2", "xz", "zst", "tgz", "tbz", "tbz2", "txz", "tzst", "zip", "tar");

  /** Zip files that are one document to their users, and so are unpacked only on request. */
  private static final Set<String> PACKAGES =
      Set.of("docx", "docm", "xlsx", "xlsm", "pptx", "pptm", "odt", "ods", "odp", "epub", "kmz");

  private static final Set<String> UNKNOWN_ARCHIVES =
      Set.of("7z", "rar", "lz4", "lzma", "lz", "lzo", "z", "br", "cab", "zipx");

  private static final Set<String> SYSTEM_FOLDERS =
      Set.of("$RECYCLE.BIN", "$Recycle.Bin", "System Volume Information", "lost+found");

  private static final Pattern PIECE_NUMBER = Pattern.compile("#[0-9]+$");
  private static final Pattern TAG = Pattern.compile("<[\\p{L}_\\P{ASCII}][^\\s<>@/]*+(\\s|/?>)");

  private FileKinds() {}

  /** The extension in lower case, which for a piece such as {@code a.xml#2} is the file's. */
  static String extension(String name) {
    String file = name.substring(name.lastIndexOf('/') + 1);
    if (file.indexOf('#') >= 0) {
      file = PIECE_NUMBER.matcher(file).replaceFirst("");
    }
    int dot = file.lastIndexOf('.');
    return dot < 0 ? "" : file.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  static boolean isXml(String name) {
    return XML.contains(extension(name));
  }

  static boolean isPacked(String name) {
    return PACKED.contains(extension(name));
  }

  static boolean isPackage(String name) {
    return PACKAGES.contains(extension(name));
  }

  static boolean isUnknownArchive(String name) {
    return UNKNOWN_ARCHIVES.contains(extension(name));
  }

  /** Whether the name alone promises documents, so that failing to read any is an error. */
  static boolean isWanted(String name) {
    return isXml(name) || isPacked(name);
  }

  static boolean isNeverDocument(String name) {
    return NOT_DOCUMENTS.contains(extension(name));
  }

  /**
   * Whether the name is that of a hidden file, of what an editor keeps beside an open file ({@code
   * ~$a.xml} by Office, {@code #a.xml#} by Emacs), or of a system's own folder on a drive.
   */
  static boolean isHidden(String step) {
    return step.startsWith(".")
        || step.startsWith("~$")
        || (step.startsWith("#") && step.endsWith("#"))
        || SYSTEM_FOLDERS.contains(step);
  }

  /** What macOS adds to the archives that it makes, and our own caches. */
  static boolean isClutter(String step) {
    return step.equals("__MACOSX") || step.startsWith(FileSet.CACHE_PREFIX);
  }

  static boolean startsLikeXml(String name, byte[] head) {
    String text = Encoding.preview(head, head.length);
    XmlDeclaration declaration = XmlDeclaration.find(text);
    if (declaration == null && LOOKALIKES.contains(extension(name))) {
      return false;
    }
    String rest = text.substring(declaration == null ? 0 : declaration.end()).stripLeading();
    while (rest.startsWith("<!--") || rest.startsWith("<?")) {
      String closing = rest.startsWith("<?") ? "?>" : "-->";
      int end = rest.indexOf(closing);
      if (end < 0) {
        return declaration != null;
      }
      rest = rest.substring(end + closing.length()).stripLeading();
    }
    return rest.startsWith("<!DOCTYPE") || TAG.matcher(rest).lookingAt();
  }
}
