package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.oxql.storage.ErrorCode;

/** No document reaches the network, or a file outside the places that its load allows. */
class AccessGuardsTest extends StoreTestBase {
  private static String including(String target) {
    return "<!DOCTYPE a [<!ENTITY e SYSTEM '" + target + "'>]><a>&e;</a>";
  }

  @Test
  void readsNoEntityOutsideTheFolder() throws IOException {
    Path note = file("note.txt", "private");
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.createSymbolicLink(in.resolve("link.txt"), note);
    Files.createSymbolicLink(in.resolve("up"), folder);
    for (String target :
        List.of(
            "../note.txt",
            "%2E%2E/note.txt",
            "..\\note.txt",
            note.toString(),
            note.toUri().toString(),
            "link.txt",
            "up/note.txt",
            "../absent.txt")) {
      file("in/a.xml", including(target));
      assertRefused(() -> store.load(in), ErrorCode.MALFORMED_XML, "&e;", "outside");
    }
  }

  @Test
  void readsNoDtdImageOrIncludeOutsideTheFolder() throws IOException {
    file("a.dtd", "<!ATTLIST a leaked CDATA 'yes'>");
    file("a.png", "image");
    file("note.txt", "private");
    String body =
        "<a src=\"../a.png\"><include xmlns=\"http://www.w3.org/2001/XInclude\" href=\"../note.txt\" parse=\"text\"/></a>";
    store.load(
        file(
            "in/a.xml",
            "<!DOCTYPE a SYSTEM '../a.dtd' [<!ENTITY % p SYSTEM '../a.dtd'>%p;]>" + body));
    assertThat(store.xml()).containsExactly(body);
    assertThat(store.resources()).isEmpty();
    assertThat(store.warnings()).contains("../a.dtd", "outside");
  }

  @Test
  void keepsAnArchivesMembersInsideIt() throws IOException {
    Path note = file("note.txt", "private");
    Path zip =
        file(
            "a.zip",
            Packing.zip(
                "../../up.xml",
                "<a/>",
                "b.xml",
                including("../note.txt"),
                "c.xml",
                including("note.txt"),
                "d.xml",
                including(note.toString())));
    store.load(zip, "on_error", "skip");
    assertThat(store.names()).containsExactly("a.zip/up.xml");
  }

  @Test
  void aValueReadsNoFile() throws IOException {
    String document = including(file("note.txt", "private").toUri().toString());
    store.create();
    assertRefused(() -> store.insert("a.xml", document), ErrorCode.MALFORMED_XML, "&e;");
    assertRefused(() -> XmlValues.parse(document), ErrorCode.MALFORMED_XML, "&e;");
    assertRefused(() -> XmlValues.parseContent(document), ErrorCode.MALFORMED_XML, "&e;");
  }

  @Test
  void aSchemaReadsNothingOutsideItsFolder() throws IOException {
    file("other.xsd", "<schema xmlns='http://www.w3.org/2001/XMLSchema'/>");
    Path schema =
        file(
            "in/a.xsd",
            "<schema xmlns='http://www.w3.org/2001/XMLSchema'><include schemaLocation='../other.xsd'/></schema>");
    assertRefused(
        () -> store.create("schema", schema.toString()),
        ErrorCode.FILE_NOT_FOUND,
        "other.xsd",
        "outside");
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void opensNoConnection() throws IOException {
    try (ServerSocketChannel listener = ServerSocketChannel.open()) {
      listener
          .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      String url = "http://localhost:" + listener.socket().getLocalPort() + "/x";
      String schema =
          "<schema xmlns='http://www.w3.org/2001/XMLSchema'>%s<element name='a'/></schema>";
      Path importing =
          file(
              "importing.xsd",
              schema.formatted("<import namespace='urn:x' schemaLocation='" + url + ".xsd'/>"));
      assertRefused(
          () -> store.create("schema", importing.toString()), ErrorCode.FILE_NOT_FOUND, "network");
      store.create(
          "schema",
          file("a.xsd", "<!DOCTYPE schema SYSTEM '" + url + ".dtd'>" + schema.formatted(""))
              .toString());
      file(
          "in/dtd.xml",
          "<!DOCTYPE a SYSTEM '" + url + ".dtd' [<!ENTITY % p SYSTEM '" + url + "'>%p;]><a/>");
      file("in/entity.xml", including(url));
      file("in/jar.xml", including("jar:" + url + ".jar!/a"));
      file(
          "in/hint.xml",
          "<a xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:schemaLocation='urn:x "
              + url
              + ".xsd' src='"
              + url
              + ".png'><b xmlns='urn:x'/></a>");
      Path catalog = file("catalog.xml", "<catalog><nextCatalog catalog='" + url + "'/></catalog>");
      store.load(folder.resolve("in"), "on_error", "skip", "catalog", catalog.toString());
      assertThat(store.names()).containsExactly("dtd.xml", "hint.xml");
      assertThat(listener.accept()).isNull();
    }
  }
}
