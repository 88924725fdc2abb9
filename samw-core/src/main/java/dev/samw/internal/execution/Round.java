package dev.samw.internal.execution;

import java.io.Serializable;

/// Work that is cut into chunks, in a way that does not depend on the number of workers.
///
/// @param <S> the summary of one chunk
public interface Round<S extends Serializable> {
  long chunkCount();

  /// Describes a chunk. This is cheap, and is called from the thread that runs the round.
  Chunk<S> createChunk(long index);

  /// Returns about the number of simulations in the round, each of one policy on one path.
  long simulationCount();

  /// Takes a chunk's summary. Summaries come in the order of their chunks, on that same thread.
  void merge(long index, S summary);

  /// A part of a round, which may be sent to another machine.
  @FunctionalInterface
  interface Chunk<S> extends Serializable {
    S run(WorkerContext context);
  }
}
