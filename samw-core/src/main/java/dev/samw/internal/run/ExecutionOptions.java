package dev.samw.internal.run;

import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.execution.Runner;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/// How a run is observed, cancelled, executed and saved. No option changes a complete run's answer.
///
/// @param listener called on the solving thread, at most about ten times a second
/// @param cancelled polled from any thread. Interrupting the solving thread cancels too
/// @param runners where chunks run
/// @param checkpoint where progress is saved, and taken up from if it is there
public record ExecutionOptions(
    Consumer<RunProgress> listener,
    BooleanSupplier cancelled,
    Runner.Factory runners,
    @Nullable CheckpointFile checkpoint) {

  /// Unwatched, on this machine's threads.
  public static final ExecutionOptions NONE =
      new ExecutionOptions(progress -> {}, () -> false, Runner::local, null);

  public ExecutionOptions withListener(Consumer<RunProgress> listener) {
    return new ExecutionOptions(listener, cancelled, runners, checkpoint);
  }

  public ExecutionOptions withCancelled(BooleanSupplier cancelled) {
    return new ExecutionOptions(listener, cancelled, runners, checkpoint);
  }

  public ExecutionOptions withRunners(Runner.Factory runners) {
    return new ExecutionOptions(listener, cancelled, runners, checkpoint);
  }

  public ExecutionOptions withCheckpoint(CheckpointFile checkpoint) {
    return new ExecutionOptions(listener, cancelled, runners, checkpoint);
  }
}
