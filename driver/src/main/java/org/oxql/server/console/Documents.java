package org.oxql.server.console;

import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.XmlNode;

/** The viewer's requests: documents, their versions, their lines and their stored bytes. */
final class Documents {
  private static final int PER_PAGE = 100;
  private static final int MOST_RESOURCES = 1000;

  record Entry(long id, String name, int version, long bytes) {}

  record Version(
      int version, String author, String modified, @Nullable String comment, boolean removed) {}

  record Resource(String name, String mediaType) {}

  record Details(String name, Page<Version> versions, Page<Resource> resources) {}

  /** Makes something of a document node, while that can be read. */
  interface Use<T> {
    T of(XmlNode document);
  }

  private final Queries queries;
  private final Form form;
  private final String collection;

  Documents(Queries queries, Form form) {
    this.queries = queries;
    this.form = form;
    this.collection = form.text("collection");
  }

  Page<Entry> list() throws SQLException, IOException {
    return Page.of(
        queries.list(
            select("doc_id, name, version, bytes", "Document")
                + "POSITION(LOWER(?) IN LOWER(name)) > 0 ORDER BY doc_id"
                + Page.clause(PER_PAGE, form.number("offset", 0)),
            row -> new Entry(row.getLong(1), row.getString(2), row.getInt(3), row.getLong(4)),
            form.text("name", "")),
        PER_PAGE);
  }

  /** The newest versions come first; {@code offset} skips some of them. */
  Details details() throws SQLException, IOException {
    long id = form.number("id");
    List<String> names =
        queries.list(select("name", "Version") + "doc_id = ? LIMIT 1", row -> row.getString(1), id);
    if (names.isEmpty()) {
      throw missing("document " + id);
    }
    List<Version> versions =
        queries.list(
            select("version, author, modified, comment, removed", "Version")
                + "doc_id = ? ORDER BY version DESC"
                + Page.clause(PER_PAGE, form.number("offset", 0)),
            row ->
                new Version(
                    row.getInt(1),
                    row.getString(2),
                    row.getString(3),
                    row.getString(4),
                    row.getBoolean(5)),
            id);
    List<Resource> resources =
        queries.list(
            select("name, media_type", "Resource") + "doc_id = ?" + Page.clause(MOST_RESOURCES, 0),
            row -> new Resource(row.getString(1), row.getString(2)),
            id);
    return new Details(
        names.get(0), Page.of(versions, PER_PAGE), Page.of(resources, MOST_RESOURCES));
  }

  Outline.Lines lines() throws SQLException, IOException {
    return read(form.number("version"), this::lines);
  }

  private Outline.Lines lines(XmlNode document) {
    Outline outline = new Outline(document, Terms.of(form));
    XmlNode node =
        form.has("node")
            ? Nodes.numbered(document, form.number("node"))
            : Nodes.located(document, form.text("location", "/"));
    return form.has("gap")
        ? outline.expand(form.choice("gap", Outline.Gap.FOLDED), node, form.number("offset", 0))
        : outline.around(node);
  }

  Page<Difference.Line> difference() throws SQLException, IOException {
    List<String> from = read(form.number("from"), Listing::of);
    List<String> to = read(form.number("to"), Listing::of);
    return Difference.between(from, to, form.number("offset", 0));
  }

  void original(Reply reply) throws SQLException, IOException {
    long version = form.number("version");
    String sql = select("XML_ORIGINAL(this)", "Version") + "doc_id = ? AND version = ?";
    send(reply, "version " + version + " of this document", sql + " AND NOT removed", version);
  }

  void resource(Reply reply) throws SQLException, IOException {
    String sql = select("content", "Resource") + "doc_id = ? AND name = ?";
    send(reply, "such resource for this document", sql, form.text("name"));
  }

  private void send(Reply reply, String what, String sql, Object key)
      throws SQLException, IOException {
    Queries.Reading<Long> copy =
        rows -> {
          if (!rows.next()) {
            throw missing(what);
          }
          try (InputStream bytes = rows.getBinaryStream(1)) {
            return bytes.transferTo(reply.download("application/octet-stream"));
          }
        };
    queries.read(sql, copy, form.number("id"), key);
  }

  /** Tries the current documents first, which are found without reading the history. */
  private <T> T read(long version, Use<T> use) throws SQLException, IOException {
    long id = form.number("id");
    for (String table : List.of("Document", "Version")) {
      List<T> found =
          queries.list(
              select("this", table) + "doc_id = ? AND version = ? AND this IS NOT NULL LIMIT 1",
              row -> use.of(Queries.node(row, "this")),
              id,
              version);
      if (!found.isEmpty()) {
        return found.get(0);
      }
    }
    throw missing("version " + version + " of document " + id);
  }

  private String select(String columns, String table) {
    return "SELECT " + columns + " FROM " + Sql.table(collection, table) + " WHERE ";
  }

  private OxqlException missing(String what) {
    return new OxqlException(
        ErrorCode.FILE_NOT_FOUND, "The collection " + collection + " has no " + what + ".");
  }
}
