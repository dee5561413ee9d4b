package org.oxql.storage.ingest.parse;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/**
 * Decodes an XML file in the encoding that it shows, without its byte order mark. Bytes that do not
 * decode are a {@link DocumentFault}, thrown only once everything before them has been read, so
 * that the caller's position is the place of the fault.
 */
public final class StrictReader extends Reader {
  public static final int BUFFER_BYTES = 64 * 1024;

  /** Hears every byte that is read, once and in order. */
  public interface Tap {
    void original(byte[] bytes, int offset, int length);
  }

  private final InputStream in;
  private final Tap tap;
  private final ByteBuffer bytes;
  private final Encoding encoding;
  private final CharsetDecoder decoder;

  /** Holds a surrogate pair for a caller that asks for one character at a time. */
  private final CharBuffer spare = CharBuffer.allocate(2).limit(0);

  private long bytesRead;
  private boolean ended;

  public StrictReader(InputStream in, @Nullable Charset override) throws IOException {
    this(in, override, new byte[BUFFER_BYTES], (buffer, offset, length) -> {});
  }

  StrictReader(InputStream in, @Nullable Charset override, byte[] buffer, Tap tap)
      throws IOException {
    this.in = in;
    this.tap = tap;
    this.bytes = ByteBuffer.wrap(buffer).limit(0);
    fill();
    this.encoding = Encoding.detect(buffer, bytes.limit(), override);
    this.decoder = encoding.charset().newDecoder();
    bytes.position(encoding.markBytes());
  }

  private StrictReader(InputStream in, CharsetDecoder decoder) {
    this.in = in;
    this.tap = (buffer, offset, length) -> {};
    this.bytes = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    this.encoding = new Encoding(decoder.charset(), 0, "", List.of(), List.of());
    this.decoder = decoder;
  }

  /** Reads in exactly this character set, and keeps a byte order mark. */
  public static StrictReader in(Charset charset, InputStream in) {
    return new StrictReader(in, charset.newDecoder());
  }

  public Encoding encoding() {
    return encoding;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (length == 1 && !spare.hasRemaining()) {
      decodeInto(spare.clear());
      spare.flip();
    }
    if (spare.hasRemaining()) {
      target[offset] = spare.get();
      return 1;
    }
    CharBuffer characters = CharBuffer.wrap(target, offset, length);
    decodeInto(characters);
    return characters.position() == offset ? -1 : characters.position() - offset;
  }

  /** Decodes at least one character, unless the input has ended. */
  private void decodeInto(CharBuffer characters) throws IOException {
    int start = characters.position();
    while (true) {
      CoderResult result = decoder.decode(bytes, characters, false);
      if (characters.position() > start) {
        return;
      }
      if (result.isError() || (ended && bytes.hasRemaining())) {
        characters.put(undecodedByte(!result.isError()));
        return;
      }
      if (ended) {
        return;
      }
      fill();
    }
  }

  /** {@code isCut} says that the byte starts a character in which the input ends. */
  private char undecodedByte(boolean isCut) {
    long offset = bytesRead - bytes.remaining();
    int value = bytes.get() & 0xFF;
    int character = Charsets.outsideSuperset(encoding.labelled(), value);
    if (character >= 0) {
      return (char) character;
    }
    throw new DocumentFault(
            ErrorCode.BAD_ENCODING,
            String.format(
                Locale.ROOT,
                "The byte 0x%02X at offset %d is not valid %s. If the file is in another encoding,"
                    + " name it with the load option encoding, as in encoding = 'windows-1252'.",
                value,
                offset,
                encoding.labelled().name()))
        .repairableIf(isCut);
  }

  private void fill() throws IOException {
    bytes.compact();
    int start = bytes.position();
    int count = in.readNBytes(bytes.array(), start, bytes.remaining());
    ended = count < bytes.remaining();
    bytes.position(start + count).flip();
    bytesRead += count;
    if (count > 0) {
      tap.original(bytes.array(), start, count);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
