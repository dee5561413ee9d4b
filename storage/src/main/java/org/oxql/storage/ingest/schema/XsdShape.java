package org.oxql.storage.ingest.schema;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.xerces.xs.XSAttributeUse;
import org.apache.xerces.xs.XSComplexTypeDefinition;
import org.apache.xerces.xs.XSConstants;
import org.apache.xerces.xs.XSElementDeclaration;
import org.apache.xerces.xs.XSModel;
import org.apache.xerces.xs.XSModelGroup;
import org.apache.xerces.xs.XSNamedMap;
import org.apache.xerces.xs.XSObject;
import org.apache.xerces.xs.XSObjectList;
import org.apache.xerces.xs.XSParticle;
import org.apache.xerces.xs.XSSimpleTypeDefinition;
import org.apache.xerces.xs.XSTypeDefinition;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.text.ValueType;

/**
 * Reads the shape out of an XML Schema. An element is given all that any valid document may put in
 * it: the members of substitution groups, and the content of types that {@code xsi:type} may name.
 */
final class XsdShape {
  private final XSModel model;
  private final List<XSComplexTypeDefinition> namedTypes = new ArrayList<>();
  private final IdentityHashMap<XSElementDeclaration, DeclaredElement> elements =
      new IdentityHashMap<>();
  private final Deque<XSElementDeclaration> undescribed = new ArrayDeque<>();

  XsdShape(XSModel model) {
    this.model = model;
    for (XSObject type : sorted(model.getComponents(XSTypeDefinition.COMPLEX_TYPE))) {
      namedTypes.add((XSComplexTypeDefinition) type);
    }
  }

  List<DeclaredElement> roots() {
    List<DeclaredElement> roots = new ArrayList<>();
    for (XSObject global : sorted(model.getComponents(XSConstants.ELEMENT_DECLARATION))) {
      if (!((XSElementDeclaration) global).getAbstract()) {
        roots.add(elementFor((XSElementDeclaration) global));
      }
    }
    while (!undescribed.isEmpty()) {
      XSElementDeclaration next = undescribed.pop();
      describe(next.getTypeDefinition(), elementFor(next));
    }
    return List.copyOf(roots);
  }

  private DeclaredElement elementFor(XSElementDeclaration declaration) {
    return elements.computeIfAbsent(
        declaration,
        absent -> {
          undescribed.push(declaration);
          return new DeclaredElement(nameOf(declaration));
        });
  }

  private void describe(XSTypeDefinition type, DeclaredElement element) {
    if (type instanceof XSSimpleTypeDefinition simple) {
      element.allowText(typeOf(simple));
      return;
    }
    List<XSComplexTypeDefinition> variants =
        new ArrayList<>(List.of((XSComplexTypeDefinition) type));
    boolean isAnyType = type.equals(type.getBaseType());
    for (XSComplexTypeDefinition other : namedTypes) {
      if (!isAnyType && !other.equals(type) && other.derivedFromType(type, (short) 0)) {
        variants.add(other);
      }
    }
    Map<Name, DeclaredElement.Child> children = new LinkedHashMap<>();
    Map<Name, DeclaredType> attributes = new LinkedHashMap<>();
    for (XSComplexTypeDefinition variant : variants) {
      if (variant.getContentType() == XSComplexTypeDefinition.CONTENTTYPE_SIMPLE) {
        element.allowText(typeOf(variant.getSimpleType()));
      } else if (variant.getContentType() == XSComplexTypeDefinition.CONTENTTYPE_MIXED) {
        element.allowText(DeclaredType.TEXT);
      }
      if (variant.getParticle() != null) {
        merge(childrenOf(variant.getParticle(), element), false, children);
      }
      collectAttributes(variant, element, attributes);
    }
    children.values().forEach(element::add);
    attributes.forEach(
        (name, valueType) -> element.add(new DeclaredElement.Attribute(name, valueType)));
  }

