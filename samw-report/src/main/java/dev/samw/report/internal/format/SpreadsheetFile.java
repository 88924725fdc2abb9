package dev.samw.report.internal.format;

import dev.samw.internal.file.AtomicFile;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// Saves tables for a spreadsheet, atomically. No text in them is ever taken for a formula.
public final class SpreadsheetFile {
  /// The formats, by the endings that choose them. The first is the default.
  public static final List<String> FORMATS = List.of("csv", "xlsx");

  private SpreadsheetFile() {}

  /// Replaces a file with one table. A cell is text, a number, or null where it is empty.
  public static void write(Path file, List<String> headings, List<List<@Nullable Object>> rows) {
    write(file, List.of(new OutputTable("Results", headings, rows)));
  }

  /// Replaces a file with a sheet for each table, or as CSV with the last table alone.
  public static void write(Path file, List<OutputTable> tables) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      XlsxWriter.save(file, tables);
    } else {
      AtomicFile.writeText(file, out -> writeCsv(tables.getLast(), out));
    }
  }

  private static void writeCsv(OutputTable table, Writer out) {
    var csv = new CsvRowWriter(out, table.headings());
    for (List<@Nullable Object> row : table.rows()) {
      for (Object cell : row) {
        if (cell instanceof Number number) {
          csv.addNumber(number.doubleValue());
        } else {
          csv.addText(Objects.toString(cell, ""));
        }
      }
      csv.endRow();
    }
  }
}
