package org.oxql.adapter.sql.statement;

import com.google.common.base.Ascii;
import java.util.List;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.Util;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.sql.Views;
import org.oxql.adapter.table.Schemas;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;

/** The table that an INSERT, UPDATE or DELETE changes. */
record Target(String collection, Kind kind) {
  /** The tables that can be changed, by the end of their names. */
  enum Kind {
    DOCUMENT,
    ELEMENT,
    ATTRIBUTE
  }

  /** Finds the table, and checks that the statement may do to it what it asks. */
  static Target of(ChangeSyntax change, Snapshot snapshot) {
    Target target = find(change, snapshot);
    List<String> columns = change.columns();
    if (change.kind() == SqlKind.INSERT) {
      if (target.kind != Kind.DOCUMENT) {
        throw change.error(
            ErrorCode.UNSUPPORTED,
            "Only documents can be inserted. To add a node, UPDATE its parent with SET this.");
      }
      if (columns.size() != 2 || !columns.containsAll(List.of("name", "this"))) {
        throw change.error(
            ErrorCode.INVALID_STATEMENT,
            "INSERT takes the columns (name, this); the others are filled in.");
      }
    } else if (change.kind() == SqlKind.UPDATE) {
      boolean text = target.kind != Kind.DOCUMENT && columns.equals(List.of("text"));
      if (!text && !columns.equals(List.of("this"))) {
        throw change.error(
            ErrorCode.INVALID_STATEMENT,
            "UPDATE cannot set %s here. It sets %s."
                .formatted(
                    String.join(" and ", columns),
                    target.kind == Kind.DOCUMENT ? "only this" : "either text or this"));
      }
    }
    return target;
  }

  private static Target find(ChangeSyntax change, Snapshot snapshot) {
    List<String> names = change.table().names;
    String table = Util.last(names);
    int split = table.lastIndexOf('_');
    boolean inMain =
        names.size() == 1 || (names.size() == 2 && names.get(0).equalsIgnoreCase(Catalogue.MAIN));
    StoredCollection collection =
        inMain && split > 0 ? snapshot.collection(table.substring(0, split)) : null;
    for (Kind kind : Kind.values()) {
      if (collection != null && Ascii.equalsIgnoreCase(kind.name(), table.substring(split + 1))) {
        return new Target(collection.name(), kind);
      }
    }
    boolean exists =
        Views.find(snapshot, table) != null
            || Schemas.describe(snapshot).stream()
                .anyMatch(each -> each.name().equalsIgnoreCase(table));
    throw exists
        ? change.error(
            ErrorCode.NOT_ALLOWED,
            change.table()
                + " is read-only. Change a collection X through X_Document, X_Element or X_Attribute.")
        : change.error(ErrorCode.UNKNOWN_TABLE, Names.noTable(snapshot, names));
  }
}
