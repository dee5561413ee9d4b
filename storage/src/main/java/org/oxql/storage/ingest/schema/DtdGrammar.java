package org.oxql.storage.ingest.schema;

import static java.util.Objects.requireNonNull;

import java.io.Reader;
import java.io.StringReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.ResourceFinder;

/** A collection's DTD. It alone decides what is valid, whatever a document's DOCTYPE declares. */
final class DtdGrammar implements Grammar {
  private final Dtd dtd;
  private final Map<String, ContentModel> models = new HashMap<>();
  private final Map<String, DeclaredElement> elements = new LinkedHashMap<>();

  /** Reads the DTD that {@code files} gives for any DOCTYPE. */
  DtdGrammar(ResourceFinder files, String fileName, Work work) {
    ResourceFinder insisting = reference -> SchemaFiles.require(files, reference);
    String literal = fileName.replace("%", "%25").replace("\"", "%22").replace("#", "%23");
    Reader holder = new StringReader("<!DOCTYPE any SYSTEM \"" + literal + "\"><any/>");
    dtd = new DocumentParser().parse(holder, insisting, (root, declared) -> null, work).dtd();
    if (dtd.elementNames().isEmpty()) {
      throw new DocumentFault(ErrorCode.INVALID_XML, "It declares no element.");
    }
    dtd.contentModels().forEach((name, model) -> models.put(name, new ContentModel(model)));
    dtd.elementNames().forEach(name -> elements.put(name, new DeclaredElement(nameOf(name, name))));
    elements.forEach(this::describe);
  }

  private void describe(String name, DeclaredElement element) {
    ContentModel model = requireNonNull(models.get(name));
    for (String child : model.childNames()) {
      DeclaredElement declared = elements.get(child);
      if (declared != null) {
        element.add(new DeclaredElement.Child(declared, model.repeats(child)));
      }
    }
    if (model.allowsText()) {
      element.allowText(DeclaredType.TEXT);
    }
    if (model.isAny()) {
      element.allowAnyChildren();
    }
    for (String attribute : dtd.attributesOf(name).keySet()) {
      if (!attribute.equals("xmlns") && !attribute.startsWith("xmlns:")) {
        Name written = attribute.contains(":") ? nameOf(attribute, name) : Name.of(attribute, "");
        element.add(new DeclaredElement.Attribute(written, DeclaredType.TEXT));
      }
    }
  }

  /** Takes the namespace from the element's own default, or else from the first in the DTD. */
  private Name nameOf(String written, String element) {
    String prefix = Name.of(written, "").prefix();
    if (prefix.equals("xml")) {
      return Name.of(written, XMLConstants.XML_NS_URI);
    }
    String declaration = prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
    return Name.of(
        written,
        Stream.concat(Stream.of(element), dtd.elementNames().stream())
            .map(owner -> dtd.attributesOf(owner).get(declaration))
            .map(attribute -> attribute == null ? null : attribute.defaultValue())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(""));
  }

  @Override
  public List<DeclaredElement> roots() {
    return List.copyOf(elements.values());
  }

  @Override
  public List<String> elementOrder() {
    return dtd.elementNames();
  }

  @Override
  public XmlHandler validator(Dtd own) {
    return new DtdValidator(dtd, models);
  }
}
