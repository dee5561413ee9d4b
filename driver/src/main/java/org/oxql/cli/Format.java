package org.oxql.cli;

import com.google.common.base.Ascii;

/** The forms in which rows are printed. */
enum Format {
  TABLE,
  CSV,
  JSON,
  XML;

  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
