package org.oxql.server;

import com.google.common.base.Throwables;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;

/** Collects the text of an XML value, and stops reading it beyond a length. */
final class ShortText implements Appendable {
  private final StringBuilder text = new StringBuilder();
  private final int limit;

  private ShortText(int limit) {
    this.limit = limit;
  }

  /** Null if the text is longer than {@code limit}. */
  static @Nullable String of(XmlValue value, int limit) {
    ShortText collector = new ShortText(limit);
    try {
      value.writeTo(collector);
      return collector.text.toString();
    } catch (RuntimeException failure) {
      if (Throwables.getRootCause(failure) instanceof TooLong) {
        return null;
      }
      throw failure;
    }
  }

  private StringBuilder withRoomFor(int length) {
    if (length > limit - text.length()) {
      throw new TooLong();
    }
    return text;
  }

  @Override
  public Appendable append(CharSequence more) {
    return append(more, 0, more.length());
  }

  @Override
  public Appendable append(CharSequence more, int start, int end) {
    withRoomFor(end - start).append(more, start, end);
    return this;
  }

  @Override
  public Appendable append(char more) {
    withRoomFor(1).append(more);
    return this;
  }

  /** The only way to stop nodes that are being pushed. */
  private static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLong() {
      super(null, null, false, false);
    }
  }
}
