package org.oxql.remote;

import org.oxql.adapter.XmlValue;

/** An XML value as it travels. */
public record XmlText(XmlShape shape, String text) {
  public static XmlText of(XmlValue value) {
    return new XmlText(XmlShape.of(value), value.toString());
  }

  XmlValue toValue() {
    return shape.asWritten()
        ? XmlValue.ofText(text, () -> shape.parse(text))
        : XmlValue.ofWriter(out -> out.append(text), () -> shape.parse(text));
  }
}
