package dev.samw.internal.estimation;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.Arrays;

/// Simulates `policy` twice on the same paths, and returns whether the values repeat. Both run on
/// one worker, since two copies of a program may each start from the same fixed seed.
public record RepeatabilityCheck(ImmutableDoubleArray policy, long firstPath)
    implements Round.Chunk<Boolean> {
  public static final int PATHS = 2;

  @Override
  public Boolean run(WorkerContext context) {
    return Arrays.equals(simulate(context), simulate(context));
  }

  private double[] simulate(WorkerContext context) {
    double[] values = new double[PATHS];
    context.worker().simulate(policy.toArray(), 1, firstPath, PATHS, values);
    return values;
  }
}
