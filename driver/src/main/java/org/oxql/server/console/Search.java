package org.oxql.server.console;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.document.XmlNode;

/** Answers the search form with a page of hits. */
final class Search {
  private static final int HITS_PER_PAGE = 20;
  private static final int MOST_RELATED = 12;
  private static final int EXCERPT = 160;

  /** Text nodes are joined with spaces, which parts a comma from the emphasised word before it. */
  private static final Pattern SPACE_BEFORE_STOP = Pattern.compile(" (?=[,.](?: |$))");

  record Related(String name, long node, List<Token> excerpt) {}

  record Hit(
      long id,
      String document,
      String location,
      @Nullable Double score,
      List<Token> excerpt,
      @Nullable Page<Related> related) {}

  /** Only the first page has a {@code total}. */
  record Hits(String sql, @Nullable Long total, Page<Hit> hits) {}

  private Search() {}

  static Hits run(Queries queries, Form form) throws SQLException, IOException {
    SearchQuery query = new SearchQuery(form);
    long offset = form.number("offset", 0);
    String sql = query.sql() + Page.clause(HITS_PER_PAGE, offset);
    Page<Hit> hits = Page.of(queries.list(sql, row -> hit(query, row)), HITS_PER_PAGE);
    Long total = null;
    if (offset == 0) {
      total = hits.more() ? queries.count(query.countSql()) : hits.items().size();
    }
    return new Hits(query.sql(), total, hits);
  }

  private static Hit hit(SearchQuery query, ResultSet row) throws SQLException {
    Terms terms = query.terms();
    String snippet = terms.isEmpty() ? null : row.getString("snippet");
    return new Hit(
        row.getLong("doc_id"),
        row.getString("document"),
        row.getString("location"),
        terms.isEmpty() ? null : row.getDouble("score"),
        marked(
            terms, snippet != null ? snippet : Nodes.excerpt(Queries.node(row, "this"), EXCERPT)),
        query.hasRelated() ? related(Queries.xml(row, row.findColumn("related")), terms) : null);
  }

  private static List<Token> marked(Terms terms, String excerpt) {
    return terms.mark(SPACE_BEFORE_STOP.matcher(excerpt).replaceAll(""));
  }

  private static Page<Related> related(@Nullable XmlValue value, Terms terms) {
    List<Related> related = new ArrayList<>();
    if (value != null) {
      for (XmlNode node : Iterables.limit(value.nodes(), MOST_RELATED + 1)) {
        List<Token> excerpt = marked(terms, Nodes.excerpt(node, EXCERPT));
        related.add(new Related(node.name().written(), Nodes.number(node), excerpt));
      }
    }
    return Page.of(related, MOST_RELATED);
  }
}
