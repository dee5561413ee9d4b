package org.oxql.storage.ingest.parse;

import com.google.common.base.CharMatcher;
import com.google.common.io.ByteSource;
import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlNode;

/**
 * Reads documents, one after another, in one thread. Keep it for as long as there are more: setting
 * it up costs as much as reading dozens of small documents, and it remembers their DTDs. Anything
 * wrong with a document is a {@link DocumentFault}.
 */
public final class DocumentParser {
  private static final int MOST_REMEMBERED = 1_000;

  /**
   * What reading a document found besides its nodes.
   *
   * @param complete false if the destination stopped at the root element
   * @param warnings sentences about the document, which they call "it"
   * @param repairs none if it is well-formed
   */
  public record Result(
      boolean complete,
      boolean isXml11,
      Dtd dtd,
      List<Resource> resources,
      List<String> warnings,
      List<Notice> repairs) {}

  private final byte[] buffer = new byte[StrictReader.BUFFER_BYTES];
  private final Set<String> reportedMissing = new HashSet<>();
  private final Map<String, List<String>> schemaParts = new HashMap<>();
  private @Nullable XercesEvents xerces;

  /** Judges the parts of a DTD while this parser is busy with the document that has them. */
  private @Nullable DocumentParser assistant;

  /** Reads bytes to their end. They are opened once, or twice if the settings allow repairs. */
  public Result parse(
      ByteSource content,
      ParseSettings settings,
      ResourceFinder finder,
      Destination destination,
      Work work) {
    EarlyEnd earlyEnd = settings.recover() ? findEarlyEnd(content, settings, work) : null;
    ParseState state = new ParseState(settings, finder, destination, work);
    try (InputStream in = content.openStream()) {
      StrictReader text = decode(in, settings, destination);
      return run(
          settings.recover() ? repaired(text, earlyEnd, state.repairs, work) : text,
          text.encoding(),
          state,
          work);
    } catch (IOException e) {
      throw DocumentFault.unreadable(e);
    }
  }

  /** Where the complete records of a document stop, or null unless it ends early. */
  public @Nullable EarlyEnd findEarlyEnd(ByteSource content, ParseSettings settings, Work work) {
    try (InputStream in = content.openStream()) {
      StrictReader text = decode(in, settings, (bytes, offset, length) -> {});
      return repaired(text, null, new Repairs(), work).findEarlyEnd();
    } catch (IOException | DocumentFault unreadable) {
      // Parsing meets the same fault, and can say where it lies.
      return null;
    }
  }

  private StrictReader decode(InputStream in, ParseSettings settings, StrictReader.Tap tap)
      throws IOException {
    StrictReader text = new StrictReader(in, settings.encoding(), buffer, tap);
    CharStreams.skipFully(text, text.encoding().blank().length());
    return text;
  }

  private RepairReader repaired(
      Reader text, @Nullable EarlyEnd earlyEnd, Repairs repairs, Work work) throws IOException {
    return new RepairReader(text, earlyEnd, repairs, prolog -> isWellFormed(prolog, work), work);
  }

  private boolean isWellFormed(String prolog, Work work) {
    if (assistant == null) {
      assistant = new DocumentParser();
    }
    // With repairs allowed, a declaration can be judged without the entities that it uses.
    ParseSettings lenient = ParseSettings.DEFAULT.withRecover(true);
    ParseState state = new ParseState(lenient, ResourceFinder.NONE, (root, dtd) -> null, work);
    try {
      assistant.run(new StringReader(prolog + "<_/>"), state, new ArrayList<>(), work);
      return true;
    } catch (DocumentFault fault) {
      if (fault.code() != ErrorCode.MALFORMED_XML) {
        throw fault;
      }
      return false;
    }
  }

  /** Reads characters, so that the encoding they declare does not matter. */
  public Result parse(Reader text, ResourceFinder finder, Destination destination, Work work) {
    ParseState state = new ParseState(ParseSettings.DEFAULT, finder, destination, work);
    return run(text, state, new ArrayList<>(), work);
  }

  /** Reads a small file, such as a schema or a catalog, into memory. */
  public XmlNode parseTree(ByteSource content, ResourceFinder finder, Work work) {
    TreeBuilder tree = new TreeBuilder();
    parse(content, ParseSettings.STORED, finder, (root, dtd) -> tree, work);
    return tree.build();
  }

  private Result run(Reader text, Encoding encoding, ParseState state, Work work) {
    if (state.settings.strict() && !encoding.faults().isEmpty()) {
      throw new DocumentFault(
          ErrorCode.MALFORMED_XML,
          encoding.faults().get(0) + " Without strict = true, it is loaded with a warning.",
          1,
          1);
    }
    List<String> warnings = new ArrayList<>(encoding.faults());
    warnings.addAll(encoding.doubts());
    try {
      return run(text, state, warnings, work);
    } catch (DocumentFault fault) {
      throw fault.movedDown(CharMatcher.is('\n').countIn(encoding.blank()));
    }
  }

  private Result run(Reader text, ParseState state, List<String> warnings, Work work) {
    XercesEvents events = xerces == null ? new XercesEvents(state) : xerces;
    boolean complete;
    try {
      complete = events.run(state, text);
    } finally {
      xerces = events.isBloated() ? null : events;
    }
    if (complete) {
      state.attachments.followSchemas(schema -> partsOf(schema, work));
      warnOfMissing(state.missing, warnings);
      warnings.addAll(state.flaws);
    }
    return new Result(
        complete,
        state.isXml11,
        state.dtd,
        state.attachments.all(),
        warnings,
        state.repairs.notices());
  }

  private void warnOfMissing(List<String> missing, List<String> warnings) {
    for (String dtd : missing) {
      if (reportedMissing.size() < MOST_REMEMBERED && reportedMissing.add(dtd)) {
        warnings.add(
            "The DTD "
                + dtd
                + ". Documents that name it lack any attribute defaults that it declares. The load"
                + " options dtd_path and catalog say where else to find it.");
      }
    }
  }

  private List<String> partsOf(Resource schema, Work work) {
    List<String> parts = schemaParts.get(schema.location());
    if (parts == null) {
      SchemaLocations locations = new SchemaLocations();
      try {
        parse(
            schema.content(),
            ParseSettings.STORED,
            ResourceFinder.NONE,
            (root, dtd) -> locations,
            work);
        parts = locations.found();
      } catch (DocumentFault broken) {
        // A broken schema is kept as it is; the document that names it is not at fault.
        parts = List.of();
      }
      schemaParts.put(schema.location(), parts);
    }
    return parts;
  }
}
