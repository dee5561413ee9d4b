package org.oxql.remote;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.Rows;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/** The rows of a cursor on the server, fetched a page at a time. */
final class RemoteRows implements Rows {
  private static final Call.Mark[] MARKS = Call.Mark.values();

  private final Link link;
  private final Work work;
  private final long cursor;
  private final List<Column> columns;
  private final Deque<@Nullable Object[]> page = new ArrayDeque<>();
  private @Nullable Object @Nullable [] current;
  private @Nullable OxqlException failure;
  private boolean more;
  private boolean hasDeferred;
  private boolean closed;
  private int holders = 1;

  /** Reads the reply of the call that has just opened the cursor. */
  RemoteRows(Link link, Work work, MessageInput in) throws IOException {
    this.link = link;
    this.work = work;
    this.cursor = link.turn();
    this.columns = in.columns();
    this.more = readPage(in);
  }

  private boolean readPage(MessageInput in) throws IOException {
    Call.Mark mark = in.constant(MARKS);
    for (; mark == Call.Mark.ROW; mark = in.constant(MARKS)) {
      @Nullable Object[] row = new Object[columns.size()];
      for (int i = 0; i < row.length; i++) {
        Object value = in.value();
        row[i] = value instanceof Deferred deferred ? lazy(deferred) : value;
      }
      page.add(row);
    }
    if (mark == Call.Mark.FAILED) {
      failure = Link.explain(in.failure(), work);
    }
    return mark == Call.Mark.MORE;
  }

  private Object lazy(Deferred deferred) {
    hasDeferred = true;
    ByteSource bytes = new DeferredBytes(deferred.number());
    XmlShape shape = deferred.shape();
    if (shape == null) {
      return bytes;
    }
    XmlValue.Text text = out -> bytes.asCharSource(StandardCharsets.UTF_8).copyTo(out);
    return XmlValue.ofWriter(text, () -> shape.parse(text.read()));
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public boolean next() {
    while (page.isEmpty() && more) {
      work.check();
      more = link.call(Call.FETCH, out -> out.writeLong(cursor), work, this::readPage);
    }
    current = page.poll();
    if (current == null && failure != null) {
      throw failure;
    }
    return current != null;
  }

  @Override
  public @Nullable Object get(int column) {
    return requireNonNull(current)[column];
  }

  @Override
  public Hold retain() {
    holders++;
    return this::release;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      page.clear();
      release();
    }
  }

  private void release() {
    if (--holders == 0 && (more || hasDeferred)) {
      link.release(Call.RELEASE, out -> out.writeLong(cursor));
    }
  }

  /** A value that is streamed from the server each time that it is read. */
  private final class DeferredBytes extends ByteSource {
    private final int number;

    DeferredBytes(int number) {
      this.number = number;
    }

    private void name(MessageOutput out) throws IOException {
      out.writeLong(cursor);
      out.writeInt(number);
    }

    @Override
    public InputStream openStream() {
      return link.call(Call.READ, this::name, in -> in);
    }

    @Override
    public long size() {
      return link.call(Call.SIZE, this::name, MessageInput::readLong);
    }
  }
}
