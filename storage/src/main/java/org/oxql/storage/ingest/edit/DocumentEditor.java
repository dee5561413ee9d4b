package org.oxql.storage.ingest.edit;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteSource;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.Encoding;
import org.oxql.storage.ingest.parse.IncludedText;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.parse.StrictReader;

/**
 * Writes a document with some elements and attributes changed. It streams, and keeps all the rest
 * as it was written: prolog, encoding, quotes, entity references and line ends.
 */
public final class DocumentEditor {
  private final ByteSource original;
  private final ParseSettings settings;
  private final ResourceFinder resources;
  private final Work work;

  /** The document is read with the settings and resources that it was stored with. */
  public DocumentEditor(
      ByteSource original, ParseSettings settings, ResourceFinder resources, Work work) {
    this.original = original;
    this.settings = settings;
    this.resources = resources;
    this.work = work;
  }

  /** Writes the changed bytes, and closes the stream. */
  public void write(List<Edit> edits, OutputStream target) throws IOException {
    if (settings.recover()) {
      throw new DocumentFault(
          ErrorCode.INVALID_STATEMENT,
          "It was repaired by the load option recover, and a change cannot be spliced into its"
              + " damaged original. Replace the whole document first: in its _Document table, SET"
              + " this = XMLSERIALIZE(DOCUMENT this AS VARCHAR) stores the repaired text.");
    }
    Dtd dtd =
        new DocumentParser()
            .parse(original, settings, resources, (root, declared) -> null, work)
            .dtd();
    NavigableMap<Long, ElementChange> changes = new TreeMap<>();
    edits.forEach(edit -> add(edit, dtd, changes));
    byte[] head = original.slice(0, StrictReader.BUFFER_BYTES).read();
    Encoding encoding = Encoding.detect(head, head.length, settings.encoding());
    // The ISO sets have a character for every byte, which their supersets do not.
    boolean isIso = encoding.labelled().name().startsWith("ISO-8859-");
    Charset charset = isIso ? encoding.labelled() : encoding.charset();
    if (!charset.canEncode()) {
      throw new DocumentFault(
          ErrorCode.BAD_ENCODING,
          charset + " cannot be written. Replace the whole document instead.");
    }
    target.write(head, 0, encoding.markBytes());
    try (InputStream in = original.openStream();
        Writer out = new BufferedWriter(new OutputStreamWriter(target, charset.newEncoder()))) {
      new Splicer(changes, dtd, this::openEntity, new Repertoire(encoding), out, work)
          .splice(
              isIso
                  ? new InputStreamReader(in, charset)
                  : new StrictReader(in, settings.encoding()));
    }
  }

  private Reader openEntity(Reference file) throws IOException {
    return IncludedText.open(requireNonNull(resources.find(file).resource()), settings);
  }

  private void add(Edit edit, Dtd dtd, Map<Long, ElementChange> changes) {
    boolean isAttribute = edit.node().kind() == NodeKind.ATTRIBUTE;
    StoredNode element = isAttribute ? requireNonNull(edit.node().parent()) : edit.node();
    ElementChange change =
        changes.computeIfAbsent(element.elementNumber(), absent -> new ElementChange());
    XmlNode replacement = edit.replacement();
    if (isAttribute) {
      if (edit.text() == null) {
        checkDeletion(edit.node(), dtd.attributesOf(element.name().written()));
      }
      change.attributes.put(edit.node().name().written(), Optional.ofNullable(edit.text()));
    } else if (edit.text() != null) {
      change.text = edit.text();
    } else {
      change.replacement =
          replacement == null ? "" : Replacement.textFor(replacement, element, work);
    }
  }

  /** An attribute with a default comes back when the document is read. */
  private void checkDeletion(StoredNode attribute, Map<String, Dtd.Attribute> declared) {
    Dtd.Attribute declaration = declared.get(attribute.name().written());
    String defaultValue = declaration == null ? null : declaration.defaultValue();
    if (defaultValue == null) {
      return;
    }
    String fact = "The DTD gives " + attribute.path() + " the default \"" + defaultValue + "\"";
    if (defaultValue.equals(attribute.rawText())) {
      throw new DocumentFault(
          ErrorCode.INVALID_STATEMENT,
          fact + ", so it cannot be deleted. Set another value instead.");
    }
    work.warn(fact + ", which it now has in place of the deleted value.");
  }
}
