package dev.samw.table.internal.cell;

import dev.samw.internal.diagnostic.SourceLocation;
import java.util.function.Predicate;

/// A text file or a sheet, which can be read from its start any number of times.
public interface RowSource {
  /// The file, and the sheet if there is one.
  SourceLocation location();

  /// A row.
  SourceLocation location(int line);

  /// Hands over each row that is not empty, until the reader returns false.
  void read(Predicate<Row> reader);

  /// The text file or sheet that the rows come from.
  default RowSource origin() {
    return this;
  }
}
