package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The tables that every collection has. */
class CollectionTablesTest extends DatabaseTestCase {
  private static final String SHOP =
      "<shop xmlns:p='urn:p'><book id=' 7 '><title> Red <i>barn</i> door </title><p:note/></book>"
          + "<map/><book><title><i>All italic</i></title></book></shop>";

  @Test
  void elementsComeInDocumentOrderWithTheirPlaces() {
    db.store(SHOP);
    assertThat(
            db.rows(
                "SELECT element_id, parent_id, name, namespace, path, dewey, depth, position, text FROM c_Element"))
        .containsExactly(
            "1|NULL|shop|NULL|/shop|1|1|1|NULL",
            "2|1|book|NULL|/shop/book|1.1|2|1|NULL",
            "3|2|title|NULL|/shop/book/title|1.1.1|3|1|Red barn door",
            "4|3|i|NULL|/shop/book/title/i|1.1.1.1|4|1|barn",
            "5|2|p:note|urn:p|/shop/book/p:note|1.1.2|3|1|''",
            "6|1|map|NULL|/shop/map|1.2|2|1|''",
            "7|1|book|NULL|/shop/book|1.3|2|2|NULL",
            "8|7|title|NULL|/shop/book/title|1.3.1|3|1|All italic",
            "9|8|i|NULL|/shop/book/title/i|1.3.1.1|4|1|All italic");
  }

  @Test
  void attributesLeaveOutNamespaceDeclarations() {
    db.store(SHOP);
    assertThat(db.rows("SELECT doc_id, element_id, name, path, text FROM c_Attribute"))
        .containsExactly("1|2|id|/shop/book/@id|7");
  }

  @Test
  void pathsAreThoseThatHaveNodesNow() {
    db.store("<a x='1'><b/><b/></a>", "<a><gone/></a>");
    db.run("DELETE FROM c_Document WHERE name = 'd2.xml'");
    assertThat(db.rows("SELECT path, kind, depth, node_count FROM c_Path"))
        .containsExactlyInAnyOrder("/a|element|1|1", "/a/@x|attribute|2|1", "/a/b|element|2|2");
    assertThat(db.rows("SELECT node_id FROM c_Path WHERE path = '/a/b'")).containsExactly("000102");
  }

  @Test
  void wordsCountWithinTheElementsOwnText() {
    db.store("<p>Café <b>red</b> door, red</p>");
    assertThat(db.rows("SELECT word, element_id, position FROM c_Word"))
        .containsExactly("cafe|1|1", "door|1|2", "red|1|3", "red|2|1");
    assertThat(db.rows("SELECT element_id FROM c_Word WHERE word = 'red' AND position > 1"))
        .containsExactly("1");
    assertThat(db.rows("SELECT word FROM c_Word WHERE word IN ('Red', '', 'a b') OR position = 2"))
        .containsExactly("door");
  }

  @Test
  void versionsIncludeDeletions() {
    db.store("<a>1</a>");
    db.run("UPDATE c_Document SET this = '<a>2</a>'");
    assertThat(db.rows("SELECT doc_id, name, version, root, bytes, this FROM c_Document"))
        .containsExactly("1|d1.xml|2|a|8|<a>2</a>");
    db.run("DELETE FROM c_Document");
    assertThat(db.rows("SELECT version, removed, this FROM c_Version"))
        .containsExactly("1|false|<a>1</a>", "2|false|<a>2</a>", "3|true|NULL");
  }

  @Test
  void theTablesOverAllCollectionsNameEach() {
    db.store("<a><b/></a>");
    db.run("CREATE COLLECTION z");
    db.run("INSERT INTO z_Document (name, this) VALUES ('z.xml', '<b/>')");
    assertThat(db.rows("SELECT collection, name FROM PDocument*"))
        .containsExactly("c|d1.xml", "z|z.xml");
    assertThat(db.rows("SELECT collection, depth FROM PElement WHERE name = 'b'"))
        .containsExactly("c|2", "z|1");
    assertThat(db.rows("SELECT name, documents, elements FROM system.collections"))
        .containsExactly("c|1|2", "z|1|1");
  }
}
