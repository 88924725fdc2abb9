package dev.samw.internal.search.rankingselection;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.estimation.BatchMeansRound;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.policy.PermutedRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.SearchFeasibility;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.run.StatisticalWarnings;
import dev.samw.internal.run.WorkDefaults;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/// The race of a model with nothing random. It simulates each policy once, and its gap is 0.
public final class ExhaustiveSearch implements Search {
  /// Above the state versions of [Race] and [ConstrainedRace], which ran such models in a release.
  private static final int STATE_VERSION = 100;

  private static final int MIN_STEP_POLICIES = 32;
  private static final int MAX_STEP_POLICIES = 1 << 16;

  /// One step takes at most the default work divided by this.
  private static final int STEP_WORK_DIVISOR = 32;

  /// A simulated policy.
  ///
  /// @param violation the sum of its constraints' violations, in margins: 0 only if it is feasible,
  ///   and infinite if an estimand is undefined
  /// @param cost its objective, with the sign that makes lower better
  private record Candidate(int index, double violation, double cost) {
    static final Comparator<Candidate> BEST_FIRST =
        Comparator.comparingDouble(Candidate::violation).thenComparingDouble(Candidate::cost);
  }

  private final Run run;
  private final Task task;
  private final Supplier<Search> statisticalRace;
  private final PolicySet policies;

  /// In this order, a search that is cut short has looked all over the set.
  private final PermutedRows order;

  private final long paths;
  private int simulatedCount;

  /// The best policy so far and those that tie with it, in the order of the set.
  private List<Candidate> best = new ArrayList<>();

  /// @param statisticalRace creates the race that reads a checkpoint of an earlier release
  public ExhaustiveSearch(Run run, Supplier<Search> statisticalRace) {
    this.run = run;
    this.statisticalRace = statisticalRace;
    task = run.task();
    policies = run.listPolicies(0);
    order = new PermutedRows(policies);
    paths = Tiling.limitPaths(task, Long.MAX_VALUE);
  }

  @Override
  public long plannedSimulations() {
    return paths * policies.size();
  }

  @Override
  public boolean isDone() {
    return simulatedCount == policies.size();
  }

  @Override
  public void step() {
    long affordable = WorkDefaults.defaultWork(task.simulator()) / STEP_WORK_DIVISOR;
    int count =
        Math.min(
            policies.size() - simulatedCount,
            Math.clamp(affordable, MIN_STEP_POLICIES, MAX_STEP_POLICIES));
    int[] indices =
        IntStream.range(simulatedCount, simulatedCount + count).map(order::sourceIndex).toArray();
    run.startStage("round 1", policies.size());
    var round = new BatchMeansRound(task, policies.select(indices), run.reservePaths(paths), paths);
    run.accumulate(round);

    double[] means = round.means();
    for (int i = 0; i < count; i++) {
      retainIfBest(readCandidate(indices[i], means, i * (means.length / count)));
    }
    simulatedCount += count;
  }

  private Candidate readCandidate(int index, double[] means, int offset) {
    int stride = BatchMeansRound.batches(paths);
    double cost = -task.sign() * means[offset];
    double violation = Double.isFinite(cost) ? 0 : Double.POSITIVE_INFINITY;
    int at = offset;
    for (Constraint constraint : task.criteria().constraints()) {
      at += stride;
      violation += measureViolation(constraint, means[at]);
    }
    // Adding 0 clears the sign of a zero, which the comparison would see.
    return new Candidate(index, violation, cost + 0.0);
  }

  private static double measureViolation(Constraint constraint, double value) {
    if (!Double.isFinite(value)) {
      return Double.POSITIVE_INFINITY;
    }
    double scale = constraint.statedMargin() > 0 ? constraint.statedMargin() : 1;
    return constraint.isSatisfiedBy(value)
        ? 0
        : Math.max(Double.MIN_NORMAL, -constraint.slack(value) / scale);
  }

  private void retainIfBest(Candidate candidate) {
    int comparison = best.isEmpty() ? -1 : Candidate.BEST_FIRST.compare(candidate, best.getFirst());
    if (comparison < 0) {
      best.clear();
    }
    if (comparison <= 0) {
      best.add(candidate);
      best.sort(Comparator.comparingInt(Candidate::index));
      if (best.size() > 1 + RoundResult.MAX_RIVALS) {
        best.removeLast();
      }
    }
  }

  @Override
  public SearchResult buildResult() {
    if (best.isEmpty()) {
      return SearchResult.NONE;
    }
    Candidate winner = best.getFirst();
    ImmutableDoubleArray row = policies.row(winner.index());
    if (!isDone()) {
      run.warn(
          "The run stopped after %s of %s policies, so the policy is only the best so far."
              .formatted(
                  Decimals.formatCount(simulatedCount), Decimals.formatCount(policies.size())));
      return SearchResult.of(row, null);
    }
    double value = -task.sign() * winner.cost() + 0.0;
    if (!Double.isFinite(value)) {
      throw StatisticalWarnings.describeUndefined("The objective", paths).toException();
    }
    boolean feasible = winner.violation() == 0;
    double tolerance = run.settings().tolerance().amountAt(value);
    return new SearchResult(
        row,
        feasible ? new OptimalityGap(0, tolerance, run.settings().confidence(), paths) : null,
        feasible ? best.stream().skip(1).map(tie -> policies.row(tie.index())).toList() : List.of(),
        null,
        List.of(
            new RoundSummary("round 1", policies.size(), paths, row, value, feasible ? 0.0 : null)),
        task.criteria().isUnconstrainedMean()
            ? null
            : new SearchFeasibility(task.criteria().statedMargins(), feasible));
  }

  @Override
  public boolean isIndifferentTo(int slot) {
    if (best.isEmpty()) {
      return false;
    }
    ImmutableDoubleArray winner = policies.row(best.getFirst().index());
    return best.stream()
        .skip(1)
        .map(tie -> policies.row(tie.index()))
        .anyMatch(row ->
            IntStream.range(0, row.size())
                .allMatch(other -> other == slot || row.get(other) == winner.get(other)));
  }

  @Override
  public int stateVersion() {
    return STATE_VERSION;
  }

  @Override
  public void save(StateWriter out) {
    out.writeInt(simulatedCount);
    out.writeList(
        best,
        candidate -> {
          out.writeInt(candidate.index());
          out.writeDouble(candidate.violation());
          out.writeDouble(candidate.cost());
        });
  }

  @Override
  public void restore(StateReader in, int version) {
    if (version < STATE_VERSION) {
      // To start again takes less than one more round of that race.
      statisticalRace.get().restore(in, version);
      return;
    }
    simulatedCount = in.readInt();
    best =
        new ArrayList<>(
            in.readList(() -> new Candidate(in.readInt(), in.readDouble(), in.readDouble())));
  }
}
