package org.oxql.storage.ingest.parse;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.apache.xerces.impl.Constants;
import org.apache.xerces.impl.XMLEntityManager;
import org.apache.xerces.xni.XMLResourceIdentifier;
import org.apache.xerces.xni.parser.XMLInputSource;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.text.Whitespace;

/**
 * Takes over from Xerces everything to do with entities. Xerces is only ever handed characters, so
 * it opens no file or URL; and it never passes over an entity that is not declared, as it would
 * when a DTD is missing.
 */
final class EntityManager extends XMLEntityManager {
  private final Deque<Resource> openFiles = new ArrayDeque<>();
  private final Set<String> filesRead = new HashSet<>();
  private @Nullable ParseState state;
  private @Nullable ScannedEntity document;
  private boolean documentHasEnded;

  EntityManager() {
    fXML10EntityScanner = EntityScanners.forXml10(this);
    fXML11EntityScanner = EntityScanners.forXml11(this);
    setScannerVersion(Constants.XML_VERSION_1_0);
  }

  /** Starts a document, and returns the source to parse it from. */
  XMLInputSource begin(ParseState newState, Reader text) {
    state = newState;
    document = null;
    documentHasEnded = false;
    openFiles.clear();
    filesRead.clear();
    return source(new Measured(text, false, false));
  }

  ParseState state() {
    return requireNonNull(state);
  }

  int nextCharacter() {
    try {
      return getEntityScanner().peekChar();
    } catch (IOException e) {
      throw DocumentFault.unreadable(e);
    }
  }

  /** Whether the parser is in the document's own text, and not in that of an entity or a DTD. */
  boolean isInDocumentItself() {
    return document != null && Objects.equals(fCurrentEntity, document);
  }

  boolean isInStoredFile() {
    return !openFiles.isEmpty() && openFiles.element().stored();
  }

  boolean isInInternalSubset() {
    return state().inInternalSubset && openFiles.isEmpty();
  }

  /** Whether the document's text is used up, but for the start of a piece of markup. */
  boolean isAtEarlyEnd() {
    String rest = bufferedText();
    return documentHasEnded && fEntityStack.isEmpty() && rest.indexOf('>') < 0;
  }

  boolean isAtControlCharacter() {
    String rest = bufferedText();
    return !rest.isEmpty() && rest.charAt(0) < ' ' && !Whitespace.is(rest.charAt(0));
  }

  /** What the parser has read of the document and not yet consumed. */
  private String bufferedText() {
    return document == null || document.position >= document.count
        ? ""
        : new String(document.ch, document.position, document.count - document.position);
  }

  /** A fault at the place that the document has been read up to. */
  DocumentFault here(ErrorCode code, String cause) {
    Resource file = openFiles.peek();
    String inside =
        file == null
            ? ""
            : " This is in " + file.name() + ", line " + getEntityScanner().getLineNumber() + ".";
    return document == null
        ? new DocumentFault(code, cause, 1, 1)
        : new DocumentFault(code, cause + inside, document.lineNumber, document.columnNumber);
  }

  @Override
  public String setupCurrentEntity(
      String name, XMLInputSource source, boolean literal, boolean isExternal) throws IOException {
    requireNonNull(source.getCharacterStream(), "Xerces must not open anything itself.");
    String encoding = super.setupCurrentEntity(name, source, literal, isExternal);
    if (document == null) {
      document = fCurrentEntity;
    }
    return encoding;
  }

  @Override
  public void addInternalEntity(String name, String text, int parameterReferences) {
    declare(name, text, null);
  }

  @Override
  public void addExternalEntity(String name, String publicId, String literal, String base) {
    Reference.Kind kind = name.startsWith("%") ? Reference.Kind.MODULE : Reference.Kind.ENTITY;
    declare(name, null, new Reference(kind, literal, publicId, openFiles.peek()));
  }

  @Override
  public void addUnparsedEntity(
      String name, String publicId, String literal, String base, String notation) {
    Reference file = new Reference(Reference.Kind.MEDIA, literal, publicId, openFiles.peek());
    declare(name, null, file);
    // A shared DTD may declare the images of many documents; those count only where they are used.
    if (openFiles.isEmpty()) {
      state().attachments.addIfFound(file);
    }
  }

  private void declare(String name, @Nullable String text, @Nullable Reference file) {
    state().allowance.prologItem();
    state().dtd.declareEntity(name, new Dtd.Entity(text, file, !openFiles.isEmpty()));
  }

  @Override
  public boolean isDeclaredEntity(String name) {
    // Saying yes leaves the refusal to startEntity, which can say what to do.
    return true;
  }

  @Override
  public boolean isExternalEntity(String name) {
    Dtd.Entity entity = state().dtd.entity(name);
    return entity != null && entity.file() != null;
  }

  @Override
  public boolean isUnparsedEntity(String name) {
    Dtd.Entity entity = state().dtd.entity(name);
    return entity != null && entity.isUnparsed();
  }

  /** Opens the external subset; entities come through {@link #startEntity(String, boolean)}. */
  @Override
  public XMLInputSource resolveEntity(XMLResourceIdentifier dtd) throws IOException {
    return openDtd(
        new Reference(Reference.Kind.DTD, dtd.getLiteralSystemId(), dtd.getPublicId(), null));
  }

