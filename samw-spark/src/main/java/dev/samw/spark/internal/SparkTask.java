package dev.samw.spark.internal;

import dev.samw.internal.execution.Round.Chunk;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/// What one Spark task does: some neighbouring chunks of a round, in order, with one worker.
record SparkTask<S>(Broadcast<SerializedValue<Simulator>> simulator, long seed)
    implements Function<SerializedValue<List<Chunk<S>>>, SerializedValue<SparkTask.Report<S>>> {

  /// What a task sends back.
  ///
  /// @param summaries one for each chunk, up to the first that failed
  /// @param nanos how long the chunks took
  /// @param failure what that chunk threw, in words, since an exception may not be serialisable
  record Report<S>(List<S> summaries, long nanos, @Nullable String failure)
      implements Serializable {}

  @Override
  public SerializedValue<Report<S>> call(SerializedValue<List<Chunk<S>>> work) {
    TaskContext task = TaskContext.get();
    List<Chunk<S>> chunks = work.deserialize();
    List<S> summaries = new ArrayList<>();
    String failure = null;
    try (var context =
        new WorkerContext(simulator.value().deserialize(), seed, task::isInterrupted)) {
      long start = System.nanoTime();
      try {
        for (Chunk<S> chunk : chunks) {
          context.throwIfCancelled();
          summaries.add(chunk.run(context));
        }
      } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
        task.killTaskIfInterrupted();
        // Spark would run a task that throws three more times, to the same end.
        failure = e.getCause() == null ? e.toString() : e + " Its cause: " + e.getCause();
      }
      return SerializedValue.of(new Report<>(summaries, System.nanoTime() - start, failure));
    }
  }
}
