package org.oxql.adapter.table.scan;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.StoredNode;

/** A document's id or name, by either of which the document is found without a scan. */
public final class DocumentKey extends Field {
  private final CollectionReader reader;
  private final boolean isName;

  private DocumentKey(CollectionReader reader, boolean isName) {
    super(reader.collection().summary().root());
    this.reader = reader;
    this.isName = isName;
  }

  public static Field id(CollectionReader reader) {
    return new DocumentKey(reader, false);
  }

  public static Field name(CollectionReader reader) {
    return new DocumentKey(reader, true);
  }

  @Override
  public Object read(ColumnCursor node) {
    DocumentVersion document = node.node().document();
    return isName ? document.name() : (Object) document.id();
  }

  @Override
  public Span positions(ValueTest test) {
    if (isName) {
      return test.strings().map(this::spanOfNames).orElse(Span.ALL);
    }
    Span ids = test.span();
    return ids.first() == ids.last() ? spanOf(reader.document(ids.first())) : Span.ALL;
  }

  @Override
  boolean isKey() {
    return true;
  }

  private Span spanOfNames(Set<String> names) {
    return names.stream()
        .map(name -> spanOf(reader.document(name)))
        .reduce(Span.EMPTY, Span::enclose);
  }

  private static Span spanOf(@Nullable StoredNode document) {
    return document == null ? Span.EMPTY : new Span(document.position(), document.end());
  }
}
