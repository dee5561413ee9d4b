package org.oxql.storage.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the names that users write are read on each system. */
class FileNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ~/a                      | HOME/a           | HOME/a
          ~\\a                     | HOME\\a          | ~\\a
          ~$a.xml                  | ~$a.xml          | ~$a.xml
          "C:\\a b\\*.xml"         | C:\\a b\\*.xml   | C:\\a b\\*.xml
          '~/a b'                  | HOME/a b         | HOME/a b
          "a"/b                    | "a"/b            | "a"/b
          file:///C:/a%20b/%C3%A9  | C:/a b/é         | /C:/a b/é
          FILE:/C:/100%.xml        | C:/100%.xml      | /C:/100%.xml
          file://C:/a              | C:/a             | C:/a
          "file://localhost/a?b#1" | /a?b#1           | /a?b#1
          file://host/share/a      | //host/share/a   | file://host/share/a
          /C:/a                    | C:/a             | /C:/a
          a%20b                    | a%20b            | a%20b
          """)
  void readsWhatPeoplePaste(String written, String onWindows, String elsewhere) {
    assertThat(FileNames.plain(written, true, "HOME", name -> false)).isEqualTo(onWindows);
    assertThat(FileNames.plain(written, false, "HOME", name -> false)).isEqualTo(elsewhere);
  }

  @Test
  void takesTheNameOfAFileThatExistsAsItIs() {
    assertThat(FileNames.plain("'a'", false, "HOME", name -> true)).isEqualTo("'a'");
    assertThat(FileNames.plain("file:/a", false, "HOME", name -> true)).isEqualTo("file:/a");
  }

  @Test
  void findsOutWhatAFolderOverlooks() {
    Set<String> listed = Set.of("1", "Straße", "cafe\u0301");
    for (boolean ignoresCase : new boolean[] {false, true}) {
      for (boolean ignoresComposition : new boolean[] {false, true}) {
        NameMatching real = new NameMatching(ignoresCase, ignoresComposition);
        assertThat(
                NameMatching.of(
                    listed,
                    name -> listed.stream().map(real::key).anyMatch(real.key(name)::equals)))
            .isEqualTo(real);
      }
    }
    Set<String> twins = Set.of("a", "A");
    assertThat(NameMatching.of(twins, twins::contains)).isEqualTo(NameMatching.EXACT);
  }

  @ParameterizedTest
  @CsvSource({
    "report*.xml, REPORT-1.xml, false, true, true",
    "[a-c]*, Bills, false, true, true",
    "[!a]*, Abc, true, false, false",
    "caf\u00E9*, cafe\u0301.xml, false, false, true",
    "caf?.xml, cafe\u0301.xml, false, false, true"
  })
  void matchesGlobsAsTheFileSystemDoes(
      String pattern, String name, boolean onLinux, boolean onWindows, boolean onMac) {
    Glob glob = Glob.of(pattern);
    assertThat(glob.after(name, false, NameMatching.EXACT).isMatch()).isEqualTo(onLinux);
    assertThat(glob.after(name, false, new NameMatching(true, false)).isMatch())
        .isEqualTo(onWindows);
    assertThat(glob.after(name, false, new NameMatching(true, true)).isMatch()).isEqualTo(onMac);
  }
}
