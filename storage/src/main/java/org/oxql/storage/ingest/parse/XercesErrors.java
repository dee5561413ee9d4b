package org.oxql.storage.ingest.parse;

import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.xerces.xni.parser.XMLErrorHandler;
import org.apache.xerces.xni.parser.XMLParseException;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/** Turns Xerces' fatal errors into faults, adding the cure where the cause is a common one. */
final class XercesErrors implements XMLErrorHandler {
  private static final String SPLIT =
      " If the file holds several documents or top-level elements, load it with split = true.";

  /** The faults of characters and references that {@link RepairReader} mends. */
  private static final Set<String> MENDED =
      Set.of(
          "InvalidCharInAttValue",
          "InvalidCharInCDSect",
          "InvalidCharInComment",
          "InvalidCharInContent",
          "InvalidCharInPI",
          "InvalidCharRef",
          "DigitRequiredInCharRef",
          "HexdigitRequiredInCharRef",
          "SemicolonRequiredInCharRef",
          "NameRequiredInReference",
          "SemicolonRequiredInReference");

  private final EntityManager entities;
  private final BooleanSupplier rootHasStarted;
  private final BooleanSupplier rootHasEnded;

  XercesErrors(
      EntityManager entities, BooleanSupplier rootHasStarted, BooleanSupplier rootHasEnded) {
    this.entities = entities;
    this.rootHasStarted = rootHasStarted;
    this.rootHasEnded = rootHasEnded;
  }

  @Override
  public void warning(String domain, String key, XMLParseException warning) {}

  /** Errors that are not fatal concern validity, which only a collection's schema decides. */
  @Override
  public void error(String domain, String key, XMLParseException error) {}

  @Override
  public void fatalError(String domain, String key, XMLParseException error) {
    if (key.equals("VersionNotSupported")) {
      // Any 1.x is read as 1.0. XercesEvents sees the number, and refuses others.
      return;
    }
    throw new DocumentFault(ErrorCode.MALFORMED_XML, explain(key, error.getMessage()))
        .repairableIf(isRepairable(key));
  }

  private boolean isRepairable(String key) {
    if (key.equals("ElementPrefixUnbound") || key.equals("AttributePrefixUnbound")) {
      return true;
    }
    if (entities.isAtEarlyEnd()) {
      return rootHasStarted.getAsBoolean();
    }
    return entities.isInInternalSubset()
        || (entities.isInDocumentItself()
            && (MENDED.contains(key) || entities.isAtControlCharacter()));
  }

  private String explain(String key, @Nullable String message) {
    return switch (key) {
      case "PrematureEOF" -> "It is empty, or ends before its root element is complete.";
      case "MarkupEntityMismatch" -> "It ends in the middle of an element; it may be cut short.";
      case "ContentIllegalInProlog" -> "Text stands before the root element; it may not be XML.";
      case "NameRequiredInReference", "SemicolonRequiredInReference" ->
          message + " A plain & must be written as &amp;.";
      case "MarkupNotRecognizedInMisc", "ReservedPITarget" ->
          rootHasEnded.getAsBoolean()
              ? "More markup follows the end of the root element." + SPLIT
              : "An XML declaration may stand only at the very start.";
      default -> String.valueOf(message);
    };
  }
}
