package org.oxql.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Enums;
import com.google.common.io.ByteSource;
import com.google.common.io.ByteStreams;
import com.google.common.io.Closer;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.JDBCType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;
import org.oxql.adapter.Result;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.NodeKind;

/**
 * Reads the parts of a message. Memory is taken as bytes arrive, never on the word of a length.
 * Streams among the values are readable until the message is closed.
 */
public final class MessageInput extends DataInputStream {
  private static final Tag[] TAGS = Tag.values();
  private static final NodeKind[] KINDS = NodeKind.values();

  private final Closer streams = Closer.create();

  /** Reads one item of a list. */
  public interface Item<T> {
    T read() throws IOException;
  }

  public MessageInput(InputStream source) {
    super(new BufferedInputStream(source, 4096));
  }

  public <E extends Enum<E>> E constant(E[] constants) throws IOException {
    int ordinal = readUnsignedByte();
    if (ordinal >= constants.length) {
      throw malformed();
    }
    return constants[ordinal];
  }

  private static IOException malformed() {
    return new StreamCorruptedException("the message is malformed");
  }

  public String text() throws IOException {
    int length = readInt();
    return length < 0
        ? ByteBuffer.wrap(bytes(-2L * length)).asCharBuffer().toString()
        : new String(bytes(length), UTF_8);
  }

  private byte[] bytes(long length) throws IOException {
    if (length < 0 || length > Integer.MAX_VALUE) {
      throw malformed();
    }
    byte[] bytes = readNBytes((int) length);
    if (bytes.length < length) {
      throw new EOFException("the message ends too early");
    }
    return bytes;
  }

  public <T> List<T> list(Item<T> item) throws IOException {
    List<T> items = new ArrayList<>();
    for (int count = readInt(); count > 0; count--) {
      items.add(item.read());
    }
    return items;
  }

  List<String> texts() throws IOException {
    return list(this::text);
  }

  public List<@Nullable Object> values() throws IOException {
    List<@Nullable Object> values = new ArrayList<>();
    for (int count = readInt(); count > 0; count--) {
      values.add(value());
    }
    return values;
  }

  OxqlException failure() throws IOException {
    return new OxqlException(
        Enums.getIfPresent(ErrorCode.class, text()).or(ErrorCode.INTERNAL), text());
  }

  Result.Update update() throws IOException {
    return new Result.Update(readLong(), list(this::readLong));
  }

  List<Column> columns() throws IOException {
    return list(() -> new Column(text(), type(), readBoolean(), text(), text(), text(), text()));
  }

  private DataType type() throws IOException {
    return new DataType(JDBCType.valueOf(readInt()), text(), readInt(), readInt());
  }

  Catalogue catalogue() throws IOException {
    return new Catalogue(texts(), list(this::table));
  }

  private Catalogue.Table table() throws IOException {
    return new Catalogue.Table(
        text(),
        text(),
        constant(Catalogue.Kind.values()),
        text(),
        columns(),
        texts(),
        list(() -> new Catalogue.ForeignKey(texts(), text(), text(), texts())));
  }

  @Nullable Object value() throws IOException {
    return switch (constant(TAGS)) {
      case NULL -> null;
      case TEXT -> text();
      case BOOLEAN -> readBoolean();
      case INTEGER -> readInt();
      case LONG -> readLong();
      case DOUBLE -> readDouble();
      case DECIMAL -> new BigDecimal(new BigInteger(bytes(readInt())), readInt());
      case DATE -> LocalDate.ofEpochDay(readLong());
      case TIME -> LocalTime.ofNanoOfDay(readLong());
      case TIMESTAMP ->
          LocalDateTime.of(LocalDate.ofEpochDay(readLong()), LocalTime.ofNanoOfDay(readLong()));
      case BYTES -> bytes(readInt());
      case LIST -> values();
      case XML -> new XmlText(shape(), text()).toValue();
      case DEFERRED -> new Deferred(readInt(), readBoolean() ? shape() : null);
      case BYTE_STREAM -> stream();
      case TEXT_STREAM -> streams.register(stream().asCharSource(UTF_8).openStream());
    };
  }

  private XmlShape shape() throws IOException {
    NodeKind kind = constant(KINDS);
    return kind.isInStartTag()
        ? new XmlShape(kind, readBoolean(), text(), text(), text())
        : new XmlShape(kind, readBoolean(), "", "", "");
  }

  private ByteSource stream() throws IOException {
    Draft draft = streams.register(new Draft());
    for (int length = readInt(); length != 0; length = readInt()) {
      if (length < 0 || ByteStreams.limit(this, length).transferTo(draft.out()) < length) {
        throw malformed();
      }
    }
    return draft.bytes();
  }

  @Override
  public void close() throws IOException {
    try (streams) {
      super.close();
    }
  }
}
