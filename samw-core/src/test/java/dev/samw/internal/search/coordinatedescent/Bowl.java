package dev.samw.internal.search.coordinatedescent;

import dev.samw.Goal;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Condition;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A black box whose cost is the squared distance of a row from a noisy aim. It throws if it is
/// handed a policy that is not in its set.
record Bowl(Kind kind, PolicySpace space, ImmutableDoubleArray aim, double noise)
    implements Simulator {
  /// Returns scalar parameters that run from 0 to `top`.
  static PolicySpace scalar(int count, int top, @Nullable Condition where) {
    List<Parameter> parameters =
        IntStream.range(0, count).mapToObj(i -> Parameter.scalar("x" + i, upTo(top))).toList();
    return new PolicySpace(parameters, 0, 1, where);
  }

  static ImmutableDoubleArray upTo(int top) {
    return ImmutableDoubleArray.of(IntStream.rangeClosed(0, top).asDoubleStream().toArray());
  }

  Task task() {
    return new Task(space, this, Goal.MINIMIZE);
  }

  @Override
  public int periods() {
    return 0;
  }

  @Override
  public Worker open(long seed) {
    long stream = Uniforms.streamKey(seed, "bowl");
    return (policies, count, firstPath, paths, values) -> {
      for (int p = 0; p < count; p++) {
        double[] row = new double[aim.size()];
        System.arraycopy(policies, p * row.length, row, 0, row.length);
        if (!space.isFeasible(ImmutableDoubleArray.of(row))) {
          throw new AssertionError("Not in the set: " + ImmutableDoubleArray.of(row));
        }
        for (int i = 0; i < paths; i++) {
          values[p * paths + i] = cost(row, Uniforms.pathKey(stream, firstPath + i));
        }
      }
    };
  }

  private double cost(double[] row, long path) {
    double cost = 0;
    for (int slot = 0; slot < row.length; slot++) {
      double miss = row[slot] - aim.get(slot) + noise * (Uniforms.uniform(path, slot) - 0.5);
      cost += miss * miss;
    }
    return cost;
  }
}
