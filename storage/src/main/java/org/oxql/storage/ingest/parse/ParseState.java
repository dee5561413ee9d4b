package org.oxql.storage.ingest.parse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;

/** What is known about the document that is being read. */
final class ParseState {
  /** A file of a DTD that was asked for, and where it was found, if anywhere. */
  record Request(Reference reference, @Nullable String location) {}

  final ParseSettings settings;
  final Destination destination;
  final Allowance allowance;
  final Attachments attachments;
  final ResourceFinder finder;
  final List<Request> dtdRequests = new ArrayList<>();

  /** For each part of the DTD that could not be had, its name and the reason. */
  final List<String> missing = new ArrayList<>();

  final Repairs repairs = new Repairs();

  /** The flaws that were let pass, each as a sentence. */
  final Set<String> flaws = new LinkedHashSet<>();

  boolean isXml11;
  boolean isStandalone;
  Dtd dtd = new Dtd();
  boolean inDtd;

  /** From the bracket that opens the internal subset to the end of the DTD. */
  boolean inInternalSubset;

  /** Whether the DOCTYPE names a DTD of XHTML, whose entities are known without it. */
  boolean isXhtml;

  ParseState(ParseSettings settings, ResourceFinder finder, Destination destination, Work work) {
    this.settings = settings;
    this.finder = finder;
    this.destination = destination;
    this.allowance = new Allowance(work);
    this.attachments = new Attachments(finder);
  }

  /**
   * Refuses a flaw that leaves the meaning clear, unless repairs are allowed. What is stored passes
   * without a word, since version 0.1.0 took these flaws.
   */
  void objectTo(String flaw) {
    if (settings.stored()) {
      return;
    }
    if (!settings.recover()) {
      throw new DocumentFault(ErrorCode.MALFORMED_XML, flaw).repairableIf(true);
    }
    flaws.add(flaw);
  }

  /** Looks for the DTD or a part of it, which the document may be able to do without. */
  @Nullable Resource requestDtd(Reference reference) {
    Lookup lookup = finder.find(reference);
    accept(reference, lookup);
    return lookup.resource();
  }

  void accept(Reference reference, Lookup lookup) {
    Resource resource = lookup.resource();
    dtdRequests.add(new Request(reference, resource == null ? null : resource.location()));
    if (resource == null) {
      missing.add(reference.name() + " " + lookup.whyNot());
    } else {
      attachments.add(resource);
    }
  }
}
