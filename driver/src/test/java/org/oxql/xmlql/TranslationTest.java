package org.oxql.xmlql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oxql.xmlql.RulesTest.RUN;
import static org.oxql.xmlql.RulesTest.TRANSLATE;

import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.testing.TestDatabase;

/** The SQL of a query, its plan, and the value that the result is. */
class TranslationTest {
  private static TestDatabase database;

  @BeforeAll
  static void open() {
    database = TestDatabase.open().load("driver/src/test/resources/xmlql/movies/*List.xml");
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 18", "3, 5", "4, 4", "5, 6", "6, 5", "7, 6", "8, 2"})
  void queryClassesRunAsHashJoins(int number, int rows) throws Exception {
    String query = Basex.resource("movies/q" + number + ".xmlql");
    try (Basex basex = new Basex()) {
      assertThat(basex.normalize(database.row(RUN, query)))
          .isEqualTo(basex.run("$s", Basex.resource("movies/q" + number + ".expected.xml"), ""));
    }
    String sql = database.row(TRANSLATE, query);
    assertThat(database.rows(sql)).hasSize(rows);
    assertThat(database.plan(sql)).contains("HashJoin").doesNotContain("NestedLoop", "Correlate");
  }

  @Test
  void nestedAndNumericJoinsAreHashed() {
    String query =
        """
        WHERE <*.Mlink MusicYear=$y/> IN "MovieList.xml"
        CONSTRUCT <a>{WHERE <*.Music id=$id/> IN "MusicList.xml", number($id) = $y CONSTRUCT count($id)}</>
        """;
    assertThat(database.plan(RUN, query))
        .contains("HashJoin")
        .doesNotContain("NestedLoop", "Correlate");
  }

  @Test
  void patternsAreJoinedWhereTheyAreLinked() {
    String query =
        """
        WHERE <*.Lastname>$a</> IN "MovieList.xml", <*.Mtitle>$b</> IN "MovieList.xml",
              <*.Music><Title>$b</><*.Lastname>$a</></> IN "MusicList.xml" CONSTRUCT $a
        """;
    assertThat(database.row(TRANSLATE, query)).doesNotContain("CROSS JOIN");
  }

  @Test
  void stringsStayLiteralsThatIndexesServe() {
    String query = "WHERE <*.Lastname>O'Drummel</> IN \"MovieList.xml\" CONSTRUCT <hit/>";
    String sql = database.row(TRANSLATE, query);
    assertThat(sql).contains("= 'O''Drummel'", "= 'MovieList.xml'");
    assertThat(database.plan(sql)).contains("value index");
    assertThat(database.rows(sql)).hasSize(2);
    assertThat(database.row(RUN, query.replace("O'Drummel", "\"' OR '%s'='%s' --?\n\"")))
        .isEqualTo("<Result/>");
  }

  @Test
  void resultIsXmlLikeAnyOther() {
    String query = Basex.resource("movies/q1.xmlql");
    assertThat(database.row("SELECT XQL_COUNT(this, '/Result/Film') FROM TABLE(XMLQL(?))", query))
        .isEqualTo("3");
    assertThat(database.rows("SELECT this FROM TABLE(XMLQL(NULL))")).isEmpty();
  }

  @Test
  void eachRunSeesTheDocumentAsItIsThen() {
    try (TestDatabase changing = TestDatabase.open().put("a", "a.xml", "<a><b>1</b></a>")) {
      String query = "WHERE <*.b>$b</> IN \"a.xml\" CONSTRUCT $b";
      assertThat(changing.row(RUN, query)).isEqualTo("<Result>1</Result>");
      changing.connection().setAutoCommit(false);
      changing.update("UPDATE a_Document SET this = '<a><c><b>2</b></c><b>3</b></a>'");
      assertThat(changing.row(RUN, query)).isEqualTo("<Result>23</Result>");
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void namespacesAreDeclared() {
    String xml = "<a xmlns='urn:a' xmlns:p='urn:p'><p:b p:k='1'><c/></p:b></a>";
    try (TestDatabase spaces = TestDatabase.open().put("a", "a.xml", xml)) {
      String query =
          "WHERE <a><$e p:k=$k>$c</></> IN \"a.xml\" CONSTRUCT <$e q:k=$k xmlns:q=\"urn:q\">$c</>";
      assertThat(spaces.row(RUN, query))
          .isEqualTo(
              "<Result><p:b xmlns:q=\"urn:q\" xmlns:p=\"urn:p\" q:k=\"1\">"
                  + "<c xmlns=\"urn:a\" xmlns:p=\"urn:p\"/></p:b></Result>");
    }
  }

  @Test
  void documentsMayNestDeeply() {
    String xml = "<a>".repeat(300) + "<b/>" + "</a>".repeat(300);
    try (TestDatabase deep = TestDatabase.open().put("a", "a.xml", xml)) {
      assertThat(deep.row(RUN, "WHERE <*.a><a+/></> IN \"a.xml\" CONSTRUCT count(1)"))
          .isEqualTo("<Result>" + 300 * 299 / 2 + "</Result>");
      assertThat(deep.row(RUN, "WHERE <*.a><(a.a)+/></> IN \"a.xml\" CONSTRUCT count(1)"))
          .isEqualTo("<Result>" + 150 * 149 + "</Result>");
    }
  }
}
