package dev.samw.internal.diagnostic;

import java.io.Serializable;

/// The position of an error in a file.
///
/// @param label how a message opens, such as `model.yaml:3:7` or `sales.csv, line 3`
/// @param line counted from 1, or 0 for the entire file
/// @param column counted from 1, or 0 for the entire line
/// @param excerpt lines to show under the message, or nothing
public record SourceLocation(String label, String file, int line, int column, String excerpt)
    implements Serializable {

  /// Returns the location of an entire file.
  public static SourceLocation of(Object file) {
    return new SourceLocation(file.toString(), file.toString(), 0, 0, "");
  }
}
