package dev.samw.internal.search.samw;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.policy.PolicyRows;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/// Takes one part through some more iterations. It works on a copy, so a batch that is cut short
/// leaves no trace, and where batches end has no effect on the result.
///
/// @param rows the part's policies
/// @param until the part's count of iterations afterwards
record IterationBatch(SamwSetup setup, PolicyRows rows, PartitionState start, long until)
    implements Round.Chunk<PartitionState> {
  @Override
  public PartitionState run(WorkerContext context) {
    return runOn(request -> request.run(context));
  }

  PartitionState runOn(Function<ValueRequest, double[]> simulator) {
    PartitionState part = start.copy();
    Reading reading = new Reading(part, simulator);
    double[] phi = new double[part.size()];
    while (part.iterations < until) {
      setup.rule().iterate(part, reading, phi);
    }
    return part;
  }

  /// Reads the simulator a block of iterations at a time, where the rule allows it.
  private final class Reading implements IterationRule.Simulation {
    private final PartitionState part;
    private final Function<ValueRequest, double[]> simulator;
    private final double sign = setup.rule().scale().sign();
    private double[] block = new double[0];
    private int length;
    private int next;

    Reading(PartitionState part, Function<ValueRequest, double[]> simulator) {
      this.part = part;
      this.simulator = simulator;
    }

    @Override
    public void simulateAll() {
      if (next == length) {
        // A rule that wants every policy after its first iteration wants them every time.
        length = part.iterations == 0 ? 1 : Math.toIntExact(until - part.iterations);
        block = read(rows, p -> p, length);
        next = 0;
      }
      for (int p = 0; p < part.size(); p++) {
        part.observe(p, sign * block[p * length + next]);
      }
      next++;
    }

    @Override
    public void simulateOnly(int... policies) {
      if (policies.length > 0) {
        double[] values = read(rows.select(policies), i -> policies[i], 1);
        for (int i = 0; i < policies.length; i++) {
          part.observe(policies[i], sign * values[i]);
        }
      }
    }

    private double[] read(PolicyRows chosen, IntUnaryOperator indexInPart, int paths) {
      long[] firstPaths = new long[setup.stride() == 0 ? 1 : chosen.size()];
      for (int i = 0; i < firstPaths.length; i++) {
        firstPaths[i] = setup.path(part.first + indexInPart.applyAsInt(i), part.iterations);
      }
      part.simulated += (long) chosen.size() * paths;
      return simulator.apply(new ValueRequest(chosen, firstPaths, paths));
    }
  }
}
