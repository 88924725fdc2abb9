package dev.samw.internal.library;

import dev.samw.SimulationException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.PathId;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.FailureSkipping;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// Calls the user's code once for each policy and path, and says where it failed.
record JavaSimulator<P>(
    PolicyCodec<P> codec, int periods, int responseCount, Valuation<P> valuation)
    implements Simulator {

  /// What a policy is worth on a path.
  interface Value<P> extends Serializable {
    double of(P policy, PathId pathId) throws Exception;
  }

  /// The value and the responses of a policy on a path.
  interface Valuation<P> extends Serializable {
    /// Writes them, and returns what is wrong with them, if anything.
    @Nullable String write(P policy, PathId pathId, double[] responses) throws Exception;
  }

  /// Returns a simulator that gives only a value.
  static <P> JavaSimulator<P> of(PolicyCodec<P> codec, int periods, Value<P> value) {
    return new JavaSimulator<>(
        codec,
        periods,
        0,
        (policy, pathId, responses) -> {
          responses[0] = value.of(policy, pathId);
          return Double.isFinite(responses[0]) ? null : "returned " + responses[0];
        });
  }

  @Override
  public Kind kind() {
    return Kind.JAVA;
  }

  @Override
  public Worker open(long seed) {
    return new Caller(seed);
  }

  private void run(P policy, long seed, long path, double[] responses) {
    String wrong;
    try {
      wrong = valuation.write(policy, new PathId(seed, path), responses);
    } catch (Exception | AssertionError | StackOverflowError e) {
      if (e instanceof InterruptedException) {
        // The run sees this, and ends as cancelled and not as failed.
        Thread.currentThread().interrupt();
      }
      throw new SimulationException("threw " + e, policy, seed, path, e);
    }
    if (wrong != null) {
      throw new SimulationException(wrong, policy, seed, path, null);
    }
  }

  private final class Caller implements ResponseWorker, Cancellable, FailureSkipping {
    /// Beside a simulation that takes this long, a look at the run's clock costs nothing.
    private static final long SLOW_NANOS = 20_000;

    private final int width = codec.space().width();
    private final double[] written = new double[1 + responseCount];
    private final long seed;
    private Runnable cancellationCheck = () -> {};

    private boolean skipsFailures;

    Caller(long seed) {
      this.seed = seed;
    }

    @Override
    public void skipFailures() {
      skipsFailures = true;
    }

    @Override
    public void setCancellationCheck(Runnable cancellationCheck) {
      this.cancellationCheck = cancellationCheck;
    }

    @Override
    public void simulateResponses(
        int requested, double[] rows, int count, long firstPath, int paths, double[] values) {
      long start = System.nanoTime();
      boolean slow = false;
      for (int p = 0; p < count; p++) {
        P policy =
            codec.policy(
                ImmutableDoubleArray.of(Arrays.copyOfRange(rows, p * width, (p + 1) * width)));
        for (int i = 0; i < paths; i++) {
          if (slow) {
            cancellationCheck.run();
          }
          try {
            run(policy, seed, firstPath + i, written);
          } catch (SimulationException e) {
            if (!skipsFailures || Thread.currentThread().isInterrupted()) {
              throw e;
            }
            written[0] = Double.NaN;
          }
          for (int response = 0; response <= requested; response++) {
            values[(response * count + p) * paths + i] = written[response];
          }
          slow |= p == 0 && i == 0 && System.nanoTime() - start > SLOW_NANOS;
        }
      }
    }
  }
}
