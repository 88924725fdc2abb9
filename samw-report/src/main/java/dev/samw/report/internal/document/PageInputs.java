package dev.samw.report.internal.document;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.sensitivity.SensitivityResult;
import java.util.List;

/// What a page needs beyond the result.
///
/// @param command the words of the command line, or one element that holds a Python call
/// @param sensitivity the simulations behind the charts of one policy
public record PageInputs(
    SettingFormatter formatter, List<String> command, SensitivityResult sensitivity) {
  /// For a result that is not about one policy, and so has no sensitivity analysis.
  public PageInputs(SettingFormatter formatter, List<String> command) {
    this(formatter, command, SensitivityResult.none(List.of()));
  }

  /// Joins `parts` as [Message#of] does, and formats their settings.
  public String format(Object... parts) {
    return Message.of(parts).format(formatter);
  }
}
