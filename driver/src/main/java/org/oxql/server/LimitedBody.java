package org.oxql.server;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Longs;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;

/** The body of a request, which fails beyond a size whether or not its length was announced. */
final class LimitedBody extends InputStream {
  private final InputStream in;
  private final long limit;
  private long count;

  private LimitedBody(InputStream in, long limit) {
    this.in = in;
    this.limit = limit;
  }

  static InputStream of(HttpExchange exchange, long limit) throws Refusal {
    LimitedBody body = new LimitedBody(exchange.getRequestBody(), limit);
    String announced = exchange.getRequestHeaders().getFirst("Content-Length");
    body.check(announced == null ? 0 : requireNonNullElse(Longs.tryParse(announced), 0L));
    return body;
  }

  private void check(long size) throws Refusal {
    if (size > limit) {
      throw new Refusal(
          HttpURLConnection.HTTP_ENTITY_TOO_LARGE,
          "The request is larger than the server's limit of "
              + limit
              + " bytes; see --max-request.");
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = in.read(bytes, offset, length);
    count += Math.max(read, 0);
    check(count);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
