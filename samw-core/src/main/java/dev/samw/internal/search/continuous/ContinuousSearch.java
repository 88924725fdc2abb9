package dev.samw.internal.search.continuous;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.ConstraintBackoff;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.run.SimulationBudget;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import dev.samw.internal.search.sample.StartingPoints;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.PairedDifference;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Searches real ranges, and any set on a budget, in [passes][SearchPass] that grow until they gain
/// nothing or the budget is spent. It is one long step, whose checkpoint is its [Sampler]'s log.
public final class ContinuousSearch implements Search {
  private static final int GROWTH = 4;

  /// The first pass's paths for each probe, and its minimum work for each kind of simulator.
  private static final int FIRST_PATHS = 40;

  private static final long FIRST_REQUESTS = 500;
  private static final long FIRST_CALLS = 5000;
  private static final long FIRST_PERIODS = 2_000_000;

  /// A budget of up to about this number of simulations is spent in one pass.
  private static final long SINGLE_PASS_BUDGET = 10_000;

  /// A set is screened exhaustively if the budget gives each policy this number of paths.
  private static final int PATHS_TO_SCREEN_ALL = 16;

  private static final int MAX_EXHAUSTIVE_SCREEN = 1 << 16;

  /// A pass gains nothing if its gain is shown to be below this fraction of the tolerance.
  private static final double NEGLIGIBLE_GAIN = 0.05;

  private static final int IDLE_TO_STOP = 2;

  /// As a multiple of the default work. Only a percentage of a value near 0 asks for more.
  private static final long MAX_PASS_WORK = 100;

  /// No larger pass, as such a multiple, is run only to reduce the back-off.
  private static final long MAX_BACKOFF_PASS_WORK = 4;

  /// Half the paths that an answer was meant for still show its feasibility in about 19 runs of 20.
  private static final long MAX_PATH_SHORTFALL = 2;

  /// The fraction of the time limit that tests feasibility, as a quarter of a budget does.
  private static final double CONSTRAINT_TIME_FRACTION = 0.25;

  private final Run run;
  private final UnitBox box;
  private final FeasibleRegion region;
  private final Sampler sampler;

  /// Under constraints, each pass halves its back-off. It then gains about as much as all later
  /// passes could, so the first that gains less than the tolerance is the last, unless the
  /// remaining back-off still costs more than that.
  private final boolean constrained;

  private List<RoundSummary> history = new ArrayList<>();
  private double @Nullable [] leader;
  private boolean done;

  /// The paths on which the answer should be shown to be feasible.
  private long measuredPaths;

  /// Those paths for each pass of the history.
  private final List<Long> plannedPaths = new ArrayList<>();

  private ConstraintBackoffCost backoffCost = ConstraintBackoffCost.UNKNOWN;

  public ContinuousSearch(Run run) {
    this.run = run;
    box = new UnitBox(run.task().space());
    region = new FeasibleRegion(box, run::throwIfStopped);
    sampler = new Sampler(run, box::row);
    constrained = sampler.responseCount() > 1;
    if (constrained) {
      run.reserveMeasurementTime(CONSTRAINT_TIME_FRACTION);
    }
  }

  @Override
  public boolean isDone() {
    return done;
  }

