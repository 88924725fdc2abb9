package dev.samw.internal.run;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// Wraps a black box for a runner, and runs its first call one simulation at a time. A simulation
/// may take seconds and a chunk holds many, so a run can stop with no chunk merged. It then returns
/// the best policy of that call.
final class FirstCallObserver implements Simulator {
  private static final long serialVersionUID = 1;

  /// A call that has taken this long can be cancelled between its simulations.
  private static final long SLOW_CALL_NANOS = 1_000_000;

  private final Simulator delegate;
  private final int width;

  /// The factor from a value to a reward. It is 0 where one path's value cannot rank policies.
  private final double sign;

  private transient volatile @Nullable ImmutableDoubleArray bestPolicy;
  private double bestReward;

  FirstCallObserver(Task task) {
    delegate = task.simulator();
    width = task.space().width();
    sign = task.criteria().isUnconstrainedMean() ? task.sign() : 0;
  }

  /// Returns the best policy on one path, if any simulation has completed in this process.
  Optional<ImmutableDoubleArray> findBestPolicy() {
    return Optional.ofNullable(bestPolicy);
  }

  private synchronized void recordValue(double[] policy, double value) {
    if (bestPolicy == null || sign * value > bestReward) {
      bestPolicy = ImmutableDoubleArray.of(policy);
      bestReward = sign * value;
    }
  }

  @Override
  public Kind kind() {
    return delegate.kind();
  }

  @Override
  public int periods() {
    return delegate.periods();
  }

  @Override
  public Worker open(long seed) {
    return new ObservedWorker(delegate.open(seed));
  }

  private final class ObservedWorker implements ResponseWorker, Cancellable {
    private final Worker worker;
    private Runnable throwIfCancelled = () -> {};

    ObservedWorker(Worker worker) {
      this.worker = worker;
    }

    @Override
    public void simulateResponses(
        int responseCount,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      if (bestPolicy != null) {
        worker.simulateResponses(responseCount, policies, count, firstPath, paths, values);
        return;
      }
      long start = System.nanoTime();
      double[] responses = new double[1 + responseCount];
      for (int i = 0; i < paths; i++) {
        for (int p = 0; p < count; p++) {
          double[] row = Arrays.copyOfRange(policies, p * width, (p + 1) * width);
          if (System.nanoTime() - start > SLOW_CALL_NANOS) {
            throwIfCancelled.run();
          }
          worker.simulateResponses(responseCount, row, 1, firstPath + i, 1, responses);
          if (i == 0 && Double.isFinite(responses[0])) {
            recordValue(row, responses[0]);
          }
          for (int response = 0; response <= responseCount; response++) {
            values[(response * count + p) * paths + i] = responses[response];
          }
        }
      }
    }

    @Override
    public void setCancellationCheck(Runnable throwIfCancelled) {
      this.throwIfCancelled = throwIfCancelled;
      if (worker instanceof Cancellable cancellable) {
        cancellable.setCancellationCheck(throwIfCancelled);
      }
    }

    @Override
    public void writeWeights(long firstPath, int paths, double[] into, int offset) {
      worker.writeWeights(firstPath, paths, into, offset);
    }

    @Override
    public void close() {
      worker.close();
    }
  }
}
