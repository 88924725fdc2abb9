package dev.samw.internal.search.rankingselection;

import dev.samw.internal.estimation.CriteriaRound;
import dev.samw.internal.outcome.FeasibilityTest;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.PairedDifference;
import dev.samw.internal.statistics.PairedDifferences;
import dev.samw.internal.statistics.StudentT;
import java.util.BitSet;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/// One round of a [ConstrainedRace], as the paired differences of the policies that may still be
/// feasible with their margins. Policies are numbered as in the round, so the leader is last.
final class ConstrainedRoundStatistics implements PairedDifferences {
  /// The standard errors by which a leader is expected to clear its test, or it would often fail.
  private static final double HEADROOM = 1.5;

  /// The number of nearly feasible policies that are retained once none can have its margins.
  private static final int RETAINED_NEAREST = 16;

  /// The paths of a round after which a quantity that some batches leave undefined is given up.
  private static final long MAX_PATHS_TO_BE_DEFINED = 1 << 20;

  private final CriteriaRound round;
  private final double criticalValue;
  private final double nextCriticalValue;
  private final BitSet lackingMargin = new BitSet();

  /// Reads a round.
  ///
  /// @param criticalValue the standard errors that show a policy to meet all its constraints
  /// @param eliminationCritical those that show it to miss one margin of several
  /// @param undefinedIsShort whether there were paths enough to give up on an undefined quantity
  ConstrainedRoundStatistics(
      CriteriaRound round,
      double criticalValue,
      double eliminationCritical,
      boolean undefinedIsShort) {
    this.round = round;
    this.criticalValue = criticalValue;
    nextCriticalValue = (criticalValue + HEADROOM) / Math.sqrt(2);
    for (int p = 0; p <= size(); p++) {
      lackingMargin.set(
          p,
          anyConstraint(p, constraint -> constraint.isShownToLackMargin(eliminationCritical))
              || (undefinedIsShort && !isDefined(p) && !needsLongerBatches(p)));
    }
  }

  boolean isDefined(int policy) {
    return round.isDefined(policy);
  }

  /// Whether a longer round should define what this one has left undefined for `policy`.
  boolean needsLongerBatches(int policy) {
    return round.paths() < MAX_PATHS_TO_BE_DEFINED && round.isPartlyDefined(policy);
  }

  /// Whether a policy is shown to miss a margin.
  boolean lacksMargin(int policy) {
    return lackingMargin.get(policy);
  }

  /// Whether a policy lacks a margin, but may yet be shown to be feasible.
  boolean isMarginal(int policy) {
    return lacksMargin(policy)
        && isDefined(policy)
        && allConstraints(policy, FeasibilityTest::seemsProvable);
  }

  /// Returns the narrow policies that seem to be ahead of the leader by more than an amount.
  int[] findMarginalAhead(double amount) {
    return IntStream.range(0, size()).filter(p -> isMarginal(p) && mean(p) > amount).toArray();
  }

  boolean isShownWorse(int policy) {
    return differenceBound(policy, criticalValue) < 0;
  }

  /// Returns NaN where the objective is undefined, or its tail has too few paths.
  private double differenceBound(int policy, double criticalValue) {
    if (policy < size() && !round.hasEnoughPaths()) {
      return Double.NaN;
    }
    return round.bound(
        policy, StudentT.adjustForRareEvents(criticalValue, round.kurtosis(policy), round.paths()));
  }

  boolean allLackMargin() {
    return lackingMargin.cardinality() > size();
  }

  boolean isLeaderFeasible() {
    return isDefined(size())
        && allConstraints(size(), constraint -> constraint.isShownFeasible(criticalValue));
  }

  boolean leaderHasMargins() {
    return isDefined(size())
        && allConstraints(size(), constraint -> constraint.isShownToHaveMargin(criticalValue));
  }

  boolean isLeaderUnprovable() {
    return !isDefined(size())
        || anyConstraint(size(), constraint -> constraint.isShownUnprovable(criticalValue));
  }