  @Override
  public void step() {
    long allowed = run.simulationsLeft();
    double[] best = findStart();
    LocalSearch search = null;
    boolean budgeted = run.settings().find(Setting.BUDGET).isPresent();
    int idle = 0;
    boolean onlyNearing = false;
    for (long size = firstPassSize(); idle < (constrained ? 1 : IDLE_TO_STOP); size *= GROWTH) {
      long left = allowed - sampler.spent();
      boolean last = left / (1 + GROWTH) < size;
      long budget = last ? left : size;
      measuredPaths =
          budgeted ? SimulationBudget.forMeasurement(run.task(), run.settings()) : budget / 2;
      if (constrained) {
        sampler.setBackoff(
            ConstraintBackoff.of(
                run.task().criteria(),
                run.settings().confidence(),
                measuredPaths,
                Math.max(1, SearchPass.restorationBudget(budget) * 7 / 10)));
      }
      // A later pass must prove itself before it takes over the answer.
      Consumer<double[]> follower = history.isEmpty() ? point -> leader = point : point -> {};
      SearchPass.PassResult outcome =
          new SearchPass(run, sampler, region, history.size() + 1, budget, follower)
              .execute(listAllPoints(budget), best, search);
      search = outcome.search();
      backoffCost =
          search == null || budgeted ? ConstraintBackoffCost.UNKNOWN : search.backoffCost();
      boolean lost = outcome.infeasible() && isCheap(GROWTH * size);
      boolean settled =
          !lost && (onlyNearing || (!history.isEmpty() && hasNegligibleGain(outcome)));
      onlyNearing = settled && shouldReduceBackoff(outcome, GROWTH * size);
      idle = settled && !onlyNearing ? idle + 1 : 0;
      best = outcome.best().toArray();
      leader = best;
      Sample sample = outcome.comparison();
      if (sample != null) {
        double value = -run.task().sign() * sample.mean(outcome.winner(), 0);
        plannedPaths.add(measuredPaths);
        history.add(
            new RoundSummary(
                "pass " + (history.size() + 1),
                sample.size(),
                sample.paths(),
                box.toRoundedRow(best),
                value,
                null));
      }
      if (last || size >= MAX_PASS_WORK * WorkDefaults.defaultWork(run.task().simulator())) {
        break;
      }
    }
    done = true;
  }

  private double @Nullable [] findStart() {
    ImmutableDoubleArray specified = run.settings().find(Setting.START).orElse(null);
    if (specified == null) {
      return null;
    }
    double[] point = region.project(box.point(specified));
    if (point == null) {
      StartingPoints.warnOnDropped(run);
    } else {
      double[] used = box.row(point);
      StartingPoints.warnOnMoved(
          run,
          IntStream.range(0, used.length).filter(i -> differ(used[i], specified.get(i))).count());
    }
    return point;
  }

  /// Whether two values differ by more than the way into the box and back can round them.
  private static boolean differ(double used, double specified) {
    return Math.abs(used - specified) > 1e-9 * Math.max(1, Math.abs(specified));
  }

  private long firstPassSize() {
    Simulator simulator = run.task().simulator();
    long min =
        switch (simulator.kind()) {
          case COMPILED -> FIRST_PERIODS / Math.max(10, Tiling.pathCost(simulator));
          case JAVA -> FIRST_CALLS;
          case PROGRAM -> FIRST_REQUESTS;
        };
    Settings settings = run.settings();
    if (settings.find(Setting.BUDGET).isPresent() && settings.find(Setting.TOLERANCE).isEmpty()) {
      min = Math.max(min, SINGLE_PASS_BUDGET);
    }
    return Math.max(min, FIRST_PATHS * sampler.minPaths() * LocalSearch.roundSize(box.size()));
  }

  /// Returns every policy's point if a budget can screen them all, and otherwise none.
  private List<double[]> listAllPoints(long budget) {
    long max =
        Math.min(
            MAX_EXHAUSTIVE_SCREEN,
            box.isOrdered() ? budget / PATHS_TO_SCREEN_ALL : SuccessiveHalving.capacity(budget));
    if (run.count().filter(n -> n.compareTo(BigInteger.valueOf(Math.max(1, max))) <= 0).isEmpty()) {
      return List.of();
    }
    PolicySet set = run.listPolicies(0);
    return IntStream.range(0, set.size())
        .mapToObj(i -> box.snapToGrid(box.point(set.row(i))))
        .toList();
  }

