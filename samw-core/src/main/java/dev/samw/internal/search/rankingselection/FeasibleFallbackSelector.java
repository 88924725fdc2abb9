package dev.samw.internal.search.rankingselection;

import dev.samw.internal.estimation.CriteriaRound;
import dev.samw.internal.outcome.ConstraintBackoff;
import dev.samw.internal.run.Run;
import java.util.HashMap;
import java.util.Map;

/// Picks the answer of a race that the clock stops before any leader is shown to be feasible. Only
/// the measurement can show that then, so the pick must lie far enough inside the constraints for
/// its few paths.
final class FeasibleFallbackSelector {
  /// The fractions of the full back-off that are tried, in order.
  private static final double[] BACKOFF_FRACTIONS = {1, 0.5, 0.25};

  private FeasibleFallbackSelector() {}

  /// Returns the best such policy of a round, which need not be complete, or -1.
  static int select(Run run, CriteriaRound round) {
    long measured = run.estimateMeasurablePaths(round.size() + 1);
    Map<Long, Double> backoffs = new HashMap<>();
    int best = -1;
    for (int s = 0; s < BACKOFF_FRACTIONS.length && best < 0; s++) {
      for (int p = 0; p <= round.size(); p++) {
        long paths = round.objective(p).paths();
        if (paths > 1
            && round.objective(p).isDefined()
            && (best < 0 || round.reward(p) > round.reward(best))) {
          double critical =
              BACKOFF_FRACTIONS[s]
                  * backoffs.computeIfAbsent(paths, seen -> computeBackoff(run, measured, seen));
          best =
              round.feasibilityTests(p).stream()
                      .allMatch(constraint -> constraint.isShownFeasible(critical))
                  ? p
                  : best;
        }
      }
    }
    return best;
  }

  /// Returns the full back-off, in standard errors of the paths that a policy has seen.
  private static double computeBackoff(Run run, long measured, long seen) {
    return Math.sqrt((double) seen)
        * ConstraintBackoff.of(run.task().criteria(), run.settings().confidence(), measured, seen)
            .deviations();
  }
}
