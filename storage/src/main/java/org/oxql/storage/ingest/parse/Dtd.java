package org.oxql.storage.ingest.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The declarations of a document's DTD, both subsets together. The first of a name counts. */
public final class Dtd {
  /**
   * An entity: either its replacement text, or the file that holds it.
   *
   * @param isDeclaredOutside whether its declaration stands in another file than the document
   */
  public record Entity(@Nullable String text, @Nullable Reference file, boolean isDeclaredOutside) {
    public boolean isUnparsed() {
      return file != null && file.kind() == Reference.Kind.MEDIA;
    }
  }

  /**
   * A declared attribute.
   *
   * @param type a keyword such as {@code CDATA} or {@code ID}, or {@code ENUMERATION}
   * @param choices the values allowed, or none if any is
   */
  public record Attribute(
      String name,
      String type,
      List<String> choices,
      boolean required,
      boolean fixed,
      @Nullable String defaultValue) {}

  private final Map<String, String> contentModels = new LinkedHashMap<>();
  private final Map<String, Map<String, Attribute>> attributes = new HashMap<>();
  private final Map<String, Entity> entities = new HashMap<>();
  private final List<Reference> entityFiles = new ArrayList<>();
  private final List<String> unparsedEntityNames = new ArrayList<>();
  private @Nullable List<String> elementNames;
  private boolean present;

  /** Whether the document has a DOCTYPE. */
  public boolean isPresent() {
    return present;
  }

  /** The declared elements in their order. */
  public List<String> elementNames() {
    if (elementNames == null) {
      elementNames = List.copyOf(contentModels.keySet());
    }
    return elementNames;
  }

  /** Each element's content model without white space, such as {@code (a,b*)} or {@code ANY}. */
  public Map<String, String> contentModels() {
    return Collections.unmodifiableMap(contentModels);
  }

  public Map<String, Attribute> attributesOf(String element) {
    return attributes.getOrDefault(element, Map.of());
  }

  /** The entity of this name; that of a parameter entity starts with {@code %}. */
  public @Nullable Entity entity(String name) {
    return entities.get(name);
  }

  public List<String> unparsedEntityNames() {
    return Collections.unmodifiableList(unparsedEntityNames);
  }

  /** The files that are declared as parsed general entities. */
  public List<Reference> entityFiles() {
    return Collections.unmodifiableList(entityFiles);
  }

  void markPresent() {
    present = true;
  }

  void declareElement(String name, String contentModel) {
    contentModels.putIfAbsent(name, contentModel);
  }

  void declareAttribute(String element, Attribute attribute) {
    attributes
        .computeIfAbsent(element, name -> new LinkedHashMap<>())
        .putIfAbsent(attribute.name, attribute);
  }

  void declareEntity(String name, Entity entity) {
    if (entities.putIfAbsent(name, entity) != null) {
      return;
    }
    if (entity.isUnparsed()) {
      unparsedEntityNames.add(name);
    } else if (entity.file != null && entity.file.kind() == Reference.Kind.ENTITY) {
      entityFiles.add(entity.file);
    }
  }
}
