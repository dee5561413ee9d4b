package org.oxql.storage.column;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableList;
import com.google.common.hash.HashCode;
import java.time.Instant;
import java.util.List;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;

/**
 * What the row of a document node holds in place of a text:
 *
 * <pre>
 *   id, version, originalOffset, bytes, modified (ms since 1970)    numbers
 *   flags: 1 = removed, 2 = has a comment                           byte
 *   name, root, origin, author, comment (or empty)                  strings
 *   digest                                                          32 bytes
 *   resources    their number; each as name, media type, bytes and digest
 *   settings     their number; each as two strings
 * </pre>
 *
 * @param originalOffset where the original starts among the bytes of its segment
 */
public record DocumentRecord(DocumentVersion version, long originalOffset) {
  private static final int DIGEST_BYTES = 32;
  private static final int REMOVED = 1;
  private static final int COMMENTED = 2;

  void write(ByteWriter out) {
    out.putNumber(version.id()).putNumber(version.version()).putNumber(originalOffset);
    out.putNumber(version.bytes()).putNumber(version.modified().toEpochMilli());
    out.putByte((version.removed() ? REMOVED : 0) | (version.comment() == null ? 0 : COMMENTED));
    out.putString(version.name()).putString(version.root()).putString(version.origin());
    out.putString(version.author()).putString(requireNonNullElse(version.comment(), ""));
    out.put(version.digest().asBytes()).putNumber(version.resources().size());
    for (DocumentVersion.Resource resource : version.resources()) {
      out.putString(resource.name()).putString(resource.mediaType());
      out.putNumber(resource.bytes()).put(resource.digest().asBytes());
    }
    out.putStrings(version.settings());
  }

  public static DocumentRecord read(ByteReader in) {
    long id = in.readNumber();
    int number = in.readCount();
    long originalOffset = in.readNumber();
    long bytes = in.readNumber();
    Instant modified = Instant.ofEpochMilli(in.readNumber());
    int flags = in.readByte();
    String name = in.readString();
    String root = in.readString();
    String origin = in.readString();
    String author = in.readString();
    String comment = in.readString();
    return new DocumentRecord(
        new DocumentVersion(
            id,
            number,
            name,
            root,
            origin,
            bytes,
            readDigest(in),
            modified,
            author,
            (flags & COMMENTED) == 0 ? null : comment,
            (flags & REMOVED) != 0,
            readResources(in),
            in.readStrings()),
        originalOffset);
  }

  private static List<DocumentVersion.Resource> readResources(ByteReader in) {
    ImmutableList.Builder<DocumentVersion.Resource> resources = ImmutableList.builder();
    for (int left = in.readCount(); left > 0; left--) {
      resources.add(
          new DocumentVersion.Resource(
              in.readString(), in.readString(), in.readNumber(), readDigest(in)));
    }
    return resources.build();
  }

  public static HashCode readDigest(ByteReader in) {
    return HashCode.fromBytes(in.read(DIGEST_BYTES));
  }
}
