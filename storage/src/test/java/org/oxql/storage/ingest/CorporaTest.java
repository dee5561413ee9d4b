package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CorporaTest extends StoreTestBase {
  @Test
  void returnsTheExactBytesOfEveryRealFile() throws IOException {
    String corpora = System.getProperty("oxql.corpora", "");
    assumeTrue(!corpora.isEmpty());
    store.load(Path.of(corpora, "wild"), "on_error", "skip", "prefix", "wild/");
    assertThat(store.read(LoadErrors::of))
        .allMatch(
            error -> error.message().matches("The entity &[\\w.]+; is not declared.*\\.dtd.*"))
        .extracting(LoadError::name)
        .containsExactly("wild/enc-euc-kr/glossary.xml");
    store.load(Path.of(corpora, "dblp"), "prefix", "dblp/");
    List<String> names = store.names();
    List<byte[]> originals = store.each(Store::original);
    try (Stream<Path> wild = Files.walk(Path.of(corpora, "wild"))) {
      assertThat(names).hasSize((int) wild.filter(Files::isRegularFile).count() - 1 + 1);
    }
    for (int i = 0; i < names.size(); i++) {
      assertThat(Path.of(corpora, names.get(i))).hasBinaryContent(originals.get(i));
    }
  }
}
