package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.testing.TestDatabase;

/** Which tables and columns a collection's documents give, and under which names and types. */
class InferredTablesTest extends DatabaseTestCase {
  @Test
  void whatRepeatsIsATableAndAlsoAColumnWhereItDoesNot() {
    db.store(
        "<lib><paper><author>A</author><author>B</author></paper><paper/>"
            + "<thesis><author id='1'>C</author></thesis><thesis/></lib>");
    assertThat(db.tables()).containsExactly("lib", "paper", "author", "thesis");
    assertThat(db.columns("paper"))
        .as("shows the bare paper, and no author")
        .containsExactly("paper VARCHAR");
    assertThat(db.rows("SELECT author, author_id FROM c.thesis"))
        .containsExactly("C|1", "NULL|NULL");
    assertThat(db.rows("SELECT author, _parent_table FROM c.author"))
        .containsExactly("A|paper", "B|paper", "C|thesis");
    assertThat(
            db.rows(
                "SELECT references_table FROM system.mapping WHERE table_name = 'author' AND column_name = '_parent_id'"))
        .containsExactly("paper, thesis");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1;-20;BIGINT;1;-20",
        "1;2.50;DECIMAL;1.00;2.50",
        "1;12345678901234567890;DECIMAL;1;12345678901234567890",
        "1;00420;VARCHAR;1;00420",
        "1;1e2;VARCHAR;1;1e2",
        "1;+49301;VARCHAR;1;+49301",
        "0.00000000000000000001;12345678901234567890;VARCHAR;0.00000000000000000001;12345678901234567890",
        "2024-02-29;0001-01-01;DATE;2024-02-29;0001-01-01",
        "2024-02-29;2023-02-29;VARCHAR;2024-02-29;2023-02-29",
        "2024-02-29;2024-02-29T10:00:00;VARCHAR;2024-02-29;2024-02-29T10:00:00",
        "2024-02-29T10:00:00;2024-02-29T10:00:00.125;TIMESTAMP;2024-02-29 10:00:00;2024-02-29 10:00:00.125",
        "true;false;BOOLEAN;true;false",
        "true;1;VARCHAR;true;1"
      })
  void aTypeIsGivenOnlyIfNoValueLosesAnything(
      String first, String second, String type, String firstRead, String secondRead) {
    db.store("<r><v> " + first + " </v><v>" + second + "</v></r>");
    assertThat(db.columns("v")).containsExactly("v " + type);
    assertThat(db.rows("SELECT v FROM c.v")).containsExactly(firstRead, secondRead);
  }

  @Test
  void versionsAndAllOfATextCollectionStayText() {
    db.store("<r appVersion='1.10' n='1'/>");
    assertThat(db.columns("r")).containsExactly("appVersion VARCHAR", "n BIGINT");
    db.run("DROP COLLECTION c");
    db.run("CREATE COLLECTION c WITH (types = 'text')");
    db.store("<r n='1'/>");
    assertThat(db.columns("r")).containsExactly("n VARCHAR");
  }

  @Test
  void nilAndAbsentAreNullAndEmptyIsSoOnlyInATypedColumn() {
    db.store(
        "<r xmlns:x='http://www.w3.org/2001/XMLSchema-instance'><g><s>a</s><n>1</n></g>"
            + "<g><s x:nil='true'/><n x:nil='1'/></g><g><s/><n> </n></g><g/></r>");
    assertThat(db.rows("SELECT s, n FROM c.g"))
        .containsExactly("a|1", "NULL|NULL", "''|NULL", "NULL|NULL");
    assertThat(db.rows("SELECT COUNT(*) FROM c.g WHERE s IS NULL")).containsExactly("2");
    assertThat(db.rows("SELECT COUNT(*) FROM c.g WHERE s = ''")).containsExactly("1");
    assertThat(db.rows("SELECT COUNT(*) FROM c.g WHERE n IS NOT NULL")).containsExactly("1");
  }

  @Test
  void clashesAreSettledWithoutTakingAnotherColumnsName() {
    db.store(
        "<r kind='a' _id='b'><kind>c</kind><Kind>d</Kind><kind_2>e</kind_2><this>f</this><a-b.c>g</a-b.c></r>");
    assertThat(db.rows("SELECT kind_attr, _id_attr, kind, Kind_3, kind_2, this_2, a_b_c FROM c.r"))
        .containsExactly("a|b|c|d|e|f|g");
  }

  @Test
  void aNameStaysWithItsPathAcrossLoadsAndDeletions() {
    db.store("<r kind='attribute'/>");
    db.run("DELETE FROM c_Document");
    db.store("<r><kind>element</kind></r>");
    db.store("<r kind='again'/>");
    assertThat(db.rows("SELECT kind, kind_2 FROM c.r"))
        .containsExactly("NULL|element", "again|NULL");
  }

  @Test
  void filesAreNamedAsOneLoadWouldNameThem(@TempDir Path files, @TempDir Path cache)
      throws Exception {
    String url = "jdbc:oxql:files:" + files + ";cache=" + cache;
    Files.writeString(files.resolve("b.xml"), "<r kind='1'><size>2</size></r>");
    TestDatabase.connect(url).close();
    Files.writeString(files.resolve("a.xml"), "<r><kind>3</kind><Size>4</Size></r>");
    try (TestDatabase later = TestDatabase.connect(url)) {
      assertThat(later.rows("SELECT kind, kind_attr, Size, size_2 FROM r.r"))
          .containsExactlyInAnyOrder("3|NULL|4|NULL", "NULL|1|NULL|2");
    }
  }

  @Test
  void rootNamespacesShareTablesAndOthersSplitThem() {
    List<String> warnings =
        db.store(
            "<gpx xmlns='urn:1'><pt n='1'/><pt n='2'/></gpx>",
            "<g:gpx xmlns:g='urn:2' xmlns:x='urn:x'><g:pt n='3'/><x:pt n='4'/><x:pt n='5'/></g:gpx>");
    assertThat(db.rows("SELECT n FROM c.pt")).containsExactly("1", "2", "3");
    assertThat(db.rows("SELECT n FROM c.pt_2")).containsExactly("4", "5");
    assertThat(warnings).singleElement().asString().contains("c.pt ", "c.pt_2", "urn:x");
  }

  @Test
  void siblingsInTwoRootNamespacesLoseNoValue() {
    db.store(
        "<r xmlns='urn:1' xmlns:b='urn:2' xmlns:a='urn:1' a:k='x' b:k='y'><v>1</v><b:v>2</b:v></r>",
        "<r xmlns='urn:2'/>");
    assertThat(db.rows("SELECT v FROM c.v")).containsExactly("1", "2");
    assertThat(db.rows("SELECT k, k_attr FROM c.r")).containsExactly("x|y", "NULL|NULL");
  }

  @Test
  void aChangeOfShapeOrTypeIsAnnounced() {
    assertThat(db.store("<r><n>1</n><fruit>fig</fruit></r>")).isEmpty();
    assertThat(db.store("<r><n>22</n><fruit>plum</fruit></r>")).isEmpty();
    assertThat(String.join("\n", db.store("<r><n>x</n><fruit/><fruit/></r>")))
        .contains("c.r.n has changed from BIGINT to VARCHAR", "c.r.fruit is gone", "table c.fruit");
    assertThatThrownBy(() -> db.rows("SELECT fruit FROM c.r"))
        .hasMessageContaining("table c.fruit");
  }

  @Test
  void deepNestingGivesOneTableOrOneLongColumn() {
    StringBuilder distinct = new StringBuilder("end");
    for (int level = 0; level < 300; level++) {
      distinct.insert(0, "<e" + level + ">").append("</e" + level + ">");
    }
    db.store("<d>".repeat(300) + "tip" + "</d>".repeat(300), distinct.toString());
    assertThat(db.tables()).containsExactly("d", "e299");
    assertThat(
            db.rows(
                "SELECT COUNT(*), COUNT(p.d), MAX(k.d) FROM c.d k JOIN c.d p ON k._parent_id = p._id"))
        .containsExactly("299|299|tip");
    assertThat(db.columns("e299"))
        .singleElement()
        .asString()
        .startsWith("e298_e297_")
        .endsWith("_e0 VARCHAR");
  }

  @Test
  void anAbsolutePathThatCannotSelectTheRowsGetsAWarning() {
    db.store("<r><b><t>x</t></b><b/></r>");
    assertThat(db.run("SELECT _id FROM c.b WHERE this CONTAINS('//t = \"x\"')"))
        .singleElement()
        .asString()
        .contains("c.b", "relative", "'t = \"x\"'");
    assertThat(db.run("SELECT _id FROM c.b WHERE this CONTAINS('//b[t = \"y\"]')")).isEmpty();
  }
}
