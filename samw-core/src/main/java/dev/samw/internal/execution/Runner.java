package dev.samw.internal.execution;

import dev.samw.internal.simulator.NullSimulator;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.function.BooleanSupplier;

/// Runs the chunks of one run's rounds: on this thread, on several, or on a cluster.
public interface Runner extends AutoCloseable {
  /// Runs the chunks from `firstChunk` on, and merges each in order. Only a bounded number of
  /// summaries wait to be merged. If chunks fail, this throws what the first of them threw.
  ///
  /// @param stop polled on the calling thread, before each merge and several times a second
  /// @throws RunStoppedException once `stop` is true. The runner can still be used
  <S extends Serializable> void run(Round<S> round, long firstChunk, BooleanSupplier stop);

  /// Returns how many chunks are finished but not yet merged, where that is known.
  default int countUnmergedChunks() {
    return 0;
  }

  /// Closes the workers, and returns once no thread is left.
  @Override
  void close();

  /// Returns a runner on this machine.
  static Runner local(Simulator simulator, long seed, int threads) {
    // A silent program would block the calling thread, which must stay free to notice a stop.
    return threads == 1 && simulator.kind() != Simulator.Kind.PROGRAM
        ? new InlineRunner(simulator, seed)
        : new ThreadRunner(simulator, seed, threads);
  }

  /// Returns a runner on this machine for rounds that use no simulator.
  static Runner local(int threads) {
    return local(new NullSimulator(0), 0, threads);
  }

  /// Opens a runner for a run.
  @FunctionalInterface
  interface Factory {
    Runner open(Simulator simulator, long seed, int threads);
  }
}
