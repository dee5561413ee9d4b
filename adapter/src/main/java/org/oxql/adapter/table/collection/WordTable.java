package org.oxql.adapter.table.collection;

import static java.util.Objects.requireNonNull;
import static org.oxql.adapter.table.ColumnType.BIGINT;
import static org.oxql.adapter.table.ColumnType.VARCHAR;

import com.google.common.collect.Iterators;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.adapter.table.scan.DocumentKey;
import org.oxql.adapter.table.scan.Field;
import org.oxql.adapter.table.scan.NodeRelation;
import org.oxql.adapter.table.scan.NodeSet;
import org.oxql.adapter.table.scan.ValueTest;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.index.WordQuery;
import org.oxql.storage.text.Words;

/**
 * Each occurrence of a word in the text that stands directly in an element. The condition first
 * picks elements, through the word index where it names words, and is then tested on each word.
 */
public final class WordTable extends ComputedRelation<WordTable.Occurrence> {
  private static final int WORD = 0;
  private static final int DOCUMENT_ID = 1;
  private static final int ELEMENT_ID = 2;
  private static final int NODE_ID = 3;
  private static final int POSITION = 4;

  /** A column beyond the table's own, by which the scan of elements hands over each node. */
  private static final int ELEMENT = 5;

  private static final List<Column<Occurrence>> COLUMNS =
      List.of(
          required("word", VARCHAR, "The word without case and accents.", Occurrence::word),
          required("doc_id", BIGINT, "The document's id.", each -> each.element().document().id()),
          required("element_id", BIGINT, "The element.", each -> each.element().elementNumber()),
          required("node_id", VARCHAR, "The element's path as type codes.", Occurrence::nodeId),
          required(
              "position",
              BIGINT,
              "The place among the words of the element's own text, from 1.",
              Occurrence::position));

  private final Holders holders;

  /** One word at one place. */
  public record Occurrence(String word, StoredNode element, long position) {
    String nodeId() {
      return element.reader().collection().summary().nodeId(element.path());
    }
  }

  public WordTable(String name, String collection) {
    super(name, COLUMNS);
    this.holders = new Holders(collection, columns());
  }

  @Override
  protected Iterator<Occurrence> items(Execution execution, Condition condition) {
    return Iterators.concat(
        Iterators.transform(
            holders.rows(execution, condition, List.of(ELEMENT)),
            row -> occurrences((StoredNode) requireNonNull(row[0]))));
  }

  private static Iterator<Occurrence> occurrences(StoredNode element) {
    Iterator<? extends XmlNode> texts =
        element.isLeaf()
            ? List.of(element).iterator()
            : Iterators.filter(element.children(), child -> child.kind() == NodeKind.TEXT);
    Iterator<String> words =
        Iterators.concat(Iterators.transform(texts, text -> Words.of(text.rawText()).iterator()));
    long[] position = {0};
    return Iterators.transform(words, word -> new Occurrence(word, element, ++position[0]));
  }

  @Override
  public List<String> access(Execution execution, Condition condition, List<Integer> wanted) {
    return holders.access(execution, condition, List.of());
  }

  /** The elements with text of their own, as rows that pass if one of their words might. */
  private record Holders(String name, List<ColumnDescription> columns) implements NodeRelation {
    @Override
    public Optional<String> collection() {
      return Optional.of(name);
    }

    @Override
    public List<NodeSet> bind(Execution execution) {
      return List.of(new HolderSet(execution.reader(name)));
    }
  }

  private record HolderSet(CollectionReader reader) implements NodeSet {
    @Override
    public List<NodePath> paths() {
      PathSummary summary = reader.collection().summary();
      return NodeTable.livePaths(reader.collection(), NodeKind.ELEMENT).stream()
          .filter(path -> summary.statistics(path).withOwnText() > 0)
          .toList();
    }

    @Override
    public Field field(int column, NodePath path) {
      return switch (column) {
        case WORD, POSITION -> new AnyWord(path);
        case DOCUMENT_ID -> DocumentKey.id(reader);
        case ELEMENT_ID -> Field.of(path, cursor -> cursor.node().elementNumber());
        case NODE_ID -> Field.constant(path, reader.collection().summary().nodeId(path));
        default -> Field.of(path, ColumnCursor::node);
      };
    }
  }

  /** Stands for a column that differs among an element's words, and so can only narrow. */
  private static final class AnyWord extends Field {
    AnyWord(NodePath path) {
      super(path);
    }

    @Override
    public @Nullable Object read(ColumnCursor node) {
      return null;
    }

    @Override
    public Selection select(ValueTest test) {
      if (test.strings().isEmpty()) {
        return new Selection.All(path());
      }
      List<Hint> hints =
          test.strings().get().stream()
              .filter(word -> !word.isEmpty())
              .<Hint>map(word -> new Hint.Phrase(List.of(new WordQuery(word, false))))
              .toList();
      if (hints.isEmpty()) {
        return new Selection.None(path());
      }
      Hint hint = hints.size() == 1 ? hints.get(0) : new Hint.AnyOf(hints);
      return new Selection.Test(path(), node -> true, hint, test.toString());
    }
  }
}
