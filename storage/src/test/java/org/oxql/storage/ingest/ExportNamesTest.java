package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.storage.ingest.source.NameMatching;

class ExportNamesTest {
  private final ExportNames linux = new ExportNames(NameMatching.EXACT, false);
  private final ExportNames windows = new ExportNames(new NameMatching(true, false), true);
  private final ExportNames mac = new ExportNames(new NameMatching(true, true), false);

  @ParameterizedTest
  @CsvSource({
    "aux.xml, _aux.xml",
    "NUL, _NUL",
    "con/Prn.tar.gz, _con/_Prn.tar.gz",
    "com1 .xml, _com1 .xml",
    "LPT².xml, _LPT².xml",
    "conout$.xml, _conout$.xml",
    "a:b?.xml, a_b_.xml",
    "dots./a.xml, dots_/a.xml",
    "auxiliary.xml, auxiliary.xml",
    "com10.xml, com10.xml"
  })
  void changesWhatWindowsForbidsOnlyThere(String name, String onWindows) {
    assertThat(windows.claim(name)).isEqualTo(onWindows);
    assertThat(linux.claim(name)).isEqualTo(name);
  }

  @Test
  void keepsApartTheNamesThatAFileSystemTakesForOne() {
    String[] names = {"\u00E9.xml", "\u00C9.xml", "e\u0301.xml", "ς.xml", "σ.xml"};
    assertThat(Stream.of(names).map(linux::claim)).containsExactly(names);
    assertThat(Stream.of(names).map(windows::claim))
        .containsExactly("\u00E9.xml", "\u00C9~2.xml", "e\u0301.xml", "ς.xml", "σ~2.xml");
    assertThat(Stream.of(names).map(mac::claim))
        .containsExactly("\u00E9.xml", "\u00C9~2.xml", "e\u0301~3.xml", "ς.xml", "σ~2.xml");
  }
}
