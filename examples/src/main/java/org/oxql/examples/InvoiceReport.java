package org.oxql.examples;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import net.sf.jasperreports.engine.JRException;
import net.sf.jasperreports.engine.JasperCompileManager;
import net.sf.jasperreports.engine.JasperExportManager;
import net.sf.jasperreports.engine.JasperFillManager;
import net.sf.jasperreports.engine.JasperPrint;
import net.sf.jasperreports.engine.JasperReport;

/**
 * Makes a PDF of XML invoices, grouped by customer and by invoice, with JasperReports. The query in
 * {@code invoices.jrxml} joins two tables that OXQL infers from the files.
 */
public final class InvoiceReport {
  private InvoiceReport() {}

  public static void main(String[] arguments) throws SQLException, JRException, IOException {
    if (arguments.length != 2) {
      System.err.println("Usage: InvoiceReport FOLDER PDF");
      System.exit(2);
    }
    try (Connection connection = DriverManager.getConnection("jdbc:oxql:mem:");
        Statement statement = connection.createStatement();
        InputStream design = InvoiceReport.class.getResourceAsStream("invoices.jrxml")) {
      statement.execute("LOAD " + statement.enquoteLiteral(arguments[0]));
      JasperReport report = JasperCompileManager.compileReport(design);
      Map<String, Object> parameters = new HashMap<>(Map.of("REPORT_LOCALE", Locale.ENGLISH));
      JasperPrint pages = JasperFillManager.fillReport(report, parameters, connection);
      JasperExportManager.exportReportToPdfFile(pages, arguments[1]);
    }
  }
}
