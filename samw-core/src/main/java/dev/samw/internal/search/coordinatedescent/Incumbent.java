package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.run.FinalComparison;
import dev.samw.internal.run.Run;
import dev.samw.internal.statistics.PairedDifference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/// The best policy so far, by comparisons on complete, unused paths. However a sweep was misled,
/// its outcome is returned only if it passes one.
final class Incumbent {
  /// Standard errors beyond which a difference is not put down to noise.
  private static final double Z_THRESHOLD = 2;

  /// A sweep gains nothing if its gain is shown to be below this fraction of the tolerance.
  private static final double NEGLIGIBLE_GAIN = 0.05;

  /// The fraction of a sweep's budget that is added for its review.
  private static final double REVIEW_FRACTION = 0.2;

  private static final int MIN_PATHS = 16;

  private final Run run;
  private final RankedSpace ranked;
  private final Optional<int[]> userStart;
  private int[] bestPolicy;
  private List<RoundSummary> history = new ArrayList<>();
  private int idleSweeps;

  /// Begins with the policy that the user gave, or else with one that is merely admitted.
  Incumbent(Run run, RankedSpace ranked, Optional<int[]> userStart, int[] first) {
    this.run = run;
    this.ranked = ranked;
    this.userStart = userStart;
    bestPolicy = first;
  }

  List<RoundSummary> history() {
    return history;
  }

  /// Returns how many sweeps in a row have gained nothing.
  int idleSweeps() {
    return idleSweeps;
  }

  /// Compares a sweep's outcome and its averages with the best policy, and returns the policy to go
  /// on from.
  ///
  /// @param explored whether the sweep left the leader's states, and so may lose with no noise
  int[] review(String name, int[] outcome, SweepBudget sweepBudget, boolean explored) {
    SearchRandom random = new SearchRandom(run.settings().seed(), "sweep: blends", history.size());
    List<int[]> challengers = AveragedPolicies.of(ranked, outcome, bestPolicy, random);
    // The user's policy may guard against events too rare for the cheaper reviews to have sampled.
    userStart.filter(start -> !isBest(start)).ifPresent(challengers::add);
    double cost = sweepBudget.overhead() + challengers.size();
    long paths =
        Tiling.limitPaths(
            run.task(),
            Math.max(
                MIN_PATHS, sweepBudget.paths(REVIEW_FRACTION * sweepBudget.simulations(), cost)));
    CandidateEvaluator.Compared round =
        new CandidateEvaluator(run, sweepBudget)
            .compare(
                PolicyRows.of(challengers.stream().map(ranked::row).toList()),
                ranked.row(bestPolicy),
                paths,
                paths);
    IntToDoubleFunction gain = challenger -> round.difference().apply(challenger).mean();
    int strongest = 0;
    for (int challenger = 1; challenger < challengers.size(); challenger++) {
      strongest =
          gain.applyAsDouble(challenger) > gain.applyAsDouble(strongest) ? challenger : strongest;
    }
    PairedDifference difference = round.difference().apply(strongest);
    double value =
        round.value().applyAsDouble(replacesBest(difference) ? strongest : challengers.size());
    if (replacesBest(difference)) {
      bestPolicy = challengers.get(strongest);
    }
    double nothing = NEGLIGIBLE_GAIN * run.settings().tolerance().amountAt(value);
    // A sweep that loses was too noisy to judge by, and a later one may yet gain.
    double change = Math.max(difference.mean(), explored ? 0 : -gain.applyAsDouble(0));
    double margin = difference.approximateBound(Z_THRESHOLD) - difference.mean();
    idleSweeps = !history.isEmpty() && change + margin <= nothing ? idleSweeps + 1 : 0;
    history.add(
        new RoundSummary(
            name, challengers.size() + 1L, paths, ranked.row(bestPolicy), value, null));
    return difference.isBelow(Z_THRESHOLD) ? bestPolicy : challengers.get(strongest);
  }

  /// Returns the better of the best policy and the leader of a sweep that may not have ended.
  ImmutableDoubleArray selectWinner(int[] leader, boolean cutShort) {
    boolean untested = history.isEmpty() && userStart.isEmpty();
    boolean better =
        untested
            || (cutShort
                && run.task().criteria().isUnconstrainedMean()
                && !isBest(leader)
                && FinalComparison.compare(run, ranked.row(leader), ranked.row(bestPolicy))
                    .map(round -> replacesBest(round.difference(0)))
                    .orElse(false));
    return ranked.row(better ? leader : bestPolicy);
  }

  private boolean replacesBest(PairedDifference difference) {
    return difference.isAbove(userStart.filter(this::isBest).isPresent() ? Z_THRESHOLD : 0);
  }

  private boolean isBest(int[] policy) {
    return Arrays.equals(policy, bestPolicy);
  }

  void save(StateWriter out) {
    out.writeInts(bestPolicy);
    out.writeInt(idleSweeps);
    out.writeList(history, summary -> summary.save(out));
  }

  void restore(StateReader in) {
    bestPolicy = in.readInts();
    idleSweeps = in.readInt();
    history = in.readList(() -> RoundSummary.read(in));
  }
}
