package dev.samw.model.internal.source;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;

/// An error at a span of a model. The stage that catches it recovers at the next entry.
public final class ModelErrorException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final Span span;
  private final DiagnosticMessage diagnostic;

  /// Takes a `diagnostic` that has no location yet.
  public ModelErrorException(Span span, DiagnosticMessage diagnostic) {
    super(diagnostic.toString(), null, false, false);
    this.span = span;
    this.diagnostic = diagnostic;
  }

  /// Reports a rule that the model breaks.
  public ModelErrorException(Span span, String cause, String remedy) {
    this(span, describeInvalid(cause, remedy));
  }

  public static DiagnosticMessage describeInvalid(String cause, String remedy) {
    return DiagnosticMessage.of(Code.INVALID_MODEL, cause).withRemedy(remedy);
  }

  public static DiagnosticMessage describeUnknown(String cause, String remedy) {
    return DiagnosticMessage.of(Code.UNKNOWN_NAME, cause).withRemedy(remedy);
  }

  public static ModelErrorException unknownName(Span span, String cause, String remedy) {
    return new ModelErrorException(span, describeUnknown(cause, remedy));
  }

  public static ModelErrorException syntax(Span span, String cause, String remedy) {
    return new ModelErrorException(
        span, DiagnosticMessage.of(Code.SYNTAX, cause).withRemedy(remedy));
  }

  /// Reports a value that is undefined or out of bounds.
  public static ModelErrorException undefined(Span span, String cause, String remedy) {
    return new ModelErrorException(
        span, DiagnosticMessage.of(Code.UNDEFINED_VALUE, cause).withRemedy(remedy));
  }

  /// Reports input that is past one of the [ModelLimits].
  public static ModelErrorException tooLarge(Span span, String cause, String remedy) {
    return new ModelErrorException(
        span, DiagnosticMessage.of(Code.TOO_LARGE, cause).withRemedy(remedy));
  }

  /// Names `limit` after `comparison`, a clause such as "this has more indices than".
  public static ModelErrorException overLimit(
      Span span, String comparison, int limit, String remedy) {
    return tooLarge(
        span, comparison + " the limit of " + Decimals.formatCount(limit) + ".", remedy);
  }

  public Span span() {
    return span;
  }

  public DiagnosticMessage diagnostic() {
    return diagnostic;
  }
}
