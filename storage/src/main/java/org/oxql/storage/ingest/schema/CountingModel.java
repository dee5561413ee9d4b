package org.oxql.storage.ingest.schema;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.MapMaker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.Vector;
import java.util.function.BiConsumer;
import org.apache.xerces.impl.xs.SubstitutionGroupHandler;
import org.apache.xerces.impl.xs.XSElementDecl;
import org.apache.xerces.impl.xs.XSParticleDecl;
import org.apache.xerces.impl.xs.XSWildcardDecl;
import org.apache.xerces.impl.xs.models.XSCMValidator;
import org.apache.xerces.xni.QName;
import org.apache.xerces.xs.XSTerm;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ingest.parse.Limits;

/**
 * Checks the children of an element by counting occurrences, at a cost that does not depend on the
 * size of {@code maxOccurs}. A schema fixes the leaf that a child matches, but not always how to
 * count: in {@code (a{1,2}){2}}, the second a may or may not start the second round. So all ways
 * are followed, and merged wherever one can stand for two.
 */
final class CountingModel implements XSCMValidator {
  private static final int MAX_WAYS = 200;

  /** The leaf that the last child matched, if there was one, and each way to have got there. */
  private static final class Position {
    private @Nullable Particle leaf;
    private final List<Occurrences> ways = new ArrayList<>();

    /** Where several leaves match, which a correct schema rules out, the first wins. */
    void offer(Particle candidate, Occurrences way) {
      if (leaf == null || candidate.number < leaf.number) {
        leaf = candidate;
        ways.clear();
      }
      if (candidate.number == leaf.number) {
        add(way);
      }
    }

    private void add(Occurrences way) {
      for (int i = 0; i < ways.size(); i++) {
        Occurrences both = ways.get(i).union(way);
        if (both != null) {
          ways.remove(i);
          add(both);
          return;
        }
      }
      if (ways.size() == MAX_WAYS) {
        throw Limits.exceeded(
            "The nested minOccurs and maxOccurs of the XML Schema let its elements be counted in"
                + " more ways than the limit of %,d.",
            MAX_WAYS);
      }
      ways.add(way);
    }
  }

  private final Particle root;

  /** Xerces keeps only an array for each open element, so its identity leads to the position. */
  private final Map<int[], Position> positions = new MapMaker().weakKeys().makeMap();

  CountingModel(XSParticleDecl content) {
    root = new Particle(content);
  }

  @Override
  public int[] startContentModel() {
    return new int[1];
  }

  @Override
  public @Nullable Object oneTransition(
      QName child, int[] state, SubstitutionGroupHandler substitutions) {
    Position next = new Position();
    lookAhead(
        state,
        (leaf, way) -> {
          if (match(leaf, child, substitutions) != null) {
            next.offer(leaf, way);
          }
        });
    if (next.leaf == null) {
      state[0] = FIRST_ERROR;
      return null;
    }
    positions.put(state, next);
    return match(next.leaf, child, substitutions);
  }

  private static @Nullable XSTerm match(
      Particle leaf, QName child, SubstitutionGroupHandler substitutions) {
    if (leaf.term instanceof XSElementDecl element) {
      return substitutions.getMatchingElemDecl(child, element);
    }
    return ((XSWildcardDecl) leaf.term).allowNamespace(child.uri) ? leaf.term : null;
  }

  /** Shows the leaves that can come next, and says whether the end can. */
  private boolean lookAhead(int[] state, BiConsumer<Particle, Occurrences> leaves) {
    Position position = positions.get(state);
    if (position == null) {
      return root.first(null, leaves);
    }
    boolean canEnd = false;
    for (Occurrences way : position.ways) {
      canEnd |= requireNonNull(position.leaf).following(way, leaves);
    }
    return canEnd;
  }

  @Override
  public boolean endContentModel(int[] state) {
    boolean isComplete = lookAhead(state, (leaf, way) -> {});
    if (isComplete) {
      positions.remove(state);
    }
    return isComplete;
  }

  @Override
  @SuppressWarnings("JdkObsolete") // Xerces asks for a Vector.
  public Vector<XSTerm> whatCanGoHere(int[] state) {
    SortedMap<Integer, XSTerm> expected = new TreeMap<>();
    lookAhead(state, (leaf, way) -> expected.put(leaf.number, leaf.term));
    return new Vector<>(expected.values());
  }

  @Override
  public int @Nullable [] occurenceInfo(int[] state) {
    return null;
  }

  @Override
  public @Nullable String getTermName(int term) {
    return null;
  }

  @Override
  public boolean checkUniqueParticleAttribution(SubstitutionGroupHandler substitutions) {
    throw new UnsupportedOperationException("Schemas are compiled without full checking.");
  }

  @Override
  public boolean isCompactedForUPA() {
    return false;
  }
}
