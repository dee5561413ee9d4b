package org.oxql.storage.reader;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlHandler;

/** Sends a stored subtree as the events that it was made from. */
final class Replay {
  private final XmlHandler handler;

  /** An element's first text, held back until its attributes have been sent. */
  private @Nullable TextNode firstText;

  private Replay(XmlHandler handler) {
    this.handler = handler;
  }

  static void send(RowNode root, XmlHandler handler) {
    Replay replay = new Replay(handler);
    replay.enter(root);
    SubtreeWalk walk = new SubtreeWalk(root, true);
    while (walk.advance()) {
      RowNode node = walk.current();
      if (!walk.isLeaving()) {
        replay.enter(node);
      } else if (!node.kind().isInStartTag()) {
        replay.leave(node);
        replay.sendText(node.tailText());
      }
    }
    replay.leave(root);
  }

  private void enter(RowNode node) {
    if (!node.kind().isInStartTag()) {
      sendFirstText();
    }
    Name name = node.name();
    switch (node.kind()) {
      case ELEMENT -> {
        handler.startElement(name.written(), name.namespace());
        firstText = node.firstText();
      }
      case NAMESPACE -> handler.namespace(name.written(), node.ownText());
      case ATTRIBUTE ->
          handler.attribute(name.written(), name.namespace(), node.ownText(), node.isId());
      case COMMENT -> handler.comment(node.ownText());
      case PROCESSING_INSTRUCTION -> handler.processingInstruction(name.written(), node.ownText());
      case DOCUMENT, TEXT -> {}
    }
  }

  private void leave(RowNode node) {
    sendFirstText();
    if (node.kind() == NodeKind.ELEMENT) {
      handler.endElement();
    }
  }

  private void sendFirstText() {
    sendText(firstText);
    firstText = null;
  }

  private void sendText(@Nullable TextNode text) {
    if (text != null) {
      text.emit(handler);
    }
  }
}
