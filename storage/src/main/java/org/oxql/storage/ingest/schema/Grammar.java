package org.oxql.storage.ingest.schema;

import java.util.List;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.ingest.parse.Dtd;

/** A compiled DTD or XML Schema. Safe for many threads. */
interface Grammar {
  /** Every element that may be a document's root, in the order of the schema. */
  List<DeclaredElement> roots();

  /** The element names that get their codes first. */
  List<String> elementOrder();

  /** See {@link CollectionSchema#validator}. */
  XmlHandler validator(Dtd own);
}