  @Override
  public void startEntity(String name, boolean literal) throws IOException {
    checkDepth(name);
    Dtd.Entity entity = state().dtd.entity(name);
    if (entity != null && entity.isDeclaredOutside()) {
      checkNotStandalone(name);
    }
    Reference file = entity == null ? null : entity.file();
    if (file != null) {
      startEntity(
          name, name.startsWith("%") ? openDtd(file) : openEntity(name, file), literal, true);
      return;
    }
    String text = entity == null ? undeclared(name) : requireNonNull(entity.text());
    state().allowance.expand(text.length());
    startEntity(name, source(new StringReader(text)), literal, false);
  }

  /** The files of a DTD may use their own entities, whatever the document says of itself. */
  private void checkNotStandalone(String name) {
    if (state().isStandalone && !name.startsWith("%") && (!state().inDtd || openFiles.isEmpty())) {
      state()
          .objectTo(
              "It says standalone=\"yes\", but uses &%s;, which another file declares."
                  .formatted(name));
    }
  }

  private void checkDepth(String name) {
    if (fEntityStack.size() < Limits.ENTITY_DEPTH) {
      return;
    }
    for (Object open : fEntityStack) {
      if (((Entity) open).name.equals(name)) {
        throw malformed("The entity \"" + name + "\" refers to itself.");
      }
    }
    throw Limits.exceeded("Entities exceed the nesting limit of %,d levels.", Limits.ENTITY_DEPTH);
  }

  private String undeclared(String name) {
    if (name.startsWith("%")) {
      return "";
    }
    String html = HtmlEntities.replacementText(name);
    if (html != null && (state().settings.htmlEntities() || state().isXhtml)) {
      return html;
    }
    // An external DTD is parsed once for many documents, so a repair in it would go uncounted.
    boolean isRepairable = !state().inDtd || openFiles.isEmpty();
    if (isRepairable && state().settings.recover()) {
      state().repairs.add(Notice.Kind.UNDECLARED_ENTITY, "The first is &" + name + ";.");
      return html != null ? html : "&#38;" + name + ";";
    }
    StringBuilder cause = new StringBuilder("The entity &" + name + "; is not declared.");
    if (!state().missing.isEmpty()) {
      cause.append(" The DTD ").append(state().missing.get(0)).append(".");
      cause.append(" The load options dtd_path and catalog say where else to find it.");
    }
    if (html != null) {
      cause.append(" HTML knows this name; to accept such names, load with html_entities = true.");
    }
    throw malformed(cause.toString()).repairableIf(isRepairable);
  }

  private XMLInputSource openDtd(Reference reference) throws IOException {
    state().allowance.prologItem();
    Resource resource = state().requestDtd(reference);
    return resource == null ? source(new StringReader("")) : open(resource);
  }

  private XMLInputSource openEntity(String name, Reference reference) throws IOException {
    Lookup lookup = state().finder.find(reference);
    Resource resource = lookup.resource();
    if (resource == null) {
      throw malformed(
          "The entity &%s; stands for %s, which %s."
              .formatted(name, reference.literal(), lookup.whyNot()));
    }
    state().attachments.add(resource);
    return open(resource);
  }

  private XMLInputSource open(Resource resource) throws IOException {
    boolean repeated = !filesRead.add(resource.location());
    if (repeated) {
      // Opening a file costs much more than its characters do, if they are few.
      state().allowance.expand(Limits.ENTITY_RATIO);
    }
    StrictReader text = IncludedText.open(resource, state().settings);
    if (!text.encoding().blank().isEmpty() && !resource.stored()) {
      objectToBlank(resource, text);
    }
    openFiles.push(resource);
    return source(new Measured(text, true, repeated));
  }

  private void objectToBlank(Resource resource, Reader text) throws IOException {
    try {
      state().objectTo("Blank space stands before the declaration of " + resource.name() + ".");
    } catch (DocumentFault refusal) {
      text.close();
      throw refusal;
    }
  }

  private static XMLInputSource source(Reader text) {
    return new XMLInputSource(null, null, null, text, null);
  }

  private static DocumentFault malformed(String cause) {
    return new DocumentFault(ErrorCode.MALFORMED_XML, cause);
  }

  /** Charges what Xerces reads to the document's allowance. */
  private final class Measured extends FilterReader {
    private final boolean included;
    private final boolean repeated;

    Measured(Reader text, boolean included, boolean repeated) {
      super(text);
      this.included = included;
      this.repeated = repeated;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = readText(target, offset, length);
      documentHasEnded |= count < 0 && !included;
      if (repeated) {
        state().allowance.expand(Math.max(count, 0));
      } else {
        state().allowance.read(Math.max(count, 0));
      }
      return count;
    }

    /** Xerces would take the exception of a cut archive for the proper end of the text. */
    private int readText(char[] target, int offset, int length) throws IOException {
      try {
        return in.read(target, offset, length);
      } catch (EOFException cut) {
        throw DocumentFault.unreadable(cut);
      }
    }

    @Override
    public void close() throws IOException {
      if (included) {
        openFiles.poll();
        in.close();
      }
    }
  }
}
