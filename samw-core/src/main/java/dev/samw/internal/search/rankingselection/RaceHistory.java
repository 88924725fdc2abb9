package dev.samw.internal.search.rankingselection;

import dev.samw.Tolerance;
import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.StatisticalWarnings;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.PairedDifferences;
import dev.samw.internal.statistics.StudentT;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The rounds of a race so far, and what follows from them: its gap, its history and its warnings.
final class RaceHistory {

  /// A value below this fraction of its noise takes 10^8 paths or more to know within 1%.
  private static final double NEAR_ZERO = 0.01;

  /// The z-score above which a value is seldom zero.
  private static final double NONZERO_Z_THRESHOLD = 2.5;

  /// The paths that tell a value of 1% of its noise from zero, and those that an expensive round
  /// gets.
  private static final long ZERO_TEST_PATHS = 65_536;

  private static final long EXPENSIVE_ZERO_TEST_PATHS = 4096;

  private final Run run;
  private final Tolerance tolerance;
  private final long minPaths;
  private final List<RoundResult> rounds = new ArrayList<>();
  private AlphaSpendingSchedule schedule;

  RaceHistory(Run run, long firstPaths) {
    this.run = run;
    tolerance = run.settings().tolerance();
    minPaths = run.settings().find(Setting.MIN_PATHS).orElse(Race.DEFAULT_MIN_PATHS);
    schedule = AlphaSpendingSchedule.of(firstPaths, minPaths);
  }

  int size() {
    return rounds.size();
  }

  RoundResult get(int round) {
    return rounds.get(round);
  }

  RoundResult last() {
    return rounds.getLast();
  }

  /// Returns the error probability that the next round is allowed. Those of all rounds add up to α.
  double nextAlpha() {
    return (1 - run.settings().confidence()) * schedule.fraction(rounds.size() + 1);
  }

  /// Adds a round whose bounds lie `criticalValue` standard errors above their means.
  ///
  /// @param standing the largest bound that still stands from earlier rounds
  void add(
      PairedDifferences differences,
      double criticalValue,
      PolicyRows challengers,
      ImmutableDoubleArray leader,
      DifferenceUpperBound standing) {
    rounds.add(
        RoundResult.of(differences, criticalValue, challengers, leader, tolerance, standing));
  }

  /// Whether a round on `paths` paths may end the race.
  boolean hasMinPaths(long paths) {
    return paths >= minPaths;
  }

  /// Returns the simulations of a last round between two policies.
  long minSimulations() {
    return 2 * minPaths;
  }

  double toleranceAt(double value) {
    return tolerance.amountAt(value);
  }

  /// Whether the last round ends the race, because its gap is small enough or cannot become so.
  boolean shouldStop(PairedDifferences differences, double criticalValue, int heaviest) {
    if (!hasMinPaths(differences.paths())) {
      return false;
    }
    if (last().bound() <= toleranceAt(last().value())) {
      return true;
    }
    if (isToleranceUnreachable(differences, criticalValue, heaviest)) {
      run.warn(StatisticalWarnings.NEAR_ZERO);
      return true;
    }
    return false;
  }

  /// Whether a percentage is unattainable, because the best value is lost in the noise around 0.
  private boolean isToleranceUnreachable(
      PairedDifferences differences, double criticalValue, int heaviest) {
    long paths = differences.paths();
    boolean expensive =
        (differences.size() + 1) * paths >= 4 * WorkDefaults.defaultWork(run.task().simulator());
    if (!tolerance.isRelative()
        || paths < (expensive ? EXPENSIVE_ZERO_TEST_PATHS : ZERO_TEST_PATHS)) {
      return false;
    }
    double value = differences.leader().mean();
    double best = heaviest < 0 ? value : value + run.task().sign() * differences.mean(heaviest);
    int threat = RoundResult.findLargestBound(differences, criticalValue);
    double deviation = threat < 0 ? 0 : differences.deviation(threat);
    return isNearZero(Math.max(Math.abs(value), Math.abs(best)), deviation, paths);
  }

  private static boolean isNearZero(double value, double deviation, long paths) {
    return Math.abs(value)
        < deviation * Math.max(NEAR_ZERO, NONZERO_Z_THRESHOLD / Math.sqrt((double) paths));
  }

  /// Returns the earlier stages, followed by these rounds.
  List<RoundSummary> history(List<RoundSummary> before) {
    List<RoundSummary> history = new ArrayList<>(before);
    for (int i = 0; i < rounds.size(); i++) {
      RoundResult round = rounds.get(i);
      history.add(
          new RoundSummary(
              "round " + (i + 1),
              round.policies(),
              round.paths(),
              round.leader(),
              round.value(),
              round.bound()));
    }
    return history;
  }

  /// Returns a round's gap, unless it had too few paths to be believed.
  @Nullable OptimalityGap gap(RoundResult round, long firstPaths) {
    return hasMinPaths(round.paths())
        ? new OptimalityGap(
            round.bound(), toleranceAt(round.value()), run.settings().confidence(), firstPaths)
        : null;
  }

  /// Returns the paths that make the winner's interval about as sharp as the tolerance.
  long pathsToMeasure() {
    RoundResult last = last();
    boolean hopeless =
        tolerance.isRelative() && isNearZero(last.value(), last.deviation(), last.paths());
    if (hopeless || last.deviation() == 0) {
      return last.paths();
    }
    double criticalValue =
        StudentT.computeCriticalValue((1 - run.settings().confidence()) / 2, last.paths());
    double root = criticalValue * last.deviation() / tolerance.amountAt(last.value());
    Simulator simulator = run.task().simulator();
    long enough =
        Math.min((long) Math.ceil(root * root), WorkDefaults.maxMeasurementPaths(simulator));
    return Math.max(last.paths(), enough);
  }

  /// Warns if the winner's interval is much wider than the tolerance.
  void reviewPrecision(Measurement measured) {
    if (run.stopReason() == StopReason.DONE) {
      StatisticalWarnings.checkPrecision(measured, tolerance).ifPresent(run::warn);
    }
  }

  void save(StateWriter out) {
    out.writeInt(schedule.shortRounds());
    out.writeList(rounds, round -> round.save(out));
  }

  void restore(StateReader in) {
    schedule = new AlphaSpendingSchedule(in.readInt());
    rounds.addAll(in.readList(() -> RoundResult.read(in)));
  }

  /// Reads version 1, which set no fraction of α aside for its short rounds, and must go on so.
  void restoreVersion1(StateReader in) {
    schedule = new AlphaSpendingSchedule(0);
    rounds.addAll(in.readList(() -> RoundResult.read(in)));
  }
}
