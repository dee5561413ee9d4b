package org.oxql.storage.ingest.parse;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentWriter;
import org.oxql.storage.document.DocumentVersion;

/**
 * The choices that decide how bytes are read.
 *
 * @param encoding overrides what the document declares
 * @param recover repairs a damaged document instead of refusing it
 * @param stored whether the bytes were accepted before; see {@link ParseState#objectTo}
 */
public record ParseSettings(
    @Nullable Charset encoding,
    boolean htmlEntities,
    boolean strict,
    boolean recover,
    boolean stored) {
  public static final ParseSettings DEFAULT = new ParseSettings(null, false, false, false, false);

  /** For schemas and catalogs, which stay in use when the rules for new documents tighten. */
  public static final ParseSettings STORED = new ParseSettings(null, false, false, false, true);

  private static final String ENCODING = "encoding";
  private static final String HTML_ENTITIES = "html_entities";
  private static final String RECOVER = "recover";

  /** The settings that a stored version was read with. */
  public static ParseSettings of(DocumentVersion version) {
    String label = version.settings().get(ENCODING);
    return new ParseSettings(
        label == null ? null : Charsets.named(label),
        version.settings().containsKey(HTML_ENTITIES),
        false,
        version.settings().containsKey(RECOVER),
        true);
  }

  public ParseSettings withRecover(boolean newRecover) {
    return new ParseSettings(encoding, htmlEntities, strict, newRecover, stored);
  }

  /** Records what {@link #of} needs. */
  public void recordIn(DocumentWriter writer) {
    if (encoding != null) {
      writer.setting(ENCODING, encoding.name());
    }
    if (htmlEntities) {
      writer.setting(HTML_ENTITIES, "true");
    }
    if (recover) {
      writer.setting(RECOVER, "true");
    }
  }
}
