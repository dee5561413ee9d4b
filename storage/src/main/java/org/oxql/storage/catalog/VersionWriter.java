package org.oxql.storage.catalog;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.ByteSource;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.oxql.storage.DocumentWriter;
import org.oxql.storage.column.NodeEncoder;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.segment.SegmentWriter;

/** Writes one version into a segment, and gathers what its record will say. */
final class VersionWriter implements DocumentWriter {
  private final SegmentWriter segment;
  private final NodeEncoder nodes;
  private final Identity identity;
  private final Authorship authorship;
  private final CollectionChange.Outcome outcome;
  private final Hasher digest = Hashing.sha256().newHasher();
  private final Map<String, DocumentVersion.Resource> resources = new LinkedHashMap<>();
  private final Map<String, String> settings = new TreeMap<>();
  private String root = "";
  private long bytes;
  private boolean ended;

  record Identity(long id, int version, String name, String origin) {}

  VersionWriter(
      SegmentWriter segment,
      long position,
      Identity identity,
      Authorship authorship,
      CollectionChange.Outcome outcome) {
    this.segment = segment;
    this.nodes = segment.startDocument(position);
    this.identity = identity;
    this.authorship = authorship;
    this.outcome = outcome;
  }

  @Override
  public void declareElementNames(List<String> namesAsWritten) {
    outcome.declareElementNames(namesAsWritten);
  }

  @Override
  public void original(byte[] source, int offset, int length) {
    segment.original().write(source, offset, length);
    digest.putBytes(source, offset, length);
    bytes += length;
  }

  @Override
  public void resource(String name, String mediaType, ByteSource content) {
    resources.computeIfAbsent(name, first -> outcome.resources().add(name, mediaType, content));
  }

  @Override
  public void setting(String key, String value) {
    settings.put(key, value);
  }

  @Override
  public DocumentVersion finish() {
    return finish(false);
  }

  void finishAsDeletion() {
    finish(true);
  }

  private DocumentVersion finish(boolean removed) {
    checkState(!ended, "The document has ended");
    DocumentVersion version =
        new DocumentVersion(
            identity.id(),
            identity.version(),
            identity.name(),
            root,
            identity.origin(),
            bytes,
            digest.hash(),
            authorship.time().truncatedTo(ChronoUnit.MILLIS),
            authorship.author(),
            authorship.comment(),
            removed,
            List.copyOf(resources.values()),
            ImmutableSortedMap.copyOf(settings));
    segment.endDocument(version);
    ended = true;
    outcome.finished(version, nodes.nextPosition());
    return version;
  }

  @Override
  public void abandon() {
    if (!ended) {
      ended = true;
      outcome.abandoned(nodes.nextPosition());
    }
  }

  @Override
  public void startElement(String written, String namespace) {
    if (root.isEmpty()) {
      root = written;
    }
    nodes.startElement(written, namespace);
  }

  @Override
  public void namespace(String prefix, String uri) {
    nodes.namespace(prefix, uri);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    nodes.attribute(written, namespace, value, isId);
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    nodes.text(characters, offset, length);
  }

  @Override
  public void text(String text) {
    nodes.text(text);
  }

  @Override
  public void comment(String text) {
    nodes.comment(text);
  }

  @Override
  public void processingInstruction(String target, String data) {
    nodes.processingInstruction(target, data);
  }

  @Override
  public void endElement() {
    nodes.endElement();
  }
}
