package dev.samw;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.io.Serializable;
import java.util.List;

/// One value of a discrete random variable, with its probability.
///
/// @param value what happens
/// @param probability from 0 to 1
/// @param <T> the kind of thing
public record Outcome<T>(T value, double probability) implements Serializable {
  /// Rejects a probability outside [0, 1].
  public Outcome {
    if (!(probability >= 0 && probability <= 1)) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL, "The outcome ", value, " has the probability ", probability, ".")
          .withRemedy("Give one from 0 to 1.")
          .toException();
    }
  }

  /// Returns outcomes that are all as likely. A list of one value makes it certain.
  public static <T> List<Outcome<T>> equallyLikely(List<? extends T> values) {
    return values.stream().map(value -> new Outcome<T>(value, 1.0 / values.size())).toList();
  }
}
