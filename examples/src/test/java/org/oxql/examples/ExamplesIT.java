package org.oxql.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesIT {
  @TempDir private Path scratch;

  @Test
  void bookSearchRunsFromItsSourceAsItsCommentSays() throws Exception {
    String source = "examples/src/main/java/org/oxql/examples/BookSearch.java";
    Launch.Outcome outcome =
        Launch.run(
            scratch, Map.of(), Launch.JAVA, "-cp", Launch.JAR, source, "examples/books", "index");
    assertThat(outcome.out().lines())
        .as(outcome.err())
        .containsExactly(
            "Asking Trees Questions, chapter 3: Searching for words",
            "Keeping Bytes Safe, chapter 2: Building an index");
  }

  @Test
  void jasperReportsGroupsTheInvoices() throws Exception {
    Path pdf = scratch.resolve("invoices.pdf");
    InvoiceReport.main(
        new String[] {Launch.ROOT.resolve("examples/invoices").toString(), pdf.toString()});
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      assertThat(new PDFTextStripper().getText(document))
          .containsSubsequence(
              "Example Bakery, Sampletown",
              "INV-1001 of 2025-01-14",
              "00120 Rye flour, 25 kg 8 21.40 171.20",
              "Subtotal 492.40",
              "Imaginary Inn & Suites",
              "Subtotal 485.60",
              "Placeholder Café",
              "INV-1005 of 2025-03-10, unpaid",
              "Subtotal 566.20",
              "Total 1,544.20");
    }
  }
}
