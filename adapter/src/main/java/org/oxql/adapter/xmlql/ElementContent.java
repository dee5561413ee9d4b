package org.oxql.adapter.xmlql;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.oxql.storage.document.XmlHandler;

/**
 * The content of an element that is being built. It is passed on at once, up to the first child
 * with a Skolem ID: later rows may add to that child, so from there on it is held until the end.
 */
final class ElementContent {
  private final Consumer<Piece> target;
  private final List<Piece> held = new ArrayList<>();
  private final Map<List<String>, Merged> merged = new HashMap<>();

  /** Events that can be sent now or later. */
  interface Piece {
    void emit(XmlHandler handler);
  }

  /** The one element of a Skolem ID. */
  static final class Merged implements Piece {
    private final StartTag tag;
    private final List<Piece> pieces = new ArrayList<>();
    private final ElementContent content = new ElementContent(pieces::add);
    private final Set<Template.Child> written = Sets.newIdentityHashSet();

    private Merged(StartTag tag) {
      this.tag = tag;
    }

    StartTag tag() {
      return tag;
    }

    /** Where an item goes; nowhere if it is written once, and that has been done. */
    ElementContent placeFor(Template.Child item) {
      return !item.once() || written.add(item) ? content : nowhere();
    }

    @Override
    public void emit(XmlHandler handler) {
      content.close();
      tag.emit(handler);
      pieces.forEach(piece -> piece.emit(handler));
      handler.endElement();
    }
  }

  ElementContent(Consumer<Piece> target) {
    this.target = target;
  }

  static ElementContent nowhere() {
    return new ElementContent(piece -> {});
  }

  void add(Piece piece) {
    if (held.isEmpty()) {
      target.accept(piece);
    } else {
      held.add(piece);
    }
  }

  /** The child with this ID, which is started with {@code tag} if there is none yet. */
  Merged merge(List<String> id, StartTag tag) {
    return merged.computeIfAbsent(
        id,
        same -> {
          Merged child = new Merged(tag);
          held.add(child);
          return child;
        });
  }

  void close() {
    held.forEach(target);
    held.clear();
  }
}
