package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The indexes spare most of the nodes that navigation has to look at. */
class NodesFetchedTest extends DatabaseTestCase {
  private static final int PLAYS = 4;
  private static final int SCENES = PLAYS * 5 * 6;
  private static final String ELEMENTS = "SELECT text FROM c_Element WHERE this CONTAINS('%s')";

  @BeforeEach
  void storePlays() {
    String speech =
        "<SPEECH><SPEAKER>CHORUS</SPEAKER>" + "<LINE>The same again</LINE>".repeat(4) + "</SPEECH>";
    String scene = "<SCENE><TITLE>A field</TITLE>" + speech.repeat(10) + "</SCENE>";
    String acts = ("<ACT><TITLE>An act</TITLE>" + scene.repeat(6) + "</ACT>").repeat(5);
    String play = "<PLAY><TITLE>A play</TITLE>" + acts + "</PLAY>";
    String odd = play.replaceFirst("CHORUS", "GHOST").replaceFirst("The same", "Something else");
    db.store(play, odd, play, play);
  }

  @Test
  void aPathFetchesAboutAsManyNodesAsItReturns() {
    String sql = ELEMENTS.formatted("/PLAY/ACT/SCENE/TITLE");
    assertThat(db.rows(sql)).hasSize(SCENES);
    long indexed = Fetched.by(db.indexed, sql);
    assertThat(indexed).isBetween((long) SCENES, SCENES * 3L / 2);
    assertThat(Fetched.by(db.navigating, sql)).isGreaterThan(20 * indexed);
  }

  @Test
  void rowsThatHaveAValueAreCountedFromTheStatistics() {
    db.store("<list><entry><note>a</note></entry><entry/><entry><note>b</note></entry></list>");
    String sql = "SELECT COUNT(*) FROM c.entry WHERE note IS NOT NULL";
    assertThat(db.rows(sql)).containsExactly("2");
    assertThat(Fetched.by(db.indexed, sql)).isZero();
  }

  @Test
  void valueAndWordConditionsReadTheirIndexes() {
    Map.of(
            "//SPEAKER = \"GHOST\"",
            "value index",
            "//LINE $related$ \"something else\"",
            "word index")
        .forEach(
            (query, index) -> {
              String sql = ELEMENTS.formatted(query);
              assertThat(db.rows(sql)).hasSize(1);
              assertThat(db.indexed.plan("ANALYZE " + sql)).contains(index);
              assertThat(Fetched.by(db.indexed, sql)).isLessThan(10);
              assertThat(Fetched.by(db.navigating, sql)).isGreaterThan(1_000);
            });
  }
}
