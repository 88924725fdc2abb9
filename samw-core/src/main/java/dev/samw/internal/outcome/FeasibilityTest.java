package dev.samw.internal.outcome;

import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.Frequency;
import dev.samw.internal.statistics.WeightedProportion;
import org.jspecify.annotations.Nullable;

/// What some paths show about one policy and one constraint. Each test takes its certainty as a
/// number of standard errors, and is false where the constrained quantity is undefined or the paths
/// are too few.
///
/// A probability is tested as a [Frequency], and so is a quantile, by the fraction of paths on
/// either side of its bound. A quantity that was the same on every path is judged by that value,
/// with no margin, so that a search ends. The winner's measurement says whether that shows
/// anything.
///
/// @param withinBound for a quantile, the paths whose response is on the right side of the bound
/// @param withinMargin those on the right side of it by the margin
public record FeasibilityTest(
    Constraint constraint,
    double margin,
    BatchEstimate estimate,
    EventCount withinBound,
    EventCount withinMargin) {
  private static final double ROUNDING = 1e-12;

  /// Returns the doubles that one takes in an array.
  public static int computeSize(boolean weighted) {
    return BatchEstimate.SIZE + 2 * EventCount.computeSize(weighted);
  }

  /// Measures one batch, with `scratch` as long as it.
  public static FeasibilityTest of(
      Constraint constraint, double margin, ResponseColumns batch, double[] scratch) {
    EventCount withinBound = EventCount.none(batch.isWeighted());
    EventCount withinMargin = withinBound;
    if (constraint.estimand() instanceof Estimand.Quantile(int response, _)) {
      double minSlack = constraint.strict() ? Double.MIN_VALUE : 0;
      withinBound = EventCount.of(batch, i -> constraint.slack(batch.get(response, i)) >= minSlack);
      withinMargin =
          EventCount.of(
              batch, i -> constraint.slack(batch.get(response, i)) >= Math.max(minSlack, margin));
    }
    return new FeasibilityTest(
        constraint,
        margin,
        BatchEstimate.of(constraint.estimand(), batch, scratch),
        withinBound,
        withinMargin);
  }

  public static FeasibilityTest read(
      Constraint constraint, double margin, boolean weighted, double[] sums, int at) {
    int counts = at + BatchEstimate.SIZE;
    return new FeasibilityTest(
        constraint,
        margin,
        BatchEstimate.read(sums, at),
        EventCount.read(weighted, sums, counts),
        EventCount.read(weighted, sums, counts + EventCount.computeSize(weighted)));
  }

  public void addTo(double[] sums, int at) {
    estimate.addTo(sums, at);
    withinBound.addTo(sums, at + BatchEstimate.SIZE);
    withinMargin.addTo(sums, at + BatchEstimate.SIZE + EventCount.computeSize(isWeighted()));
  }

  private boolean isWeighted() {
    return withinBound instanceof EventCount.Weighted;
  }

  /// Whether the paths are enough for any verdict.
  public boolean hasEnoughPaths() {
    return estimate.paths() >= (isWeighted() ? Simulator.MIN_WEIGHTED_PATHS : 0)
        && (isQuantile() || estimate.paths() >= constraint.estimand().minPaths());
  }

  /// Returns by how much the estimate is on the right side of the bound.
  public double slack() {
    return constraint.slack(estimate.value());
  }

  /// Returns how many margins the estimate is from having its margin to spare, or 0 if it has.
  public double shortfall() {
    if (!estimate.isDefined()) {
      return Double.POSITIVE_INFINITY;
    }
    double required = estimate.isConstant() ? 0 : margin;
    double shortfall = Math.max(0, required - slack()) / (margin > 0 ? margin : 1);
    // A value on a strict bound violates it by no amount, yet must rank behind a feasible one.
    return constraint.strict() && !seemsFeasible() ? Math.max(ROUNDING, shortfall) : shortfall;
  }

  /// Whether the estimate itself meets the constraint, however uncertain it is.
  public boolean seemsFeasible() {
    return constraint.isSatisfiedBy(estimate.value());
  }

  /// Whether the estimate is far enough inside the constraint for that to be worth proving.
  public boolean seemsProvable() {
    return estimate.isConstant() ? seemsFeasible() : slack() >= margin / 4;
  }

  /// Whether the policy is shown to meet the constraint.
  public boolean isShownFeasible(double critical) {
    return (isQuantile() && hasEnoughPaths())
        ? proportionOf(withinBound).isShownAbove(requiredFraction(), critical)
        : testSlack(0, true, critical);
  }

  /// Whether it is shown to miss the constraint.
  public boolean isShownInfeasible(double critical) {
    return (isQuantile() && hasEnoughPaths())
        ? proportionOf(withinBound).isShownBelow(requiredFraction(), critical)
        : testSlack(0, false, critical);
  }

  /// Whether it is shown to meet the constraint with the margin to spare. A quantile of integers
  /// may sit firmly on its bound, so for a quantile a spare fraction of paths counts too.
  public boolean isShownToHaveMargin(double critical) {
    return (isQuantile() && hasEnoughPaths())
        ? proportionOf(withinMargin).isShownAbove(requiredFraction(), adjustForTwoTests(critical))
            || proportionOf(withinBound)
                .isShownAbove(fractionWithMargin(1), adjustForTwoTests(critical))
        : testSlack(margin, true, critical);
  }

  /// Returns a critical value with at most half the probability of error, by Mills' inequality.
  private static double adjustForTwoTests(double critical) {
    return critical + StrictMath.log(2) / critical;
  }

  /// Whether it is shown not to have the margin to spare.
  public boolean isShownToLackMargin(double critical) {
    return (isQuantile() && hasEnoughPaths())
        ? proportionOf(withinMargin).isShownBelow(requiredFraction(), critical)
            && proportionOf(withinBound).isShownBelow(fractionWithMargin(1), critical)
        : testSlack(margin, false, critical);
  }

  /// Whether it is shown to miss the constraint, or to meet it too narrowly to be worth proving.
  public boolean isShownUnprovable(double critical) {
    return (isQuantile() && hasEnoughPaths())
        ? proportionOf(withinBound).isShownBelow(fractionWithMargin(0.25), critical)
        : testSlack(margin / 4, false, critical);
  }

  /// Whether no path strayed from a bound of 0 or 1, which is all that a simulation can show of it.
  public boolean hasZeroFailures() {
    return constraint.hasZeroOrOneBound()
        && !isQuantile()
        && estimate.isDefined()
        && estimate.isConstant()
        && Math.abs(slack()) <= ROUNDING;
  }

  /// Whether the true slack is shown to be at least an amount, or else shown to be below it.
  private boolean testSlack(double amount, boolean atLeast, double critical) {
    if (!estimate.isDefined()
        || !hasEnoughPaths()
        || estimate.restsOnOnePath(constraint.estimand())) {
      return false;
    }
    double bound = constraint.bound();
    double level = constraint.atLeast() ? bound + amount : bound - amount;
    boolean above = constraint.atLeast() == atLeast;
    Frequency events = bound > 0 && bound < 1 ? findEventFrequency() : null;
    if (events != null) {
      return above ? events.isShownAbove(level, critical) : events.isShownBelow(level, critical);
    }
    if (estimate.isConstant()) {
      return seemsFeasible() == atLeast;
    }
    if (constraint.hasZeroOrOneBound() && constraint.isChanceConstraint()) {
      // The event both came and failed to, which settles whether its probability is 0 or 1.
      return (slack() > 0) == atLeast;
    }
    return above ? estimate.bound(-1, critical) >= level : estimate.bound(1, critical) <= level;
  }

  private boolean isQuantile() {
    return constraint.estimand() instanceof Estimand.Quantile;
  }

  /// Returns the frequency of the event whose probability is constrained, or null for no event.
  private @Nullable Frequency findEventFrequency() {
    if (!isWeighted()) {
      return estimate.proportion();
    }
    return constraint.isChanceConstraint()
        ? new WeightedProportion(estimate.scores().withMean(estimate.value()))
        : null;
  }

  private Frequency proportionOf(EventCount within) {
    return within.toFrequency(estimate.paths());
  }

  /// Returns the fraction of paths that must be on the right side of a quantile's bound.
  private double requiredFraction() {
    double level = ((Estimand.Quantile) constraint.estimand()).level();
    return constraint.atLeast() ? 1 - level : level;
  }

  private double fractionWithMargin(double margins) {
    return requiredFraction() + margins * Constraint.defaultMargin(requiredFraction());
  }
}
