package org.oxql.storage.ingest;

import java.util.HashSet;
import java.util.Set;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.parse.Resource;
import org.oxql.storage.ingest.source.FileSet;
import org.oxql.storage.ingest.source.Input;
import org.oxql.storage.ingest.source.Places;
import org.oxql.storage.ingest.source.SourceFile;
import org.oxql.storage.ingest.source.Unpacker;

/**
 * Finds the files of a load that are not documents because another document includes them as
 * entities, whatever they are named. It reads every prolog, so it runs only on suspicion.
 */
final class EntityFileSurvey implements Input.Visitor {
  private final ParseSettings settings;
  private final Work work;
  private final DocumentParser parser = new DocumentParser();
  private final Set<String> included = new HashSet<>();
  private final Set<String> withoutDoctype = new HashSet<>();

  private EntityFileSurvey(ParseSettings settings, Work work) {
    this.settings = settings;
    this.work = work;
  }

  /** The origins of the files that are entities. */
  static Set<String> run(FileSet files, Places places, ParseSettings settings, Work work) {
    EntityFileSurvey survey = new EntityFileSurvey(settings, work);
    for (SourceFile file : files.files()) {
      Unpacker.unpack(file, places, settings, survey, bytes -> {}, work);
    }
    survey.included.retainAll(survey.withoutDoctype);
    return survey.included;
  }

  @Override
  public void document(Input input) {
    Dtd dtd;
    try {
      dtd =
          parser
              .parse(input.content(), settings, input.finder(), (root, declared) -> null, work)
              .dtd();
    } catch (DocumentFault noDocument) {
      dtd = new Dtd();
    }
    if (!dtd.isPresent()) {
      withoutDoctype.add(input.origin());
    }
    for (Reference entity : dtd.entityFiles()) {
      Resource file = input.finder().find(entity).resource();
      if (file != null) {
        included.add(file.location());
      }
    }
  }

  @Override
  public void failed(String name, DocumentFault fault) {
    // The load itself reports it.
  }
}
