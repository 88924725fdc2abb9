package dev.samw.table.internal.workbook;

import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.cell.RowSource;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;

/// A sheet of a workbook in any format.
///
/// @param rows hands over the rows as [#read] does
public record Sheet(
    Path file, int index, String title, boolean visible, Consumer<Predicate<Row>> rows)
    implements RowSource {
  @Override
  public SourceLocation location() {
    return new SourceLocation(file + ", sheet " + quote(title), file.toString(), 0, 0, "");
  }

  @Override
  public SourceLocation location(int line) {
    return new SourceLocation(location().label() + ", row " + line, file.toString(), line, 0, "");
  }

  @Override
  public void read(Predicate<Row> reader) {
    rows.accept(reader);
  }

  static InvalidInputException createCorruptionError(Path file, Exception cause) {
    return DiagnosticMessage.of(
            Code.UNREADABLE_FILE, "the file is damaged, or is no xlsx, xls or ods workbook.")
        .withRemedy("Open it in a spreadsheet and save it as xlsx or CSV.")
        .at(SourceLocation.of(file))
        .toException(cause);
  }
}
