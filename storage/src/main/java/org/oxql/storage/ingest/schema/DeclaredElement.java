package org.oxql.storage.ingest.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;

/**
 * What a schema allows in an element. Elements form a graph, which has cycles where the schema is
 * recursive, and compare by identity. Nothing changes once the schema is compiled.
 */
public final class DeclaredElement {
  /** A child that may occur; {@code repeats} says that it may do so more than once. */
  public record Child(DeclaredElement element, boolean repeats) {}

  /** An attribute that may occur. */
  public record Attribute(Name name, DeclaredType type) {}

  private final Name name;
  private final List<Child> children = new ArrayList<>();
  private final List<Attribute> attributes = new ArrayList<>();
  private @Nullable DeclaredType type;
  private boolean open;
  private boolean openToAttributes;

  DeclaredElement(Name name) {
    this.name = name;
  }

  /**
   * From an XML Schema, a namespace and a local name. A DTD knows no namespaces: it gives the name
   * as written, in the namespace of a defaulted {@code xmlns} attribute, if it declares one.
   */
  public Name name() {
    return name;
  }

  /** Each name once, in the order of the content model. */
  public List<Child> children() {
    return Collections.unmodifiableList(children);
  }

  /** Without namespace declarations. */
  public List<Attribute> attributes() {
    return Collections.unmodifiableList(attributes);
  }

  /** Whether it may hold text of its own; with {@link #children} too, its content is mixed. */
  public boolean hasText() {
    return type != null;
  }

  /** The type of its text. */
  public DeclaredType type() {
    return Objects.requireNonNullElse(type, DeclaredType.TEXT);
  }

  /** Whether a wildcard allows children besides those listed. */
  public boolean isOpen() {
    return open;
  }

  /** Whether a wildcard allows attributes besides those listed. */
  public boolean isOpenToAttributes() {
    return openToAttributes;
  }

  void add(Child child) {
    children.add(child);
  }

  void add(Attribute attribute) {
    attributes.add(attribute);
  }

  void allowText(DeclaredType newType) {
    type = type == null || type.equals(newType) ? newType : DeclaredType.TEXT;
  }

  void allowAnyChildren() {
    open = true;
  }

  void allowAnyAttributes() {
    openToAttributes = true;
  }

  @Override
  public String toString() {
    return name.written();
  }
}
