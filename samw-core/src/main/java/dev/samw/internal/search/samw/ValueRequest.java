package dev.samw.internal.search.samw;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.run.Run;
import java.util.Arrays;

/// Asks for the value of policy `p` on its `i`th path, at `p * paths + i`.
///
/// @param firstPaths where each policy's paths begin, or a single entry where they are common
@SuppressWarnings("ArrayRecordComponent") // It is passed on, and never compared.
record ValueRequest(PolicyRows rows, long[] firstPaths, int paths)
    implements Round.Chunk<double[]> {
  /// Enough policies to share the cost of a path's draws.
  private static final int POLICIES_PER_CALL = 1024;

  private static final int CHUNKS = 64;

  /// Answers on one thread.
  @Override
  public double[] run(WorkerContext context) {
    double[] values = new double[rows.size() * paths];
    int max = Math.min(rows.size(), hasCommonPaths() ? POLICIES_PER_CALL : 1);
    double[] policies = context.rowBuffer(max * rows.width());
    double[] some = context.valueBuffer(max * paths);
    for (int p = 0; p < rows.size(); p += max) {
      context.throwIfCancelled();
      int count = Math.min(max, rows.size() - p);
      rows.copyAll(p, count, policies);
      context.worker().simulate(policies, count, firstPaths[hasCommonPaths() ? 0 : p], paths, some);
      System.arraycopy(some, 0, values, p * paths, count * paths);
    }
    return values;
  }

  /// Answers on all of a run's workers, and counts the work.
  double[] runInParallel(Run run) {
    if (hasCommonPaths()) {
      return run.simulateValues(rows, firstPaths[0], paths);
    }
    double[] values = new double[rows.size() * paths];
    int each = Math.ceilDiv(rows.size(), CHUNKS);
    run.execute(
        new SimpleRound<>(
            Math.ceilDiv(rows.size(), each),
            values.length,
            chunk -> slice(chunk * each, Math.min(rows.size(), (chunk + 1) * each)),
            (some, chunk) -> System.arraycopy(some, 0, values, chunk * each * paths, some.length)));
    run.count(values.length);
    return values;
  }

  private ValueRequest slice(int from, int to) {
    return new ValueRequest(
        rows.slice(from, to - from), Arrays.copyOfRange(firstPaths, from, to), paths);
  }

  private boolean hasCommonPaths() {
    return firstPaths.length == 1;
  }
}
