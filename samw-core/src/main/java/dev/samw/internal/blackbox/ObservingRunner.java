package dev.samw.internal.blackbox;

import dev.samw.internal.estimation.MeasurementRound;
import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.WorkerContext;
import java.io.Serializable;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/// Returns each chunk's [ChunkLog] with its summary, and adds it to `history` as the chunk is
/// merged. So the history does not depend on the number of threads, and works on a cluster.
record ObservingRunner(Runner runner, SimulationHistory history) implements Runner {
  /// The chunks of a measurement that are searched for tied values.
  private static final int TIE_CHUNKS = 64;

  @Override
  public <S extends Serializable> void run(Round<S> round, long firstChunk, BooleanSupplier stop) {
    runner.run(new LoggedRound<>(round, history, history.getExclusions()), firstChunk, stop);
    history.endRound();
  }

  @Override
  public int countUnmergedChunks() {
    return runner.countUnmergedChunks();
  }

  @Override
  public void close() {
    runner.close();
  }

  private record LoggedRound<S extends Serializable>(
      Round<S> round, SimulationHistory history, Map<Long, Long> exclusions)
      implements Round<LoggedSummary<S>> {
    @Override
    public long chunkCount() {
      return round.chunkCount();
    }

    @Override
    public long simulationCount() {
      return round.simulationCount();
    }

    @Override
    public Chunk<LoggedSummary<S>> createChunk(long index) {
      boolean isLogged = history.needsLog(index) || isTieChunk(index);
      return new LoggedChunk<>(round.createChunk(index), isLogged, exclusions);
    }

    @Override
    public void merge(long index, LoggedSummary<S> logged) {
      if (logged.log != null) {
        history.addChunk(logged.log, isTieChunk(index));
      } else {
        history.addUnloggedChunk(round.simulationCount() / round.chunkCount());
      }
      round.merge(index, logged.summary);
    }

    private boolean isTieChunk(long index) {
      return round instanceof MeasurementRound && index < TIE_CHUNKS;
    }
  }

  private record LoggedChunk<S extends Serializable>(
      Round.Chunk<S> chunk, boolean isLogged, Map<Long, Long> exclusions)
      implements Round.Chunk<LoggedSummary<S>> {
    @Override
    public LoggedSummary<S> run(WorkerContext context) {
      ChunkLog log = isLogged ? new ChunkLog() : null;
      ((ObservedSimulator.LoggingWorker) context.worker()).setLog(log, exclusions);
      return new LoggedSummary<>(chunk.run(context), log);
    }
  }

  private record LoggedSummary<S extends Serializable>(S summary, @Nullable ChunkLog log)
      implements Serializable {}
}
