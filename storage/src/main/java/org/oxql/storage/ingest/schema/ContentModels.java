package org.oxql.storage.ingest.schema;

import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.xerces.impl.xs.SchemaGrammar;
import org.apache.xerces.impl.xs.XSComplexTypeDecl;
import org.apache.xerces.impl.xs.XSModelGroupImpl;
import org.apache.xerces.impl.xs.XSParticleDecl;
import org.apache.xerces.impl.xs.models.CMBuilder;
import org.apache.xerces.impl.xs.models.CMNodeFactory;
import org.apache.xerces.impl.xs.models.XSCMValidator;
import org.apache.xerces.xni.grammars.Grammar;
import org.apache.xerces.xni.grammars.XMLGrammarDescription;
import org.apache.xerces.xni.grammars.XMLGrammarPool;
import org.apache.xerces.xs.XSConstants;
import org.apache.xerces.xs.XSElementDeclaration;
import org.apache.xerces.xs.XSNamedMap;
import org.apache.xerces.xs.XSObject;

/**
 * Gives a {@link CountingModel} to the types of a schema that need one. Xerces counts only where no
 * group repeats or is optional. Elsewhere it writes out every occurrence, and its automaton for
 * {@code maxOccurs="9999"} is never finished.
 */
final class ContentModels extends CMBuilder {
  private final Set<XSObject> seen = Sets.newIdentityHashSet();
  private final Deque<XSObject> pending = new ArrayDeque<>();

  private ContentModels() {
    super(new CMNodeFactory());
  }

  static void install(XMLGrammarPool schemas) {
    ContentModels models = new ContentModels();
    for (Grammar schema : schemas.retrieveInitialGrammarSet(XMLGrammarDescription.XML_SCHEMA)) {
      models.addAll(((SchemaGrammar) schema).getComponents(XSConstants.ELEMENT_DECLARATION));
      models.addAll(((SchemaGrammar) schema).getComponents(XSConstants.TYPE_DEFINITION));
    }
    while (!models.pending.isEmpty()) {
      models.visit(models.pending.pop());
    }
  }

  private void addAll(XSNamedMap components) {
    for (int i = 0; i < components.getLength(); i++) {
      add(components.item(i));
    }
  }

  private void add(XSObject component) {
    if (seen.add(component)) {
      pending.push(component);
    }
  }

  private void visit(XSObject component) {
    if (component instanceof XSElementDeclaration element) {
      add(element.getTypeDefinition());
    } else if (component instanceof XSModelGroupImpl group) {
      Particle.partsOf(group).forEach(part -> add(part.fValue));
    } else if (component instanceof XSComplexTypeDecl type
        && type.getParticle() instanceof XSParticleDecl content) {
      add(content.fValue);
      if (has(content, ContentModels::isCounted) && has(content, ContentModels::isVaryingGroup)) {
        // A type keeps the first model that it is given.
        type.getContentModel(this);
      }
    }
  }

  @Override
  public XSCMValidator getContentModel(XSComplexTypeDecl type, boolean forAttribution) {
    return new CountingModel((XSParticleDecl) type.getParticle());
  }

  private static boolean has(XSParticleDecl particle, Predicate<XSParticleDecl> test) {
    return test.test(particle)
        || Particle.partsOf(particle.fValue).stream().anyMatch(part -> has(part, test));
  }

  private static boolean isCounted(XSParticleDecl particle) {
    return particle.fMinOccurs > 1 || particle.fMaxOccurs > 1;
  }

  private static boolean isVaryingGroup(XSParticleDecl particle) {
    return particle.fValue instanceof XSModelGroupImpl
        && (particle.fMinOccurs != 1 || particle.fMaxOccurs != 1);
  }
}
