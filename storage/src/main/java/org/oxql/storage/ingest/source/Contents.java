package org.oxql.storage.ingest.source;

import com.google.common.hash.HashCode;
import com.google.common.hash.HashFunction;
import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Makes byte sources. */
public final class Contents {
  /** Opens the same bytes anew at each call. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  private Contents() {}

  /** A source that is read only once to find its digest, however many documents use it. */
  public static ByteSource of(Opener opener) {
    return new ByteSource() {
      private @Nullable HashFunction hashedBy;
      private @Nullable HashCode digest;

      @Override
      public InputStream openStream() throws IOException {
        return opener.open();
      }

      @Override
      public synchronized HashCode hash(HashFunction function) throws IOException {
        if (digest == null || !function.equals(hashedBy)) {
          digest = super.hash(function);
          hashedBy = function;
        }
        return digest;
      }
    };
  }
}
