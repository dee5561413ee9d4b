package org.oxql.storage.ingest.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.text.Whitespace;

/** Gathers the files that one document uses. */
final class Attachments {
  private static final Set<String> LINKS =
      Set.of(
          "src", "href", "fileref", "url", "uri", "data", "file", "source", "image", "img",
          "poster", "facs", "target", "SRC", "HREF", "FILEREF", "URL");

  private final ResourceFinder finder;
  private final Map<String, Resource> byName = new LinkedHashMap<>();
  private final List<Resource> schemas = new ArrayList<>();

  Attachments(ResourceFinder finder) {
    this.finder = finder;
  }

  void add(Resource resource) {
    byName.putIfAbsent(resource.name(), resource);
  }

  /** Adds the file if it can be had; a document is complete without its images and schemas. */
  void addIfFound(Reference reference) {
    Resource resource =
        byName.containsKey(reference.name()) ? null : finder.find(reference).resource();
    if (resource != null) {
      add(resource);
      if (reference.kind() == Reference.Kind.SCHEMA) {
        schemas.add(resource);
      }
    }
  }

  /** Looks for an image or a schema that an attribute names. */
  void noticeAttribute(String namespace, String local, String value) {
    if (LINKS.contains(local)) {
      if (MediaTypes.isImage(value)) {
        addIfFound(new Reference(Reference.Kind.MEDIA, value, null, null));
      }
    } else if (namespace.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)) {
      if (local.equals("noNamespaceSchemaLocation")) {
        addSchema(Whitespace.trim(value), null);
      } else if (local.equals("schemaLocation")) {
        String[] pairs = Whitespace.collapse(value).split(" ", -1);
        for (int i = 1; i < pairs.length; i += 2) {
          addSchema(pairs[i], null);
        }
      }
    }
  }

  private void addSchema(String literal, @Nullable Resource referrer) {
    if (literal.regionMatches(true, literal.length() - ".xsd".length(), ".xsd", 0, 4)) {
      addIfFound(new Reference(Reference.Kind.SCHEMA, literal, null, referrer));
    }
  }

  /** Adds what the schemas include and import, each file's parts once however it was named. */
  void followSchemas(Function<Resource, List<String>> partsOf) {
    Set<String> followed = new HashSet<>();
    for (int i = 0; i < schemas.size(); i++) {
      Resource schema = schemas.get(i);
      if (followed.add(schema.location())) {
        partsOf.apply(schema).forEach(literal -> addSchema(literal, schema));
      }
    }
  }

  List<Resource> all() {
    return List.copyOf(byName.values());
  }
}
