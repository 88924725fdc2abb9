package dev.samw.app.internal.input;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;

/// Text that is not a value of the expected type. The catcher knows which setting it belongs to.
public final class InvalidValueException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public InvalidValueException(String text, String reason) {
    super("'" + text + "' " + reason + ".");
  }

  InvalidInputException toInputError(Message setting) {
    return DiagnosticMessage.of(Code.INVALID_SETTING, setting, ": " + getMessage())
        .toException(this);
  }
}
