package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.source.FileNames;

class LocalesTest extends StoreTestBase {
  @Test
  void givesTheSameResultsWithoutAUnicodeLocaleAndInTurkish() throws Exception {
    List<String> options =
        List.of(
            "-Duser.language=tr",
            "-Duser.country=TR",
            "-Dfile.encoding=ISO-8859-9",
            "-Duser.timezone=Asia/Istanbul");
    assertThat(ChildJvm.output(ChildJvm.start(options, Elsewhere.class, folder.toString())))
        .isEqualTo("[MAIN_] [INI.ZIP/İ.XML, é/한글.DITA] [1, ı é] [정의.dtd] 0");
  }

  /** Loads and exports files with names in several scripts. */
  static final class Elsewhere {
    public static void main(String[] arguments) throws IOException {
      String in = arguments[0] + "/자료";
      Store.write(
          FileNames.path(in + "/é/한글.DITA"), "<!DOCTYPE MAIN SYSTEM '정의.dtd'><MAIN>&e;</MAIN>");
      Store.write(FileNames.path(in + "/é/정의.dtd"), "<!ENTITY e 'ı é'>");
      Store.write(
          FileNames.path(in + "/INI.ZIP"),
          Packing.zip("İ.XML", "<?xml version='1.0' encoding='ISO-8859-1'?><MAIN>1</MAIN>"));
      try (Store store = new Store()) {
        store.loadInto(null, in, "STRICT", "TRUE", "ON_ERROR", "FAIL");
        store.read(
            snapshot -> Exporter.export(snapshot.collections().get(0), in + "ü", new Work()));
        String result =
            Stream.of(
                    store.collections(),
                    store.names(),
                    store.texts(),
                    store.resources(),
                    store.loadInto(null, in + "ü"))
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
        System.out.writeBytes(result.getBytes(StandardCharsets.UTF_8));
        System.out.flush();
      }
    }
  }
}
