package org.oxql.storage.ingest.schema;

import java.util.List;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.ingest.parse.DocumentFault;

/** A compiled DTD or XML Schema. Safe for many threads. */
interface Grammar {
  /** Every element that may be a document's root, in the order of the schema. */
  List<DeclaredElement> roots();

  /** The element names that get their codes first. */
  List<String> elementOrder();

  /** A handler for one document, which throws a {@link DocumentFault} at what is invalid. */
  XmlHandler validator();
}
