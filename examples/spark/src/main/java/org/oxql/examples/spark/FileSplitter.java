package org.oxql.examples.spark;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;

/**
 * Cuts a file of records, the children of its root, into documents with the same root. Spark
 * divides its work by document, so one huge document would be one task.
 */
final class FileSplitter {
  private static final int RECORDS_PER_DOCUMENT = 2_000;

  private FileSplitter() {}

  /** Deals the documents to the folders in turn, streaming. */
  static void split(Path input, List<Path> folders) throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(input))) {
      XMLEventReader events = factory.createXMLEventReader(in);
      StartElement root = events.nextTag().asStartElement();
      for (int number = 0; !events.peek().isEndElement(); number++) {
        Path folder = Files.createDirectories(folders.get(number % folders.size()));
        try (Writer out =
            Files.newBufferedWriter(
                folder.resolve(String.format(Locale.ROOT, "part-%08d.xml", number)))) {
          XMLEventWriter part = XMLOutputFactory.newDefaultFactory().createXMLEventWriter(out);
          part.add(root);
          copyRecords(events, part);
          part.add(XMLEventFactory.newDefaultFactory().createEndElement(root.getName(), null));
          part.close();
        }
      }
    }
  }

  private static void copyRecords(XMLEventReader events, XMLEventWriter part)
      throws XMLStreamException {
    int depth = 0;
    int records = 0;
    while (records < RECORDS_PER_DOCUMENT && (depth > 0 || !events.peek().isEndElement())) {
      XMLEvent event = events.nextEvent();
      part.add(event);
      if (event.isStartElement()) {
        depth++;
      } else if (event.isEndElement() && --depth == 0) {
        records++;
      }
    }
  }
}
