package dev.samw.internal.engine;

import dev.samw.Estimate;
import dev.samw.internal.estimation.CriteriaRound;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.FeasibilityTest;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.RankedPolicy;
import dev.samw.internal.result.SearchFeasibility;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.PolicyEvaluator;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/// Finds the policies that come next after a winner. A search drops a policy once it is worse than
/// the best, and so knows little of who is second. This screens the set again, on paths that double
/// while the field halves, and then measures the few that are left.
final class TopPolicies {
  /// A policy stays while its z-score against the last rank is within this. No claim rests on it.
  private static final double Z_THRESHOLD = 3;

  /// Forced halving leaves at least this number of candidates for each requested rank.
  private static final int MIN_CANDIDATES_PER_RANK = 8;

  private static final long MIN_PATHS = 256;
  private static final long MAX_PATHS = 1 << 20;

  /// In a set that cannot be listed: the steps tried each way in a slot, and the values held in
  /// all.
  private static final int STEPS = 2;

  private static final int MAX_VALUES = 1 << 22;

  private final Run run;
  private final ImmutableDoubleArray winner;
  private final ImmutableDoubleArray margins;
  private final int rankCount;

  private TopPolicies(
      Run run, ImmutableDoubleArray winner, ImmutableDoubleArray margins, int rankCount) {
    this.run = run;
    this.winner = winner;
    this.margins = margins;
    this.rankCount = rankCount;
  }

  /// Returns the winner and those after it, or as many as time allows, if they were asked for. The
  /// winner was measured from `firstPath` on.
  static List<RankedPolicy> rankAfterWinner(
      Run run,
      SearchResult searchResult,
      ImmutableDoubleArray winner,
      Measurement measured,
      long firstPath) {
    int count = run.settings().find(Setting.TOP).orElse(0);
    if (count == 0) {
      return List.of();
    }
    SearchFeasibility constraints = searchResult.feasibility();
    TopPolicies top =
        new TopPolicies(
            run,
            winner,
            constraints == null ? run.task().criteria().statedMargins() : constraints.margins(),
            count - 1);
    List<RankedPolicy> ranked = new ArrayList<>();
    try {
      if (count > 1 && run.stopReason() == StopReason.DONE) {
        top.measure(top.screen(top.listCandidates()), firstPath, measured.paths(), ranked);
      }
    } catch (RunStoppedException _) {
      run.warn(
          "The search had finished, so the best policy stands. Only the list of the best few was"
              + " cut short.");
    }
    double sign = run.task().sign();
    ranked.sort(Comparator.comparingDouble(one -> -sign * one.measurement().value().mean()));
    ranked.add(0, new RankedPolicy(winner, measured.withDifference(new Estimate(0, 0, 0))));
    return List.copyOf(ranked);
  }

  private PolicyRows listCandidates() {
    if (Methods.selectBySize(run.task().space(), run.count()) == Method.RACE) {
      return run.listPolicies(CriteriaRound.bytesPerPolicy(run.task()));
    }
    PolicySpace space = run.task().space();
    run.warn(
        space.hasReal()
            ? "The best few differ from the winner in one listed value, and keep its real ones. To"
                + " rank the values of a real parameter, give its range a step."
            : "The set is too large to list, so the best few are sought among the policies that differ from the winner in one value.");
    List<ImmutableDoubleArray> near = new ArrayList<>(List.of(winner));
    for (int p = 0; p < space.parameters().size(); p++) {
      Parameter parameter = space.parameters().get(p);
      double[] values =
          parameter.isReal() ? new double[0] : parameter.values().stream().sorted().toArray();
      for (int slot = space.offset(p); slot < space.offset(p) + space.slots(p); slot++) {
        run.throwIfStopped();
        int current = Arrays.binarySearch(values, winner.get(slot));
        for (int other = Math.max(0, current - STEPS);
            other <= Math.min(values.length - 1, current + STEPS);
            other++) {
          double[] row = winner.toArray();
          row[slot] = values[other];
          if (other != current
              && (long) near.size() * row.length < MAX_VALUES
              && space.isFeasible(ImmutableDoubleArray.of(row))) {
            near.add(ImmutableDoubleArray.of(row));
          }
        }
      }
    }
    return PolicyRows.of(near);
  }

