package dev.samw.internal.estimation;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;

/// Where policies part from a common prefix: at `period`, and every `length` periods after it.
///
/// @param first the first period that is simulated
public record BranchPoint(int first, int horizon, int period, int length) implements Serializable {
  public int branchCount() {
    return (horizon - period - 1) / length + 1;
  }

  /// Returns the periods that one path takes for a number of `policies`.
  public long countSteps(int policies) {
    long prefix = period - first + (branchCount() - 1L) * length;
    return prefix + (long) policies * (horizon - period);
  }

  /// Writes the values of each branch consecutively, as [Simulator.Worker#simulateSegments] does.
  public void simulate(
      WorkerContext context,
      double[] prefix,
      double[] rows,
      int count,
      long path,
      int paths,
      double[] into) {
    if (branchCount() == 1) {
      context.worker().simulateBranch(prefix, period, rows, count, path, paths, into);
    } else {
      context.worker().simulateSegments(prefix, period, length, rows, count, path, paths, into);
    }
  }
}
