package dev.samw.spark.internal;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.Round.Chunk;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.spark.internal.SparkTask.Report;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/// One round on the executors, as a series of jobs with a task for each core. The first wave
/// measures the chunks, and each later one is sized by the last that came back.
final class JobSequence<S extends Serializable> {
  /// While one wave waits for its slowest task or is merged, the other keeps the cores busy.
  private static final int CONCURRENT_WAVES = 2;

  private record Wave<S>(Future<List<SerializedValue<Report<S>>>> job, long bytesSent) {}

  private final SparkJobs jobs;
  private final Broadcasts broadcasts;
  private final Runner driver;
  private final Round<S> round;
  private final BooleanSupplier stop;
  private final Deque<Wave<S>> inFlight = new ArrayDeque<>();
  private long sent;
  private long merged;

  JobSequence(
      SparkJobs jobs, Broadcasts broadcasts, Runner driver, Round<S> round, BooleanSupplier stop) {
    this.jobs = jobs;
    this.broadcasts = broadcasts;
    this.driver = driver;
    this.round = round;
    this.stop = stop;
  }

  /// Runs and merges the chunks from `firstChunk` on, and returns what the last wave cost.
  ChunkCost run(long firstChunk, long seed) {
    sent = firstChunk;
    merged = firstChunk;
    ChunkCost cost = ChunkCost.UNKNOWN;
    try {
      while (merged < round.chunkCount()) {
        while (sent < round.chunkCount()
            && inFlight.size() < (cost.chunks() == 0 ? 1 : CONCURRENT_WAVES)) {
          inFlight.add(send(cost, seed));
        }
        cost = receive(inFlight.element());
        inFlight.remove();
      }
      return cost;
    } finally {
      inFlight.forEach(wave -> jobs.cancel(wave.job()));
      broadcasts.endRound();
    }
  }

  private Wave<S> send(ChunkCost cost, long seed) {
    int cores = jobs.cores();
    long chunks =
        cost.nextWaveSize(round.chunkCount() - sent, cores, Runtime.getRuntime().maxMemory());
    long tasks = Math.min(cores, chunks);
    List<SerializedValue<List<Chunk<S>>>> work = new ArrayList<>();
    for (long task = 0; task < tasks; task++) {
      checkStop();
      var indices = LongStream.range(chunks * task / tasks, chunks * (task + 1) / tasks);
      work.add(broadcasts.serialize(indices.mapToObj(i -> round.createChunk(sent + i)).toList()));
    }
    sent += chunks;
    return new Wave<>(
        jobs.start(work, new SparkTask<>(broadcasts.simulator(), seed)),
        work.stream().mapToLong(SerializedValue::size).sum());
  }

  private ChunkCost receive(Wave<S> wave) {
    ChunkCost cost = new ChunkCost(0, 0, wave.bytesSent());
    for (SerializedValue<Report<S>> serialized : jobs.await(wave.job(), stop)) {
      Report<S> report = serialized.deserialize();
      List<S> summaries = report.summaries();
      for (S summary : summaries) {
        checkStop();
        round.merge(merged++, summary);
      }
      if (report.failure() != null) {
        throw rerunOnDriver(round.createChunk(merged), report.failure());
      }
      cost = cost.plus(new ChunkCost(summaries.size(), report.nanos(), serialized.size()));
    }
    return cost;
  }

  /// Runs a failed chunk on the driver, where it throws exactly what a local run would.
  private RuntimeException rerunOnDriver(Chunk<S> chunk, String failure) {
    driver.run(new SimpleRound<S>(1, 0, index -> chunk, (summary, index) -> {}), 0, stop);
    return SparkJobs.failure(
        "A simulation failed on an executor, though it works on the driver: " + failure, null);
  }

  private void checkStop() {
    if (stop.getAsBoolean()) {
      throw new RunStoppedException();
    }
  }
}