  private List<ImmutableDoubleArray> screen(PolicyRows all) {
    Simulator simulator = run.task().simulator();
    int[] live = IntStream.range(0, all.size()).toArray();
    long paths =
        Math.max(
            Math.max(minPaths(), run.task().criteria().objective().minPaths()),
            run.settings()
                .find(Setting.FIRST_PATHS)
                .orElse(WorkDefaults.firstPaths(simulator, all.size())));
    for (; ; paths *= 2) {
      run.startStage("ranking", live.length);
      PolicyRows field = all.select(live);
      CriteriaRound round = run.compareByCriteria(field, winner, margins, paths);
      int[] ranked = rank(round, field);
      boolean expensive =
          paths >= MAX_PATHS || round.simulationCount() >= WorkDefaults.defaultWork(simulator);
      if (ranked.length == 0 || (paths >= MIN_PATHS && (expensive || isSettled(round, ranked)))) {
        return Arrays.stream(ranked)
            .filter(p -> seemsFeasible(round, p))
            .limit(rankCount)
            .mapToObj(field::row)
            .toList();
      }
      int[] before = live;
      live =
          Arrays.stream(ranked)
              .limit(Math.max(MIN_CANDIDATES_PER_RANK * rankCount, ranked.length / 2))
              .map(p -> before[p])
              .sorted()
              .toArray();
    }
  }

  /// Returns the paths below which the simulator's values neither rank nor measure a policy.
  private long minPaths() {
    return run.task().simulator().isWeighted() ? Simulator.MIN_WEIGHTED_PATHS : 0;
  }

  /// Returns the policies that may yet be ranked, the best first.
  private int[] rank(CriteriaRound round, PolicyRows field) {
    int[] eligible =
        IntStream.range(0, round.size())
            .filter(p ->
                round.feasibilityTests(p).stream()
                    .noneMatch(constraint -> constraint.isShownInfeasible(Z_THRESHOLD)))
            .filter(p -> !round.isIdentical(p) || !field.row(p).equals(winner))
            .toArray();
    double cutoff =
        Arrays.stream(eligible)
            .filter(p -> isShownFeasible(round, p))
            .mapToDouble(p -> -round.bound(p, -Z_THRESHOLD))
            .sorted()
            .skip(rankCount - 1L)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    return Arrays.stream(eligible)
        .filter(p -> round.bound(p, Z_THRESHOLD) >= -cutoff)
        .boxed()
        .sorted(
            Comparator.comparing((Integer p) -> !seemsFeasible(round, p))
                .thenComparingDouble(p -> -round.mean(p)))
        .mapToInt(p -> p)
        .toArray();
  }

  private boolean isSettled(CriteriaRound round, int[] ranked) {
    return ranked.length <= rankCount
        && Arrays.stream(ranked).allMatch(p -> isShownFeasible(round, p));
  }

  private static boolean isShownFeasible(CriteriaRound round, int policy) {
    return round.feasibilityTests(policy).stream()
        .allMatch(constraint -> constraint.isShownFeasible(Z_THRESHOLD));
  }

  private static boolean seemsFeasible(CriteriaRound round, int policy) {
    return round.feasibilityTests(policy).stream().allMatch(FeasibilityTest::seemsFeasible);
  }

  /// Uses the paths that measured the winner, or the first of them, so that the values agree.
  private void measure(
      List<ImmutableDoubleArray> policies,
      long firstPath,
      long winnersPaths,
      List<RankedPolicy> into) {
    long affordable =
        2 * WorkDefaults.defaultWork(run.task().simulator()) / Math.max(1, policies.size());
    long paths = Math.min(winnersPaths, Math.max(Math.max(MIN_PATHS, minPaths()), affordable));

    for (ImmutableDoubleArray policy : policies) {
      new PolicyEvaluator(run)
          .measureRival(policy, winner, firstPath, paths)
          .filter(measured ->
              run.task().dynamics().diagnoseTruncation(measured.truncatedFraction()).isEmpty())
          .ifPresent(measured -> into.add(new RankedPolicy(policy, measured)));
    }
  }
}
