package dev.samw.internal.search.rankingselection;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.SimulationBudget;
import dev.samw.internal.run.StatisticalWarnings;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.StudentT;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/// Checks that a race eliminated its policies on enough paths for the rare events that it has met.
/// If not, the best policy may be among them, so all are screened again or no gap is claimed.
final class ScreeningCheck {
  /// The largest repeated screening, as a multiple of the default work.
  private static final int MAX_COMPILED_WORK = 200;

  private static final int MAX_BLACK_BOX_WORK = 20;

  /// With an infinite variance the kurtosis grows with the paths, and no number is enough.
  private static final long MAX_PATHS = 1 << 22;

  private final Run run;
  private final RaceHistory rounds;
  private final int policyCount;
  private final boolean weighted;

  ScreeningCheck(Run run, RaceHistory rounds, int policyCount) {
    this.run = run;
    this.rounds = rounds;
    this.policyCount = policyCount;
    weighted = run.task().simulator().isWeighted();
  }

  /// Returns the paths of the last round that had every policy, or 0 before the first.
  long findScreenedPaths() {
    for (int i = rounds.size() - 1; i >= 0; i--) {
      if (rounds.get(i).policies() == policyCount) {
        return rounds.get(i).paths();
      }
    }
    return 0;
  }

  /// Returns the paths on which a race that has ended should screen all policies again, if that is
  /// necessary and affordable.
  ///
  /// @param measured the winner's measurement, or null before it
  OptionalLong planRescreening(@Nullable Measurement measured) {
    double kurtosis = computeKurtosis(measured);
    if (!isTooShort(kurtosis)
        || run.stopReason() != StopReason.DONE
        || (measured != null && !isComparable())) {
      return OptionalLong.empty();
    }
    long paths = StatisticalWarnings.computeScreeningPaths(kurtosis);
    return isAffordable(paths) ? OptionalLong.of(paths) : OptionalLong.empty();
  }

  /// Withdraws the gap from the run's result if the policies were screened on too few paths.
  void reviewGap(@Nullable Measurement measured) {
    double kurtosis = computeKurtosis(measured);
    if (isTooShort(kurtosis)) {
      run.withdrawGap(
          Message.of(
              StatisticalWarnings.describeShortScreening(kurtosis, findScreenedPaths()),
              describeRequiredBudget(StatisticalWarnings.computeScreeningPaths(kurtosis))));
    }
  }

  /// Names the budget of a race on `firstPaths` first paths, if the present one is too small.
  private Message describeRequiredBudget(long firstPaths) {
    Settings advised =
        run.settings().with(Setting.FIRST_PATHS, Math.min(firstPaths, Setting.MAX_PATHS));
    long required = Race.maxSimulations(run.task(), advised, policyCount);
    return required <= SimulationBudget.forSearch(run.task(), advised)
        ? Message.of("")
        : Message.of(
            " That needs at least ",
            Setting.BUDGET.mention(SimulationBudget.minBudgetFor(run.task(), required)),
            ".");
  }

  private boolean isTooShort(double kurtosis) {
    return policyCount > 1
        && StatisticalWarnings.hasTooFewRareEvents(kurtosis, findScreenedPaths());
  }

  /// Returns the larger material kurtosis of the closest rival's difference and the winner's value.
  private double computeKurtosis(@Nullable Measurement measured) {
    RoundResult last = rounds.last();
    if (measured == null || !isComparable()) {
      return last.kurtosis();
    }
    // The race's own deviation is too small if it missed the events that the measurement met.
    double deviation = Math.max(last.deviation(), estimateDeviation(measured));
    return Math.max(
        last.kurtosis(),
        StatisticalWarnings.kurtosisIfMaterial(
            measured.kurtosis(), deviation, rounds.toleranceAt(last.value())));
  }

  /// Returns the standard deviation of one path that the interval of a mean implies.
  private double estimateDeviation(Measurement measured) {
    if (!run.task().criteria().hasMeanObjective()) {
      return 0;
    }
    double zScore = StudentT.computeZScore((1 - run.settings().confidence()) / 2);
    Estimate value = measured.value();
    // An interval that is open toward a long tail still has its other end.
    double halfWidth =
        Double.isFinite(value.halfWidth())
            ? value.halfWidth()
            : Math.min(value.high() - value.mean(), value.mean() - value.low());
    return halfWidth / zScore * Math.sqrt((double) measured.paths());
  }

  /// The measurement's kurtosis describes the race's paths only if neither has weights.
  private boolean isComparable() {
    return !weighted && !run.task().simulator().isWeighted();
  }

  private boolean isAffordable(long paths) {
    Simulator simulator = run.task().simulator();
    boolean compiled = simulator.kind() == Simulator.Kind.COMPILED;
    double work = (double) paths * (policyCount + (compiled ? Tiling.DRAW_COST : 0));
    long maxWork =
        (compiled ? MAX_COMPILED_WORK : MAX_BLACK_BOX_WORK) * WorkDefaults.defaultWork(simulator);
    long budget =
        run.simulationsLeft() - SimulationBudget.forMeasurement(run.task(), run.settings());
    return paths <= MAX_PATHS && work <= maxWork && 2 * paths * policyCount <= budget;
  }
}
