package dev.samw.internal.diagnostic;

import dev.samw.Diagnostic;
import dev.samw.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/// A [Diagnostic] whose settings are not yet formatted for a front end.
///
/// ```java
/// throw DiagnosticMessage.of(Code.TOO_LARGE, "There are too many policies.")
///     .withRemedy("Use ", Message.setting("method", "sweep"), ".")
///     .toException();
/// ```
///
/// @param causeMessage the cause
/// @param remedyMessage the remedy
public record DiagnosticMessage(
    Code kind, @Nullable SourceLocation location, Message causeMessage, Message remedyMessage)
    implements Diagnostic {

  /// Returns a diagnostic with no remedy, whose `cause` is joined as by [Message#of].
  public static DiagnosticMessage of(Code kind, Object... cause) {
    return new DiagnosticMessage(kind, null, Message.of(cause), Message.EMPTY);
  }

  /// Returns the diagnostics that `exception` reports.
  public static List<DiagnosticMessage> listFrom(InvalidInputException exception) {
    return exception.diagnostics().stream()
        .map(d -> d instanceof DiagnosticMessage internal ? internal : of(Code.INVALID_INPUT, d))
        .toList();
  }

  /// Returns a copy with `remedy`, joined as by [Message#of].
  public DiagnosticMessage withRemedy(Object... remedy) {
    return new DiagnosticMessage(kind, location, causeMessage, Message.of(remedy));
  }

  public DiagnosticMessage at(SourceLocation location) {
    return new DiagnosticMessage(kind, location, causeMessage, remedyMessage);
  }

  /// Returns a copy whose cause starts with `prefix`.
  public DiagnosticMessage withPrefix(Object... prefix) {
    return new DiagnosticMessage(
        kind, location, Message.of(Message.of(prefix), causeMessage), remedyMessage);
  }

  public InvalidInputException toException() {
    return InvalidInputException.of(List.of(this), null);
  }

  public InvalidInputException toException(Throwable cause) {
    return InvalidInputException.of(List.of(this), cause);
  }

  /// Returns the complete text: the location, the cause, the remedy and any excerpt.
  public Message toMessage() {
    Message text =
        remedyMessage.parts().isEmpty()
            ? causeMessage
            : Message.of(causeMessage, " ", remedyMessage);
    if (location == null) {
      return text;
    }
    String excerpt = location.excerpt().isEmpty() ? "" : "\n" + location.excerpt();
    return Message.of(location.label(), ": ", text, excerpt);
  }

  @Override
  public String code() {
    return kind.label();
  }

  @Override
  public Optional<String> file() {
    return location == null ? Optional.empty() : Optional.of(location.file());
  }

  @Override
  public OptionalInt line() {
    return location == null || location.line() == 0
        ? OptionalInt.empty()
        : OptionalInt.of(location.line());
  }

  @Override
  public OptionalInt column() {
    return location == null || location.column() == 0
        ? OptionalInt.empty()
        : OptionalInt.of(location.column());
  }

  @Override
  public String cause() {
    return causeMessage.toString();
  }

  @Override
  public String remedy() {
    return remedyMessage.toString();
  }

  @Override
  public List<String> settings() {
    return Message.of(causeMessage, remedyMessage).settings();
  }

  @Override
  public String toString() {
    return toMessage().toString();
  }
}
