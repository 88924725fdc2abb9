package dev.samw.table.internal.options;

import java.util.Locale;

/// Something that a file can leave open.
public enum TableSetting {
  SHEET,
  ENCODING,
  DECIMAL,
  DATE,
  DATE_FORMAT,
  BLANKS,
  GAPS;

  /// The key beside `file` and `column` in a model's `data`.
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
