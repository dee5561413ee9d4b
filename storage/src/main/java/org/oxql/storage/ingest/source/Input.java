package org.oxql.storage.ingest.source;

import com.google.common.io.ByteSource;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Notice;
import org.oxql.storage.ingest.parse.ResourceFinder;

/**
 * The bytes of one document, which can be opened any number of times until the next input comes.
 *
 * @param origin the real path of its file, continued with its name inside an archive
 * @param finder reaches the files that it may refer to
 * @param linesBefore what to add to a line number in these bytes to get the line in the file
 */
public record Input(
    String name, String origin, ByteSource content, ResourceFinder finder, int linesBefore) {

  /** Takes the documents of a load, in order. */
  public interface Visitor {
    void document(Input input);

    /** A file, or a member of an archive, could not be read as far as its documents. */
    void failed(String name, DocumentFault fault);

    /** A file was repaired or passed over. */
    default void noticed(Notice notice) {}
  }
}
