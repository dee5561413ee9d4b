package org.oxql.storage.ingest;

import com.google.common.io.ByteSource;
import com.google.common.io.CharStreams;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.edit.DocumentEditor;
import org.oxql.storage.ingest.edit.Edit;
import org.oxql.storage.ingest.parse.Charsets;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.parse.StrictReader;
import org.oxql.storage.ingest.parse.XmlDeclaration;
import org.oxql.storage.ingest.source.Contents;
import org.oxql.storage.ingest.source.Spool;

/** A document that is given as a value. Storing it reads no file, whatever it refers to. */
public final class DocumentSource {
  private static final int HEAD_CHARACTERS = 8 * 1024;

  /** Gives the bytes, using the spool if they have to be made first. */
  private interface Bytes {
    ByteSource get(Spool spool) throws IOException;
  }

  /** Writes the text. */
  private interface Text {
    void writeTo(Writer out) throws IOException;
  }

  private final Bytes bytes;
  private final ParseSettings settings;
  private final ResourceFinder finder;

  private DocumentSource(Bytes bytes, ParseSettings settings, ResourceFinder finder) {
    this.bytes = bytes;
    this.settings = settings;
    this.finder = finder;
  }

  private DocumentSource(Bytes bytes) {
    this(bytes, ParseSettings.DEFAULT, ResourceFinder.NONE);
  }

  public static DocumentSource of(byte[] bytes) {
    return new DocumentSource(spool -> ByteSource.wrap(bytes));
  }

  /** The stream is read once, to its end, and closed. */
  public static DocumentSource of(InputStream stream) {
    return new DocumentSource(spool -> Contents.of(() -> stream));
  }

  /**
   * The text is kept in the encoding that it declares. If that cannot hold it, it is kept as UTF-8
   * and its declaration is changed to say so.
   */
  public static DocumentSource of(String text) {
    byte[] declared = inDeclaredEncoding(XmlValues.withoutMark(text));
    return declared == null ? of(new StringReader(text)) : of(declared);
  }

  /** The text is kept as UTF-8, and a declaration of another encoding is changed to say so. */
  public static DocumentSource of(Reader text) {
    return new DocumentSource(
        utf8(
            out -> {
              out.write(relabelledHead(text));
              text.transferTo(out);
            }));
  }

  /** A stored document node keeps its bytes, settings and resources; others are serialised. */
  public static DocumentSource of(XmlNode node) {
    Bytes serialised = utf8(out -> XmlSerializer.write(node, out));
    if (!(node instanceof StoredNode stored)) {
      return new DocumentSource(serialised);
    }
    ResourceFinder resources = new StoredResources(stored);
    return node.kind() == NodeKind.DOCUMENT
        ? new DocumentSource(
            spool -> StoredResources.originalOf(stored),
            ParseSettings.of(stored.document()),
            resources)
        : new DocumentSource(serialised, ParseSettings.DEFAULT, resources);
  }

  /** The next version of a stored document, which is read the way that one was. */
  static DocumentSource edited(StoredNode document, List<Edit> edits, Work work) {
    ParseSettings settings = ParseSettings.of(document.document());
    ResourceFinder resources = new StoredResources(document);
    return new DocumentSource(
        spool -> {
          new DocumentEditor(StoredResources.originalOf(document), settings, resources, work)
              .write(edits, spool.out());
          return spool.content();
        },
        settings,
        resources);
  }

  ByteSource content(Spool spool) throws IOException {
    try {
      return bytes.get(spool);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  ParseSettings settings() {
    return settings;
  }

  ResourceFinder finder() {
    return finder;
  }

  private static Bytes utf8(Text text) {
    return spool -> {
      Writer out =
          new BufferedWriter(
              new OutputStreamWriter(spool.out(), StandardCharsets.UTF_8.newEncoder()));
      text.writeTo(out);
      out.close();
      return spool.content();
    };
  }

  private static String relabelledHead(Reader text) throws IOException {
    CharBuffer buffer = CharBuffer.allocate(HEAD_CHARACTERS);
    int count = 0;
    while (count >= 0 && buffer.hasRemaining()) {
      count = text.read(buffer);
    }
    String head = buffer.flip().toString();
    String plain = XmlValues.withoutMark(head);
    XmlDeclaration declaration = XmlDeclaration.find(plain);
    String label = declaration == null ? null : declaration.label();
    return declaration == null
            || label == null
            || !XmlDeclaration.isEncodingName(label)
            || StandardCharsets.UTF_8.equals(Charsets.named(label))
        ? head
        : declaration.relabel(plain, "UTF-8");
  }

  private static byte @Nullable [] inDeclaredEncoding(String text) {
    XmlDeclaration declaration = XmlDeclaration.find(text);
    String label = declaration == null ? null : declaration.label();
    Charset charset = label == null ? null : Charsets.named(label);
    if (charset == null || !charset.canEncode() || charset.equals(StandardCharsets.UTF_8)) {
      return null;
    }
    byte[] bytes = text.getBytes(charset);
    try (Reader decoded = new StrictReader(new ByteArrayInputStream(bytes), null)) {
      return CharStreams.toString(decoded).equals(text) ? bytes : null;
    } catch (IOException | DocumentFault notTheSame) {
      return null;
    }
  }
}
