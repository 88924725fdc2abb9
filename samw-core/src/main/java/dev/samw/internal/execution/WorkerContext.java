package dev.samw.internal.execution;

import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/// The state of one thread for the length of a run: its worker, and scratch buffers for chunks.
public final class WorkerContext implements AutoCloseable {
  private final Simulator simulator;
  private final long seed;
  private final BooleanSupplier cancelled;
  private Simulator.@Nullable Worker worker;
  private double[] rows = new double[0];
  private double[] values = new double[0];
  private double[] batch = new double[0];

  /// Makes a context whose chunks give up once `abandoned` is true.
  public WorkerContext(Simulator simulator, long seed, BooleanSupplier abandoned) {
    this.simulator = simulator;
    this.seed = seed;
    this.cancelled = abandoned;
  }

  /// Returns the worker, which is opened on first use.
  public Simulator.Worker worker() {
    if (worker == null) {
      worker = simulator.open(seed);
      if (worker instanceof Cancellable stoppable) {
        stoppable.setCancellationCheck(this::throwIfCancelled);
      }
    }
    return worker;
  }

  /// Returns an array of at least this length, for policies. It holds leftovers.
  public double[] rowBuffer(int length) {
    if (rows.length < length) {
      rows = new double[length];
    }
    return rows;
  }

  /// Returns another such array, for values.
  public double[] valueBuffer(int length) {
    if (values.length < length) {
      values = new double[length];
    }
    return values;
  }

  /// Returns a third, for the values of several calls.
  public double[] batchBuffer(int length) {
    if (batch.length < length) {
      batch = new double[length];
    }
    return batch;
  }

  /// Throws [RunStoppedException] if the chunk is cancelled. A long chunk calls it periodically.
  public void throwIfCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new RunStoppedException();
    }
  }

  @Override
  public void close() {
    if (worker != null) {
      worker.close();
    }
  }
}
