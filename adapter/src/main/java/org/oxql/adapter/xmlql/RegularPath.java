package org.oxql.adapter.xmlql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A regular expression over the names of elements. */
sealed interface RegularPath {
  RegularPath ANY = new Step(null);
  RegularPath ANY_DEPTH = new Repeat(ANY, true, true);

  /** One element of this name as it is written, or of any name for null. */
  record Step(@Nullable String name) implements RegularPath {}

  record Sequence(List<RegularPath> parts) implements RegularPath {}

  record Choice(List<RegularPath> parts) implements RegularPath {}

  record Repeat(RegularPath part, boolean optional, boolean many) implements RegularPath {}
}
