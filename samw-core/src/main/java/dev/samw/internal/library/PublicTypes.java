package dev.samw.internal.library;

import dev.samw.Ending;
import dev.samw.InvalidInputException;
import dev.samw.Progress;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.RunProgress;
import java.time.Duration;

/// Converts between what the engine holds and the types of the public API.
public final class PublicTypes {
  private PublicTypes() {}

  public static Ending toEnding(StopReason stop) {
    return switch (stop) {
      case DONE -> Ending.DONE;
      case TIME -> Ending.TIME_LIMIT;
      case INTERRUPT -> Ending.CANCELLED;
    };
  }

  public static Progress toProgress(RunProgress progress) {
    return new Progress(
        progress.notice() == null ? progress.stage() : progress.notice().toString(),
        progress.policies(),
        progress.fraction(),
        progress.work().paths(),
        Duration.ofNanos(Math.round(progress.work().seconds() * 1e9)));
  }

  /// Returns the inside of an object of a public interface that only this library implements.
  public static <T> T unwrap(Object instance, Class<T> inside) {
    if (!inside.isInstance(instance)) {
      throw foreignImplementation(instance);
    }
    return inside.cast(instance);
  }

  static InvalidInputException foreignImplementation(Object instance) {
    return DiagnosticMessage.of(
            Code.INVALID_MODEL,
            instance.getClass().getName(),
            " implements an interface that only samw may.")
        .withRemedy("Use that interface's factory methods.")
        .toException();
  }
}
