package org.oxql.adapter.path.text;

import org.oxql.adapter.path.text.WordPattern.Phrase;

/** The texts among which one text is ranked. */
public interface Corpus {
  /** The number of texts. */
  long size();

  /** Their mean number of words. */
  double averageLength();

  /** How many of them hold the phrase. */
  long textsWith(Phrase phrase);
}
