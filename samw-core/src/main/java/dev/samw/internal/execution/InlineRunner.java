package dev.samw.internal.execution;

import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.function.BooleanSupplier;

/// Runs chunks on the calling thread.
final class InlineRunner implements Runner {
  private final WorkerContext context;
  private BooleanSupplier stop = () -> false;

  InlineRunner(Simulator simulator, long seed) {
    context = new WorkerContext(simulator, seed, () -> stop.getAsBoolean());
  }

  @Override
  public <S extends Serializable> void run(Round<S> round, long firstChunk, BooleanSupplier stop) {
    this.stop = stop;
    for (long index = firstChunk; index < round.chunkCount(); index++) {
      context.throwIfCancelled();
      round.merge(index, round.createChunk(index).run(context));
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
