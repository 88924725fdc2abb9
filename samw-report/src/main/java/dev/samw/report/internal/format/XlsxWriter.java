package dev.samw.report.internal.format;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.file.AtomicFile;
import dev.samw.internal.number.Decimals;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/// Saves tables as a workbook. No other class touches the library, so it loads only here.
final class XlsxWriter {
  /// The size limits of a sheet in Excel.
  private static final int MAX_ROWS = 1_048_576;

  private static final int MAX_COLUMNS = 16_384;
  private static final int MAX_CELL_LENGTH = 32_767;

  /// The widths of a column, in characters.
  private static final int MIN_COLUMN_WIDTH = 10;

  private static final int MAX_COLUMN_WIDTH = 60;

  /// What a spreadsheet would take for the code of a character.
  private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private XlsxWriter() {}

  static void save(Path file, List<OutputTable> tables) {
    if (tables.stream()
        .anyMatch(
            table -> table.rows().size() >= MAX_ROWS || table.headings().size() > MAX_COLUMNS)) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "a sheet holds at most ",
              Decimals.formatCount(MAX_ROWS),
              " rows and ",
              Decimals.formatCount(MAX_COLUMNS),
              " columns.")
          .withRemedy("End the name in .csv.")
          .at(SourceLocation.of(file))
          .toException();
    }
    AtomicFile.write(
        file,
        out -> {
          try (Workbook book = new Workbook(out, WorkbookOrigin.APPLICATION, null)) {
            tables.forEach(table -> write(table, book.newWorksheet(table.title())));
          }
        });
  }

  private static void write(OutputTable table, Worksheet sheet) {
    int[] widths = new int[table.headings().size()];
    for (int row = 0; row <= table.rows().size(); row++) {
      List<? extends @Nullable Object> cells =
          row == 0 ? table.headings() : table.rows().get(row - 1);
      for (int column = 0; column < cells.size(); column++) {
        Object cell = cells.get(column);
        if (cell instanceof Number number) {
          if (Double.isFinite(number.doubleValue())) {
            sheet.value(row, column, Decimals.toDecimal(number.doubleValue()));
          }
        } else if (cell != null && !cell.toString().isEmpty()) {
          String text = cell.toString();
          sheet.value(
              row,
              column,
              ESCAPE
                  .matcher(text.substring(0, Math.min(text.length(), MAX_CELL_LENGTH)))
                  .replaceAll("_x005F_"));
          widths[column] = Math.max(widths[column], text.length());
        }
      }
    }
    for (int column = 0; column < widths.length; column++) {
      sheet.style(0, column).bold().set();
      sheet.width(
          column, Math.max(MIN_COLUMN_WIDTH, Math.min(MAX_COLUMN_WIDTH, widths[column] + 2)));
    }
    sheet.freezePane(0, 1);
  }
}
