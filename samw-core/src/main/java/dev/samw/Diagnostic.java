package dev.samw;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/// One error, in parts that a program can read. Its `toString` is the complete message. The codes
/// stay the same from release to release, and the sentences may change.
public interface Diagnostic extends Serializable {
  /// Returns the kind of error, such as `unknown-name` or `invalid-setting`.
  String code();

  /// Returns the file that holds the error, as the user named it.
  Optional<String> file();

  /// Returns the line of that file, or the row of a sheet, counted from 1.
  OptionalInt line();

  /// Returns the column in that line, counted from 1.
  OptionalInt column();

  /// Returns what is wrong.
  String cause();

  /// Returns what to do about it, which is empty where nothing can be advised.
  String remedy();

  /// Returns the settings that the cause and the remedy name, such as `first-paths`.
  List<String> settings();
}
