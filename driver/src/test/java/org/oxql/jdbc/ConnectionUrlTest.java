package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.ingest.CollectionOptions;
import org.oxql.storage.ingest.LoadOptions;

class ConnectionUrlTest {
  private static final List<String> PIECES =
      List.of(
          ";",
          ";;",
          "=",
          ":",
          "/",
          "\\",
          " ",
          "mem:",
          "files:",
          "C:",
          "http:",
          "a",
          "책",
          "\0",
          "~/",
          "user",
          "readOnly",
          "lockTimeout",
          "prefix",
          "cache",
          "true",
          "1.5",
          "-1",
          ";prefix=",
          ";indexes=false",
          ";password=");

  private static ConnectionUrl parse(String rest) {
    return ConnectionUrl.parse("jdbc:oxql:" + rest, null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          data/shop              | FOLDER | data/shop
          C:\\data\\shop;user=a  | FOLDER | C:\\data\\shop
          a;;b;                  | FOLDER | a;b
          mem:                   | MEMORY | ''
          MEM:one;indexes=false  | MEMORY | one
          files:in [1]/*.xml     | FILES  | in [1]/*.xml
          """)
  void findsWhatToOpen(String rest, ConnectionUrl.Kind kind, String location) {
    assertThat(parse(rest).kind()).isEqualTo(kind);
    assertThat(parse(rest).location()).isEqualTo(location);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                   | does not say what to open
          files:               | does not say what to open
          file:a.xml           | jdbc:oxql:files:
          db;readOnly          | name=value
          db;readOnly=maybe    | must be true or false
          db;lockTimeout=-1    | a number of seconds
          """)
  void explainsWhatIsWrong(String rest, String message) {
    assertThatThrownBy(() -> parse(rest)).hasMessageContaining(message);
  }

  @Test
  void propertiesAfterTheUrlWinAndUnknownOnesAreIgnored() {
    Properties given = new Properties();
    given.put("readOnly", true);
    given.put("USER", "beside");
    given.put("model", "inline:{}");
    ConnectionUrl url = ConnectionUrl.parse("jdbc:oxql:db;user=after;fun=mysql", given);
    assertThat(url.properties())
        .isEqualTo(Map.of(Property.READ_ONLY, "true", Property.USER, "after"));
  }

  @Test
  void theReportedUrlHidesThePassword() {
    assertThat(parse("db;password=secret;indexes=false").toString())
        .isEqualTo("jdbc:oxql:db;indexes=false");
  }

  @Test
  void everyOptionOfALoadIsAProperty() {
    assertThat(Arrays.stream(Property.values()).filter(Property::isFileOption).map(Property::key))
        .containsExactlyInAnyOrderElementsOf(
            Iterables.concat(LoadOptions.NAMES, CollectionOptions.NAMES, List.of("into")));
  }

  /** The property oxql.fuzz sets the number of rounds. */
  @Test
  void anyTextIsParsedOrRefusedAndWhatIsParsedReadsBack() {
    long rounds = Long.getLong("oxql.fuzz", 20_000);
    long accepted = 0;
    for (long seed = 0; seed < rounds; seed++) {
      Random random = new Random(seed);
      String rest =
          random
              .ints(random.nextInt(9), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      ConnectionUrl url;
      try {
        url = parse(rest);
      } catch (OxqlException e) {
        assertThat(e.code()).as("seed %d", seed).isIn(ErrorCode.CANNOT_OPEN, ErrorCode.BAD_OPTION);
        continue;
      }
      accepted++;
      Map<Property, String> shown = new HashMap<>(url.properties());
      shown.keySet().removeAll(Set.of(Property.USER, Property.PASSWORD));
      assertThat(ConnectionUrl.parse(url.toString(), null))
          .as("seed %d: %s", seed, rest)
          .isEqualTo(new ConnectionUrl(url.kind(), url.location(), shown));
    }
    assertThat(accepted).isBetween(rounds / 10, rounds - 1);
  }
}
