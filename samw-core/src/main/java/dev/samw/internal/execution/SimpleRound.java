package dev.samw.internal.execution;

import java.io.Serializable;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/// A round defined by two functions of a chunk's index.
///
/// @param chunkFactory describes a chunk
/// @param merger takes a chunk's summary
public record SimpleRound<S extends Serializable>(
    long chunkCount,
    long simulationCount,
    IntFunction<Chunk<S>> chunkFactory,
    ObjIntConsumer<S> merger)
    implements Round<S> {

  /// Returns a round whose chunks simulate nothing, and write their results to shared memory. It
  /// can only run on this machine.
  public static Round<Boolean> inPlace(int chunks, ObjIntConsumer<WorkerContext> work) {
    return new SimpleRound<Boolean>(
        chunks,
        0,
        chunk ->
            context -> {
              work.accept(context, chunk);
              return true;
            },
        (done, chunk) -> {});
  }

  @Override
  public Chunk<S> createChunk(long index) {
    return chunkFactory.apply(Math.toIntExact(index));
  }

  @Override
  public void merge(long index, S summary) {
    merger.accept(summary, Math.toIntExact(index));
  }
}
