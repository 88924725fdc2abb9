package dev.samw.report.internal.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.samw.internal.number.Decimals;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/// Writes CSV, cell by cell, in which a user's text cannot become a spreadsheet's formula.
///
/// Text that starts like a formula gets an apostrophe in front. Text that starts like a number is
/// quoted, which is all that CSV can do to keep the zeros of `007`.
public final class CsvRowWriter {
  private static final String FORMULA_STARTS = "=+-@";

  private final CsvWriter csv;
  private final List<String> cells = new ArrayList<>();
  private final List<Boolean> quoted = new ArrayList<>();

  /// Starts a table with these column names. The caller flushes and closes the writer.
  public CsvRowWriter(Writer out, List<String> header) {
    QuoteStrategy quoting =
        new QuoteStrategy() {
          @Override
          public boolean quoteValue(int line, int column, String value) {
            return quoted.get(column);
          }
        };
    csv =
        CsvWriter.builder()
            .bufferSize(0)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(quoting)
            .build(out);
    header.forEach(this::addText);
    endRow();
  }

  public CsvRowWriter addText(String text) {
    String start = text.stripLeading();
    boolean formula = !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0;
    boolean word = text.isEmpty() || Character.isLetter(text.charAt(0));
    // Where the list separator is a semicolon, a spreadsheet would start a new cell there.
    boolean splits = text.indexOf(';') >= 0 || text.indexOf('\t') >= 0;
    return add(formula ? "'" + text : text, !word || splits);
  }

  /// Adds a number in full, or an empty cell where it is not finite.
  public CsvRowWriter addNumber(double number) {
    return add(Double.isFinite(number) ? Decimals.formatExact(number) : "", false);
  }

  public void endRow() {
    csv.writeRecord(cells);
    cells.clear();
    quoted.clear();
  }

  private CsvRowWriter add(String cell, boolean quote) {
    cells.add(cell);
    quoted.add(quote);
    return this;
  }
}
