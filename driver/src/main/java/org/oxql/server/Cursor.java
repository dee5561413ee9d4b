package org.oxql.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteSource;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Rows;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.Failures;
import org.oxql.remote.Call;
import org.oxql.remote.Deferred;
import org.oxql.remote.MessageOutput;
import org.oxql.remote.XmlShape;
import org.oxql.remote.XmlText;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.NodePath;

/**
 * A result that the driver reads in pages. Large stored values stay here until it asks for them.
 */
final class Cursor implements AutoCloseable {
  private static final int LARGEST_INLINE = 64 << 10;
  private static final int PAGE_BYTES = 1 << 20;
  private static final int FIRST_PAGE_ROWS = 128;
  private static final int MOST_PAGE_ROWS = 16_384;

  /** Rows that are slow to come are not held back for longer than this. */
  private static final long PAGE_NANOS = Duration.ofMillis(200).toNanos();

  private final Rows rows;
  private final Execution execution;
  private final List<Object> deferred = new ArrayList<>();
  private int pageRows = FIRST_PAGE_ROWS;
  private int deferredSent;
  private boolean ended;

  Cursor(Rows rows, Execution execution) {
    this.rows = rows;
    this.execution = execution;
  }

  Execution execution() {
    return execution;
  }

  /** Whether the client has all that it can ask for. */
  boolean isSpent() {
    return ended && deferredSent == 0;
  }

  /** Writes the following rows. A failure comes after the rows that preceded it. */
  void writePage(MessageOutput out) throws IOException {
    long start = System.nanoTime();
    @Nullable Object[] row = new Object[rows.columns().size()];
    int count = 0;
    do {
      try {
        ended = !read(row);
      } catch (IOException | RuntimeException | VirtualMachineError failure) {
        ended = true;
        out.constant(Call.Mark.FAILED);
        out.failure(Failures.translate(failure));
        return;
      }
      if (!ended) {
        out.constant(Call.Mark.ROW);
        for (Object value : row) {
          out.value(value);
        }
        deferredSent = deferred.size();
      }
    } while (!ended
        && ++count < pageRows
        && out.size() < PAGE_BYTES
        && System.nanoTime() - start < PAGE_NANOS);
    out.constant(ended ? Call.Mark.END : Call.Mark.MORE);
    pageRows = Math.min(4 * pageRows, MOST_PAGE_ROWS);
  }

  private boolean read(@Nullable Object[] row) throws IOException {
    if (!rows.next()) {
      return false;
    }
    for (int i = 0; i < row.length; i++) {
      row[i] = portable(rows.get(i));
    }
    return true;
  }

  private @Nullable Object portable(@Nullable Object value) throws IOException {
    if (value instanceof XmlValue xml) {
      return portableXml(xml);
    }
    if (value instanceof ByteSource source) {
      byte[] start = source.slice(0, LARGEST_INLINE + 1).read();
      return start.length <= LARGEST_INLINE ? start : defer(source, null);
    }
    return value;
  }

  /** Values in memory are never deferred, or a long result would pile them up. */
  private Object portableXml(XmlValue xml) {
    if (!xml.isStreamed() && !isStored(xml)) {
      return XmlText.of(xml);
    }
    String text = ShortText.of(xml, LARGEST_INLINE);
    return text == null ? defer(xml, XmlShape.of(xml)) : new XmlText(XmlShape.of(xml), text);
  }

  private static boolean isStored(XmlValue xml) {
    Iterator<? extends XmlNode> nodes =
        xml.isText() ? Collections.emptyIterator() : xml.nodes().iterator();
    return nodes.hasNext() && nodes.next().tree() instanceof NodePath;
  }

  private Deferred defer(Object value, @Nullable XmlShape shape) {
    deferred.add(value);
    return new Deferred(deferred.size() - 1, shape);
  }

  void writeDeferred(int number, OutputStream out) throws IOException {
    if (deferred.get(number) instanceof XmlValue xml) {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8.newEncoder()));
      xml.writeTo(text);
      text.flush();
    } else {
      ((ByteSource) deferred.get(number)).copyTo(out);
    }
  }

  long sizeOfDeferred(int number) throws IOException {
    return ((ByteSource) deferred.get(number)).size();
  }

  @Override
  public void close() {
    rows.close();
  }
}
