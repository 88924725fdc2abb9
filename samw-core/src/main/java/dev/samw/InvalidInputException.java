package dev.samw;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/// One or more errors in a model, a table or a setting. The message names the location, the cause
/// and the remedy of each, and can be shown to a person as it is.
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /// The errors, in the order of the message.
  private final List<Diagnostic> diagnostics;

  /// Reports an error.
  ///
  /// @param message the location, the cause and the remedy
  public InvalidInputException(String message) {
    super(message);
    diagnostics = List.of(DiagnosticMessage.of(Code.INVALID_INPUT, message));
  }

  /// Reports an error that another exception revealed.
  ///
  /// @param message the location, the cause and the remedy
  /// @param cause what revealed it
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
    diagnostics = List.of(DiagnosticMessage.of(Code.INVALID_INPUT, message));
  }

  private InvalidInputException(List<Diagnostic> diagnostics, @Nullable Throwable cause) {
    super(diagnostics.stream().map(Object::toString).collect(Collectors.joining("\n\n")), cause);
    this.diagnostics = diagnostics;
  }

  /// Reports some errors together.
  ///
  /// @param diagnostics at least one
  /// @param cause what revealed them, if an exception did
  /// @return the exception to throw
  public static InvalidInputException of(
      List<? extends Diagnostic> diagnostics, @Nullable Throwable cause) {
    return new InvalidInputException(List.<Diagnostic>copyOf(diagnostics), cause);
  }

  /// Gives the errors in parts that a program can read.
  ///
  /// @return each error, in the order of the message
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