  private static void collectAttributes(
      XSComplexTypeDefinition type, DeclaredElement element, Map<Name, DeclaredType> attributes) {
    for (XSObject use : listOf(type.getAttributeUses())) {
      XSAttributeUse attribute = (XSAttributeUse) use;
      attributes.merge(
          nameOf(attribute.getAttrDeclaration()),
          typeOf(attribute.getAttrDeclaration().getTypeDefinition()),
          (one, other) -> one.equals(other) ? one : DeclaredType.TEXT);
    }
    if (type.getAttributeWildcard() != null) {
      element.allowAnyAttributes();
    }
  }

  private Map<Name, DeclaredElement.Child> childrenOf(XSParticle particle, DeclaredElement parent) {
    Map<Name, DeclaredElement.Child> children = new LinkedHashMap<>();
    if (particle.getTerm() instanceof XSElementDeclaration head) {
      List<XSObject> members = new ArrayList<>(List.of(head));
      members.addAll(listOf(model.getSubstitutionGroup(head)));
      for (XSObject member : members) {
        if (member instanceof XSElementDeclaration child && !child.getAbstract()) {
          children.put(nameOf(child), new DeclaredElement.Child(elementFor(child), false));
        }
      }
    } else if (particle.getTerm() instanceof XSModelGroup group) {
      boolean together = group.getCompositor() != XSModelGroup.COMPOSITOR_CHOICE;
      for (XSObject part : listOf(group.getParticles())) {
        merge(childrenOf((XSParticle) part, parent), together, children);
      }
    } else {
      parent.allowAnyChildren();
    }
    if (particle.getMaxOccursUnbounded() || particle.getMaxOccurs() > 1) {
      children.replaceAll((name, child) -> new DeclaredElement.Child(child.element(), true));
    }
    return children;
  }

  /** {@code together} says that both may occur, so that a name in both repeats. */
  private static void merge(
      Map<Name, DeclaredElement.Child> more,
      boolean together,
      Map<Name, DeclaredElement.Child> all) {
    more.forEach(
        (name, child) ->
            all.merge(
                name,
                child,
                (one, other) ->
                    new DeclaredElement.Child(
                        one.element(), together || one.repeats() || other.repeats())));
  }

  private static DeclaredType typeOf(XSSimpleTypeDefinition type) {
    if (type.getVariety() != XSSimpleTypeDefinition.VARIETY_ATOMIC) {
      return DeclaredType.TEXT;
    }
    int fraction = facet(type, XSSimpleTypeDefinition.FACET_FRACTIONDIGITS);
    ValueType kind =
        switch (type.getPrimitiveType().getBuiltInKind()) {
          case XSConstants.DECIMAL_DT ->
              type.getBuiltInKind() == XSConstants.DECIMAL_DT
                  ? ValueType.DECIMAL
                  : ValueType.INTEGER;
          case XSConstants.BOOLEAN_DT -> ValueType.BOOLEAN;
          case XSConstants.DATE_DT -> ValueType.DATE;
          case XSConstants.DATETIME_DT -> ValueType.TIMESTAMP;
          default -> ValueType.TEXT;
        };
    return new DeclaredType(kind, facet(type, XSSimpleTypeDefinition.FACET_TOTALDIGITS), fraction);
  }

  private static int facet(XSSimpleTypeDefinition type, short facet) {
    return type.isDefinedFacet(facet) ? Integer.parseInt(type.getLexicalFacetValue(facet)) : -1;
  }

  private static Name nameOf(XSObject declaration) {
    return Name.of(
        declaration.getName(), Objects.requireNonNullElse(declaration.getNamespace(), ""));
  }

  private static List<XSObject> listOf(@Nullable XSObjectList list) {
    return list == null
        ? List.of()
        : IntStream.range(0, list.getLength()).mapToObj(list::item).toList();
  }

  /** Xerces keeps global components in the order of their hash codes. */
  private static List<XSObject> sorted(XSNamedMap components) {
    return IntStream.range(0, components.getLength())
        .mapToObj(components::item)
        .sorted(
            Comparator.comparing(component -> component.getName() + " " + component.getNamespace()))
        .toList();
  }
}