  /// Returns the best policy that a round twice as long should show to be feasible, or -1.
  int findBestLikelyFeasible() {
    return findBest(
        p -> allConstraints(p, constraint -> constraint.isShownFeasible(nextCriticalValue)));
  }

  /// Returns the best that such a round should show to have its margins too, or -1.
  int findBestLikelyWithMargins() {
    return findBest(
        p -> allConstraints(p, constraint -> constraint.isShownToHaveMargin(nextCriticalValue)));
  }

  /// Returns the best policy that does not fall short, or -1.
  int findBestRemaining() {
    return findBest(p -> !lacksMargin(p));
  }

  /// Whether a round twice as long, under `leader`, should leave no difference above `amount`.
  boolean isLikelyToStop(int leader, double amount) {
    return IntStream.rangeClosed(0, size())
        .allMatch(p ->
            p == leader
                || bound(p, criticalValue / Math.sqrt(2)) - mean(leader) <= amount
                || anyConstraint(
                    p, constraint -> constraint.isShownToLackMargin(nextCriticalValue)));
  }

  /// Returns the policies that come nearest to the constraints, the nearest first.
  int[] findNearestFeasible() {
    return findNearestFeasible(round, RETAINED_NEAREST);
  }

  /// Ranks the simulated policies by their distance from feasibility, and then by their objective.
  static int[] findNearestFeasible(CriteriaRound round, int count) {
    record Distance(int policy, double shortfall, double difference) {}
    Comparator<Distance> order =
        Comparator.comparingDouble(Distance::shortfall)
            .thenComparingDouble(distance -> -distance.difference())
            .thenComparingInt(Distance::policy);
    TreeSet<Distance> retained = new TreeSet<>(order);
    for (int p = 0; p <= round.size(); p++) {
      if (round.objective(p).paths() > 0) {
        double difference = round.mean(p);
        retained.add(
            new Distance(
                p,
                round.feasibilityTests(p).stream().mapToDouble(FeasibilityTest::shortfall).sum(),
                Double.isNaN(difference) ? Double.NEGATIVE_INFINITY : difference));
        if (retained.size() > count) {
          retained.pollLast();
        }
      }
    }
    return retained.stream().mapToInt(Distance::policy).toArray();
  }

  /// Ties go to the leader, and then to the first.
  private int findBest(IntPredicate eligible) {
    int best = isDefined(size()) && eligible.test(size()) ? size() : -1;
    for (int p = 0; p < size(); p++) {
      if ((best < 0 || score(p) > score(best)) && isDefined(p) && eligible.test(p)) {
        best = p;
      }
    }
    return best;
  }

  /// A difference from a leader whose objective is undefined is undefined too.
  private double score(int policy) {
    return round.objective(size()).isDefined() ? round.mean(policy) : round.reward(policy);
  }

  private boolean allConstraints(int policy, Predicate<FeasibilityTest> test) {
    return round.feasibilityTests(policy).stream().allMatch(test);
  }

  private boolean anyConstraint(int policy, Predicate<FeasibilityTest> test) {
    return round.feasibilityTests(policy).stream().anyMatch(test);
  }

  @Override
  public int size() {
    return round.size();
  }

  @Override
  public long paths() {
    return round.paths();
  }

  @Override
  public Moments leader() {
    return round.leader();
  }

  @Override
  public PairedDifference difference(int policy) {
    return round.difference(policy);
  }

  @Override
  public double mean(int policy) {
    return round.mean(policy);
  }

  /// A policy that falls short threatens nobody, and one that is not yet defined may be anywhere.
  @Override
  public double bound(int policy, double criticalValue) {
    double bound = differenceBound(policy, criticalValue);
    return lacksMargin(policy)
        ? Double.NEGATIVE_INFINITY
        : Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
  }

  @Override
  public double kurtosis(int policy) {
    return round.kurtosis(policy);
  }

  /// Equal values say nothing of the constraints, which may be what tells two policies apart.
  @Override
  public boolean isIdentical(int policy) {
    return round.isIdentical(policy)
        && round.feasibilityTests(policy).equals(round.feasibilityTests(size()));
  }
}