  private boolean hasNegligibleGain(SearchPass.PassResult outcome) {
    Sample sample = outcome.comparison();
    if (sample == null) {
      return false;
    }
    PairedDifference gain = sample.costReduction(outcome.winner(), sample.size() - 1);
    double nothing =
        (constrained ? 1 : NEGLIGIBLE_GAIN)
            * run.settings().tolerance().amountAt(sample.mean(outcome.winner(), 0));
    return Math.max(gain.approximateBound(2), -gain.approximateBound(-2)) <= nothing;
  }

  /// Whether the back-off costs more than the tolerance, and a pass is cheap.
  private boolean shouldReduceBackoff(SearchPass.PassResult outcome, long nextSize) {
    Sample sample = outcome.comparison();
    return sample != null
        && isCheap(nextSize)
        && backoffCost.estimate(sampler, sample, outcome.winner())
            > run.settings().tolerance().amountAt(sample.mean(outcome.winner(), 0));
  }

  private boolean isCheap(long passSize) {
    return passSize <= MAX_BACKOFF_PASS_WORK * WorkDefaults.defaultWork(run.task().simulator());
  }

  @Override
  public SearchResult buildResult() {
    if (history.isEmpty() && !done) {
      run.warn(
          Message.of(
              Run.FIRST_ROUND_PREFIX
                  + "pass, so the policy is only a rough one. Allow more time with ",
              Setting.TIME_LIMIT.mention(),
              ", or say how many simulations you can afford with ",
              Setting.BUDGET.mention(),
              "."));
    }
    return new SearchResult(selectAnswer(), null, List.of(), null, List.copyOf(history));
  }

  /// At the time limit, an earlier pass may be the last whose feasibility there is time to show.
  private @Nullable ImmutableDoubleArray selectAnswer() {
    boolean budgeted = run.settings().find(Setting.BUDGET).isPresent();
    if (!constrained || budgeted || plannedPaths.isEmpty() || run.stopReason() != StopReason.TIME) {
      return leader == null ? null : box.toRoundedRow(leader);
    }
    long paths = run.estimateMeasurablePaths(LocalSearch.roundSize(box.size()));
    int pass = plannedPaths.size() - 1;
    while (pass > 0 && plannedPaths.get(pass) > MAX_PATH_SHORTFALL * paths) {
      pass--;
    }
    if (pass < plannedPaths.size() - 1) {
      run.warn(
          Message.of(
              "The search had got further, but too little time was left to show that its latest policy meets the constraints. This is the more cautious policy of ",
              history.get(pass).name(),
              ". For a better one, allow more time with ",
              Setting.TIME_LIMIT.mention(),
              ", or give ",
              Setting.BUDGET.mention(),
              ", which sets paths aside for the constraints."));
    }
    return history.get(pass).leader();
  }

  @Override
  public void reviewMeasurement(Measurement measured) {
    if (done) {
      backoffCost
          .checkCost(measured, run.settings().tolerance().amountAt(measured.value().mean()))
          .ifPresent(run::warn);
    }
  }

  /// The first pass, and the two that must gain nothing.
  @Override
  public long plannedSimulations() {
    return firstPassSize() * (1 + GROWTH + GROWTH * GROWTH);
  }

  @Override
  public long pathsToMeasure() {
    return history.isEmpty() ? 0 : history.getLast().paths();
  }

  @Override
  public long pathsForConstraints() {
    return measuredPaths;
  }

  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void save(StateWriter out) {
    out.writeBoolean(done);
    if (done) {
      out.writeDoubles(Objects.requireNonNull(leader));
      out.writeLong(measuredPaths);
      out.writeList(history, summary -> summary.save(out));
      out.writeArray(backoffCost.multipliers());
    } else {
      sampler.save(out);
    }
  }

  @Override
  public void restore(StateReader in, int version) {
    done = in.readBoolean();
    if (done) {
      leader = in.readDoubles();
      measuredPaths = in.readLong();
      history = in.readList(() -> RoundSummary.read(in));
      backoffCost = new ConstraintBackoffCost(in.readArray());
    } else {
      sampler.restore(in);
    }
  }
}
