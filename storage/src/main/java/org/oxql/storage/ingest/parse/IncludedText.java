package org.oxql.storage.ingest.parse;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Decodes the DTDs and entities that a document includes. */
public final class IncludedText {
  private static final int BUFFER_BYTES = 8 * 1024;

  private IncludedText() {}

  /**
   * Reads the file in its own encoding. The document's override applies only if that fails, since a
   * DTD is often someone else's work and correctly labelled.
   */
  public static StrictReader open(Resource resource, ParseSettings settings) throws IOException {
    boolean overridden = settings.encoding() != null && !decodes(resource);
    return open(resource, overridden ? settings.encoding() : null);
  }

  private static StrictReader open(Resource resource, @Nullable Charset override)
      throws IOException {
    InputStream in = resource.content().openStream();
    try {
      StrictReader text =
          new StrictReader(in, override, new byte[BUFFER_BYTES], (bytes, offset, length) -> {});
      CharStreams.skipFully(text, text.encoding().blank().length());
      return text;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static boolean decodes(Resource resource) throws IOException {
    try (Reader text = open(resource, (Charset) null)) {
      CharStreams.exhaust(text);
      return true;
    } catch (DocumentFault undecodable) {
      return false;
    }
  }
}
