package org.oxql.storage;

import com.google.common.io.ByteSource;
import java.util.List;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.document.XmlHandler;

/** Takes one document: its nodes as events and, in any interleaving with them, its bytes. */
public interface DocumentWriter extends XmlHandler {
  /** Gives codes to these element names, in this order, unless they have them already. */
  void declareElementNames(List<String> namesAsWritten);

  /** Appends to the bytes that are kept as the document's original. */
  void original(byte[] bytes, int offset, int length);

  /** Stores a file that the document uses. Equal contents are stored once in a collection. */
  void resource(String name, String mediaType, ByteSource content);

  /** Records something needed to read the original again, such as an overriding encoding. */
  void setting(String key, String value);

  DocumentVersion finish();

  /** Gives the document up at any point; the batch goes on without it. */
  void abandon();
}
