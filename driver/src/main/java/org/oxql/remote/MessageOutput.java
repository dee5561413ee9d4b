package org.oxql.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteSource;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Column;
import org.oxql.adapter.Result;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.OxqlException;

/** Writes the parts of a message, as {@link MessageInput} reads them. */
public final class MessageOutput extends DataOutputStream {
  /** Writes one item of a list. */
  public interface Item<T extends @Nullable Object> {
    void write(T item) throws IOException;
  }

  public MessageOutput(OutputStream target) {
    super(new BufferedOutputStream(target, 4096));
  }

  public void constant(Enum<?> constant) throws IOException {
    @SuppressWarnings("EnumOrdinal") // Call.VERSION covers the order of the constants.
    int ordinal = constant.ordinal();
    writeByte(ordinal);
  }

  /** UTF-8 would turn half a surrogate pair into '?', so text with surrogates goes as it is. */
  public void text(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        writeInt(-text.length());
        writeChars(text);
        return;
      }
    }
    bytes(text.getBytes(UTF_8));
  }

  private void bytes(byte[] bytes) throws IOException {
    writeInt(bytes.length);
    write(bytes);
  }

  public <T extends @Nullable Object> void list(Collection<T> items, Item<T> item)
      throws IOException {
    writeInt(items.size());
    for (T each : items) {
      item.write(each);
    }
  }

  public void texts(List<String> texts) throws IOException {
    list(texts, this::text);
  }

  public void values(List<? extends @Nullable Object> values) throws IOException {
    writeInt(values.size());
    for (Object value : values) {
      value(value);
    }
  }

  public void failure(OxqlException failure) throws IOException {
    text(failure.code().name());
    text(String.valueOf(failure.getMessage()));
  }

  public void update(Result.Update update) throws IOException {
    writeLong(update.count());
    list(update.generatedKeys(), this::writeLong);
  }

  public void columns(List<Column> columns) throws IOException {
    list(columns, this::column);
  }

  private void column(Column column) throws IOException {
    text(column.label());
    writeInt(column.type().jdbcType().getVendorTypeNumber());
    text(column.type().name());
    writeInt(column.type().precision());
    writeInt(column.type().scale());
    writeBoolean(column.nullable());
    text(column.schema());
    text(column.table());
    text(column.name());
    text(column.remarks());
  }

  public void catalogue(Catalogue catalogue) throws IOException {
    texts(catalogue.schemas());
    list(catalogue.tables(), this::table);
  }

  private void table(Catalogue.Table table) throws IOException {
    text(table.schema());
    text(table.name());
    constant(table.kind());
    text(table.remarks());
    columns(table.columns());
    texts(table.primaryKey());
    list(
        table.foreignKeys(),
        key -> {
          texts(key.columns());
          text(key.targetSchema());
          text(key.targetTable());
          texts(key.targetColumns());
        });
  }

  /** Writes a parameter or a cell. */
  public void value(@Nullable Object value) throws IOException {
    if (value == null) {
      constant(Tag.NULL);
    } else if (value instanceof String text) {
      constant(Tag.TEXT);
      text(text);
    } else if (value instanceof Boolean truth) {
      constant(Tag.BOOLEAN);
      writeBoolean(truth);
    } else if (value instanceof Number number) {
      number(number);
    } else if (value instanceof LocalDate date) {
      constant(Tag.DATE);
      writeLong(date.toEpochDay());
    } else if (value instanceof LocalTime time) {
      constant(Tag.TIME);
      writeLong(time.toNanoOfDay());
    } else if (value instanceof LocalDateTime moment) {
      constant(Tag.TIMESTAMP);
      writeLong(moment.toLocalDate().toEpochDay());
      writeLong(moment.toLocalTime().toNanoOfDay());
    } else if (value instanceof List<?> list) {
      constant(Tag.LIST);
      values(list);
    } else {
      large(value);
    }
  }

  private void number(Number number) throws IOException {
    if (number instanceof Integer whole) {
      constant(Tag.INTEGER);
      writeInt(whole);
    } else if (number instanceof Long whole) {
      constant(Tag.LONG);
      writeLong(whole);
    } else if (number instanceof Double approximate) {
      constant(Tag.DOUBLE);
      writeDouble(approximate);
    } else {
      BigDecimal decimal =
          number instanceof BigDecimal exact ? exact : new BigDecimal(number.toString());
      constant(Tag.DECIMAL);
      bytes(decimal.unscaledValue().toByteArray());
      writeInt(decimal.scale());
    }
  }

  private void large(Object value) throws IOException {
    if (value instanceof byte[] bytes) {
      constant(Tag.BYTES);
      bytes(bytes);
    } else if (value instanceof XmlValue xml) {
      large(XmlText.of(xml));
    } else if (value instanceof XmlText xml) {
      constant(Tag.XML);
      shape(xml.shape());
      text(xml.text());
    } else if (value instanceof Deferred deferred) {
      constant(Tag.DEFERRED);
      writeInt(deferred.number());
      writeBoolean(deferred.shape() != null);
      if (deferred.shape() != null) {
        shape(deferred.shape());
      }
    } else {
      stream(value);
    }
  }

  private void shape(XmlShape shape) throws IOException {
    constant(shape.kind());
    writeBoolean(shape.asWritten());
    if (shape.kind().isInStartTag()) {
      text(shape.name());
      text(shape.namespace());
      text(shape.value());
    }
  }

  private void stream(Object value) throws IOException {
    constant(value instanceof Reader ? Tag.TEXT_STREAM : Tag.BYTE_STREAM);
    try (OutputStream pieces = new Pieces()) {
      if (value instanceof Reader reader) {
        Writer encoder = new OutputStreamWriter(pieces, UTF_8.newEncoder());
        reader.transferTo(encoder);
        encoder.flush();
      } else if (value instanceof ByteSource source) {
        source.copyTo(pieces);
      } else {
        ((InputStream) value).transferTo(pieces);
      }
    }
  }

  /** A stream of unknown length inside the message. */
  private final class Pieces extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (length > 0) {
        writeInt(length);
        MessageOutput.this.write(bytes, offset, length);
      }
    }

    @Override
    public void close() throws IOException {
      writeInt(0);
    }
  }
}
