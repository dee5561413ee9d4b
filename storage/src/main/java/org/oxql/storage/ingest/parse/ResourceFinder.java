package org.oxql.storage.ingest.parse;

/** The only way by which parsing reaches anything but the document's own bytes. */
public interface ResourceFinder {
  ResourceFinder NONE =
      reference -> Lookup.failed("is not read, because a value may not refer to files");

  Lookup find(Reference reference);

  /** Asks {@code other} for what this finder does not have, but keeps this one's explanation. */
  default ResourceFinder orElse(ResourceFinder other) {
    return reference -> {
      Lookup first = find(reference);
      Lookup second = first.resource() == null ? other.find(reference) : first;
      return second.resource() == null ? first : second;
    };
  }
}
