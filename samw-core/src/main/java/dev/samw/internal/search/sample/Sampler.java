package dev.samw.internal.search.sample;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.estimation.BatchMeansRound;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.ConstraintBackoff;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Task;
import dev.samw.internal.run.Run;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/// Simulates points for a search, and keeps a log of the outcomes as its checkpoint. The search is
/// a function of the seed and those outcomes, so on resuming it retraces its steps from the log,
/// with no simulation, up to where it had stopped.
public final class Sampler {
  /// In doubles. What a longer log would hold is simulated again on resuming.
  private static final int MAX_LOGGED_VALUES = 1 << 22;

  /// The minimum paths of a round with an outcome other than a mean, and the minimum in its tail.
  private static final int MIN_OUTCOME_PATHS = 8;

  private static final double MIN_TAIL_PATHS = 3;

  /// The number of events of a chance constraint that a round should expect.
  private static final double MIN_EXPECTED_EVENTS = 1;

  /// About one weighted path in a hundred has a rare event at a weight that counts.
  private static final int MIN_WEIGHTED_ROUND_PATHS = 512;

  /// One round.
  ///
  /// @param request a hash of its policies and paths
  private record Logged(long request, ImmutableDoubleArray means) {}

  private final Run run;
  private final UnaryOperator<double[]> toRow;
  private final ConstraintViolations violations;
  private List<Logged> log = new ArrayList<>();
  private int rounds;
  private long logged;
  private long spent;

  /// Takes the way from a search's point to a policy's row.
  public Sampler(Run run, UnaryOperator<double[]> toRow) {
    this.run = run;
    this.toRow = toRow;
    violations = new ConstraintViolations(run.task());
  }

  /// Returns the responses of a sample: the cost, and one for each constraint.
  public int responseCount() {
    return violations.responseCount();
  }

  /// Sets the back-off by which the constraints are tightened.
  public void setBackoff(ConstraintBackoff backoff) {
    violations.setBackoff(backoff);
  }

  /// Returns the distance by which `constraint` is tightened.
  public double backoffDistance(int constraint) {
    return violations.backoffDistance(constraint);
  }

  /// Returns the simulations so far.
  public long spent() {
    return spent;
  }

  /// Returns the minimum paths of a round. A compiled model does a block for the cost of one.
  public long minPaths() {
    boolean compiled = run.task().simulator().kind() == Simulator.Kind.COMPILED;
    long block = compiled && run.settings().find(Setting.BUDGET).isEmpty() ? Simulator.BLOCK : 1;
    return Math.max(block, minPaths(run.task()));
  }

  /// Returns the minimum number of paths on which the criteria of `task` can be estimated.
  public static long minPaths(Task task) {
    return Math.max(
        minPaths(task.criteria()), task.simulator().isWeighted() ? MIN_WEIGHTED_ROUND_PATHS : 1);
  }

  /// Returns the minimum number of paths on which `criteria` can be estimated.
  private static long minPaths(Criteria criteria) {
    double min = 1;
    for (Estimand estimand : criteria.searchedEstimands()) {
      if (!(estimand instanceof Estimand.Mean)) {
        min = Math.max(min, Math.max(MIN_OUTCOME_PATHS, MIN_TAIL_PATHS / estimand.tailFraction()));
      }
    }
    for (Constraint constraint : criteria.constraints()) {
      double probability = Math.min(constraint.bound(), 1 - constraint.bound());
      min =
          constraint.isChanceConstraint() && probability > 0
              ? Math.max(min, MIN_EXPECTED_EVENTS / probability)
              : min;
    }
    return (long) min;
  }

  /// Simulates `points` on unused paths: `paths` or a few less, and at least one.
  public Sample sample(List<double[]> points, long paths) {
    long rounded = BatchMeansRound.roundToEqualBatches(paths);
    return simulate(points, run.reservePaths(rounded), rounded, true);
  }

  /// Returns a sample with more points on the same paths.
  public Sample extend(Sample sample, List<double[]> points) {
    return points.isEmpty()
        ? sample
        : sample.concat(simulate(points, sample.firstPath, sample.paths(), false));
  }

  private Sample simulate(List<double[]> points, long firstPath, long paths, boolean independent) {
    List<ImmutableDoubleArray> rows =
        points.stream().map(point -> ImmutableDoubleArray.of(toRow.apply(point))).toList();
    long request = Uniforms.bits(Uniforms.pathKey(rows.hashCode(), firstPath), paths);
    if (rounds < log.size() && log.get(rounds).request() != request) {
      // Another release made the log, and took another way from here.
      log = new ArrayList<>(log.subList(0, rounds));
    }
    double[] means;
    if (rounds < log.size()) {
      run.throwIfStopped();
      means = log.get(rounds).means().toArray();
      run.count(rows.size() * Tiling.limitPaths(run.task(), paths));
    } else {
      var round = new BatchMeansRound(run.task(), PolicyRows.of(rows), firstPath, paths);
      run.accumulate(round);
      means = round.means();
      if (rounds == log.size() && logged + means.length <= MAX_LOGGED_VALUES) {
        log.add(new Logged(request, ImmutableDoubleArray.of(means)));
      }
    }
    rounds++;
    logged += means.length;
    spent += rows.size() * paths;
    return violations.createSample(points, firstPath, paths, means, independent);
  }

  public void save(StateWriter out) {
    out.writeList(
        log,
        round -> {
          out.writeLong(round.request());
          out.writeArray(round.means());
        });
  }

  public void restore(StateReader in) {
    log = in.readList(() -> new Logged(in.readLong(), in.readArray()));
  }
}
