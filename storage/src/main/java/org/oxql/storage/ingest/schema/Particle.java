package org.oxql.storage.ingest.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.apache.xerces.impl.xs.XSModelGroupImpl;
import org.apache.xerces.impl.xs.XSParticleDecl;
import org.apache.xerces.xs.XSModelGroup;
import org.apache.xerces.xs.XSTerm;
import org.jspecify.annotations.Nullable;

/**
 * An element, wildcard, sequence or choice at its place in a content model. It tells which leaves,
 * that is elements and wildcards, can come next, each with the occurrences that are then left.
 */
final class Particle {
  final XSTerm term;

  /** Ascends in the order of the schema. */
  final int number;

  private final @Nullable Particle parent;
  private final int index;
  private final List<Particle> parts = new ArrayList<>();
  private final boolean isSequence;
  private final int min;
  private final int max;

  Particle(XSParticleDecl declared) {
    this(declared, null, new AtomicInteger());
  }

  private Particle(XSParticleDecl declared, @Nullable Particle parent, AtomicInteger numbers) {
    this.term = declared.fValue;
    this.number = numbers.getAndIncrement();
    this.parent = parent;
    this.index = parent == null ? 0 : parent.parts.size();
    this.isSequence =
        term instanceof XSModelGroup group
            && group.getCompositor() == XSModelGroup.COMPOSITOR_SEQUENCE;
    for (XSParticleDecl part : partsOf(term)) {
      parts.add(new Particle(part, this, numbers));
    }
    this.min = term instanceof XSModelGroup && canBeEmpty() ? 0 : declared.fMinOccurs;
    this.max = declared.getMaxOccursUnbounded() ? Occurrences.UNBOUNDED : declared.fMaxOccurs;
  }

  static List<XSParticleDecl> partsOf(XSTerm term) {
    return term instanceof XSModelGroupImpl group && group.fParticleCount > 0
        ? Arrays.asList(group.fParticles).subList(0, group.fParticleCount)
        : List.of();
  }

  private boolean canBeEmpty() {
    return (isSequence || parts.isEmpty())
        ? parts.stream().allMatch(part -> part.min == 0)
        : parts.stream().anyMatch(part -> part.min == 0);
  }

  /** Shows the leaves that this can start with, and says whether it may be left out. */
  boolean first(@Nullable Occurrences outer, BiConsumer<Particle, Occurrences> leaves) {
    occur(new Occurrences(min, max, outer), leaves);
    return min == 0;
  }

  /** Shows the leaves that can follow an occurrence of this, and says whether the end can. */
  boolean following(Occurrences left, BiConsumer<Particle, Occurrences> leaves) {
    occur(left, leaves);
    if (left.min() > 0 || parent == null) {
      return left.min() == 0;
    }
    Occurrences outer = requireNonNull(left.outer());
    return (!parent.isSequence || parent.firstFrom(index + 1, outer, leaves))
        && parent.following(outer, leaves);
  }

  private void occur(Occurrences left, BiConsumer<Particle, Occurrences> leaves) {
    if (left.max() == 0) {
      return;
    }
    if (term instanceof XSModelGroup) {
      firstFrom(0, left.afterOne(), leaves);
    } else {
      leaves.accept(this, left.afterOne());
    }
  }

  /** Says whether the rest of a sequence may be left out. */
  private boolean firstFrom(int start, Occurrences left, BiConsumer<Particle, Occurrences> leaves) {
    for (int i = start; i < parts.size(); i++) {
      if (!parts.get(i).first(left, leaves) && isSequence) {
        return false;
      }
    }
    return true;
  }
}
