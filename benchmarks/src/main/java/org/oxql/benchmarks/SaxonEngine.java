package org.oxql.benchmarks;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.transform.sax.SAXSource;
import net.sf.saxon.s9api.DocumentBuilder;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.WhitespaceStrippingPolicy;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XdmEmptySequence;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import org.xml.sax.InputSource;

/** Saxon-HE on the files. It parses them once and keeps the trees in memory, which favours it. */
final class SaxonEngine implements Engine {
  private final Processor processor = new Processor(false);
  private XdmValue documents = XdmEmptySequence.getInstance();

  @Override
  public String name() {
    return "Saxon-HE";
  }

  @Override
  public long load(Workload workload) throws IOException, SaxonApiException {
    DocumentBuilder builder = processor.newDocumentBuilder();
    builder.setWhitespaceStrippingPolicy(WhitespaceStrippingPolicy.NONE);
    List<XdmNode> trees = new ArrayList<>();
    for (Path file : workload.files()) {
      trees.add(builder.build(new SAXSource(new InputSource(file.toUri().toString()))));
    }
    documents = new XdmValue(trees);
    return 0;
  }

  @Override
  public void run(Query query, int run, Consumer<String> cells) throws SaxonApiException {
    String text = query.fill(requireNonNullElse(query.portableXquery(), query.xquery()), run);
    XQueryEvaluator evaluator =
        processor.newXQueryCompiler().compile("declare variable $docs external; " + text).load();
    evaluator.setExternalVariable(new QName("docs"), documents);
    evaluator.forEach(item -> cells.accept(item.getStringValue()));
  }

  @Override
  public void close() {
    documents = XdmEmptySequence.getInstance();
  }
}
