package dev.samw.report.internal.json;

import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.report.internal.format.JsonObject;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/// The JSON of `--json-errors`.
public final class DiagnosticJson {
  private DiagnosticJson() {}

  /// Returns a list with an object for each diagnostic, on one line.
  public static String toLine(List<DiagnosticMessage> diagnostics, SettingFormatter formatter) {
    return diagnostics.stream()
        .map(diagnostic -> encode(diagnostic, formatter).toLine())
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static JsonObject encode(DiagnosticMessage diagnostic, SettingFormatter formatter) {
    return new JsonObject()
        .put("code", diagnostic.code())
        .put("place", encodeLocation(diagnostic.location()))
        .put("cause", diagnostic.causeMessage().format(formatter))
        .put("remedy", diagnostic.remedyMessage().format(formatter))
        .put("settings", diagnostic.settings())
        .put("message", diagnostic.toMessage().format(formatter));
  }

  private static @Nullable JsonObject encodeLocation(@Nullable SourceLocation location) {
    return location == null
        ? null
        : new JsonObject()
            .put("file", location.file())
            .put("line", location.line() == 0 ? null : location.line())
            .put("column", location.column() == 0 ? null : location.column());
  }
}
