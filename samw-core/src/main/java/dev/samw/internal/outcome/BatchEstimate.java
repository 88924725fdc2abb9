package dev.samw.internal.outcome;

import dev.samw.Estimate;
import dev.samw.internal.outcome.Assessment.Basis;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.Proportion;
import dev.samw.internal.statistics.StudentT;
import org.jspecify.annotations.Nullable;

/// An estimand measured batch by batch, in sums that merge.
///
/// Anything but a mean has a small bias on a batch, which does not fade as batches are added. Each
/// batch is therefore also estimated in two halves. The batch's estimate less the halves' mean is
/// the correction for a bias in 1 / n, as a ratio has. A tail mean whose edge falls on a jump has a
/// bias in 1 / √n, which is 2.41 corrections, so every bound allows for the rest of that.
///
/// A weighted mean is a ratio too, so weighted paths need batches of about a thousand.
///
/// @param scores the moments of the paths' scores, as [SampleEstimate#score] gives them
/// @param correction what is added to their mean
public record BatchEstimate(Moments scores, double correction) {
  /// The doubles that one takes in an array. Zeros stand for no paths.
  public static final int SIZE = Moments.SIZE + 1;

  /// The corrections by which a corrected estimate may still be biased.
  private static final double ALLOWED_CORRECTIONS = 1.5;

  /// A relative standard deviation below this can come from rounding in a formula's gradients.
  private static final double GRADIENT_ROUNDING = 1e-9;

  /// A relative difference below this can come from rounding in a sum.
  public static final double SUM_ROUNDING = 1e-13;

  /// An exponential distribution has this kurtosis.
  private static final double ORDINARY_KURTOSIS = 9;

  /// With fewer influential paths than this, their number limits the degrees of freedom.
  private static final double MIN_INFLUENTIAL_PATHS = 10;

  /// Measures one batch, and leaves each path's score in `scores`.
  public static BatchEstimate of(Estimand estimand, ResponseColumns batch, double[] scores) {
    int paths = batch.paths();
    if (estimand instanceof Estimand.Mean mean && !batch.isWeighted()) {
      for (int i = 0; i < paths; i++) {
        scores[i] = batch.get(mean.response(), i);
      }
      return new BatchEstimate(Moments.of(scores, 0, paths), 0);
    }
    SampleEstimate complete = estimand.estimate(batch);
    complete.score(batch, scores);
    Moments spread = Moments.of(scores, 0, paths);
    int half = paths / 2;
    double value = complete.value();
    if (half < 2 || !complete.isCorrectable()) {
      return new BatchEstimate(spread.withMean(value), 0);
    }
    double first = estimand.estimate(batch.slice(0, half)).value();
    double second = estimand.estimate(batch.slice(half, paths - half)).value();
    // Noise that is small beside the value still moves the halves, and rounding does not.
    if (spread.standardDeviation() <= GRADIENT_ROUNDING * Math.abs(value)
        && Math.abs(first - second) <= SUM_ROUNDING * Math.abs(value)) {
      return new BatchEstimate(new Moments(paths, value, 0, 0, 0), 0);
    }
    double halves = (first + second) / 2;
    return new BatchEstimate(spread.withMean(value), Double.isNaN(halves) ? 0 : value - halves);
  }

  public static BatchEstimate read(double[] sums, int at) {
    Moments scores = Moments.read(sums, at);
    return new BatchEstimate(
        scores, scores.count() == 0 ? 0 : sums[at + Moments.SIZE] / scores.count());
  }

  public void addTo(double[] sums, int at) {
    scores.addTo(sums, at);
    sums[at + Moments.SIZE] += correction * scores.count();
  }

  public double value() {
    return scores.mean() + correction;
  }

  public long paths() {
    return (long) scores.count();
  }

  public boolean isDefined() {
    return paths() > 0 && Double.isFinite(value());
  }

  /// Whether every path had the same score, which does not show that no other is possible.
  public boolean isConstant() {
    return !(scores.standardDeviation() > SUM_ROUNDING * Math.abs(scores.mean()));
  }

  /// Returns the widening of a bound for the bias that `correction` may leave.
  public static double biasAllowance(double correction) {
    return ALLOWED_CORRECTIONS * Math.abs(correction);
  }

  /// Returns a one-sided bound, above the value for a `side` of 1 and below it for -1. Toward a
  /// long tail it reaches further, by the first term of the Cornish-Fisher expansion of Student's
  /// t.
  public double bound(double side, double critical) {
    double skewness = side * scores.cubes() > 0 ? Math.sqrt(scores.squaredSkewnessOfMean()) : 0;
    double adjusted = StudentT.adjustForSkewness(critical, skewness);
    return value() + side * (adjusted * scores.standardError() + biasAllowance(correction));
  }

  /// Returns the interval of `estimand`, whose scores these are, with `basis` unless it is special.
  Assessment assess(Estimand estimand, double confidence, Basis basis) {
    if (isConstant()) {
      return assessConstant(estimand);
    }
    if (restsOnOnePath(estimand)) {
      return Assessment.ofUnbounded(scores.mean(), Basis.OTHER_SUMS);
    }
    Estimate interval = confidenceInterval(confidence);
    double influentialPaths = scores.count() / scores.kurtosis();
    if (!(estimand instanceof Estimand.Combined)
        || scores.kurtosis() <= ORDINARY_KURTOSIS
        || influentialPaths >= MIN_INFLUENTIAL_PATHS) {
      return new Assessment(interval, basis);
    }
    // A ratio of rare events has symmetric scores, so skewness does not widen its interval, and its
    // correction is mostly noise. These are Satterthwaite's degrees of freedom, less those that the
    // estimate itself takes, which also bias the variance.
    long sampleSize = Math.max(2, Math.round(2 * influentialPaths) - 2);
    double distance =
        StudentT.computeCriticalValue((1 - confidence) / 2, sampleSize)
            * scores.standardError()
            * Math.sqrt(sampleSize / (sampleSize - 1.0));
    return new Assessment(
        new Estimate(
            scores.mean(),
            Math.min(interval.low(), scores.mean() - distance),
            Math.max(interval.high(), scores.mean() + distance)),
        Basis.OTHER_SUMS);
  }

  /// Whether `estimand` is a formula that one path determines, as a ratio is whose divisor is 0 on
  /// all other paths. The scores then differ by the rounding in its gradients alone.
  boolean restsOnOnePath(Estimand estimand) {
    return estimand instanceof Estimand.Combined
        && scores.count() < 2 * scores.kurtosis()
        && scores.standardError() <= GRADIENT_ROUNDING * Math.abs(scores.mean());
  }

  private Assessment assessConstant(Estimand estimand) {
    double value = scores.mean();
    boolean hasLowerBound =
        estimand instanceof Estimand.Deviation
            || (estimand instanceof Estimand.Cvar cvar && cvar.level() >= 0.5);
    boolean hasUpperBound = estimand instanceof Estimand.Cvar && !hasLowerBound;
    return new Assessment(
        new Estimate(
            value,
            hasLowerBound ? value : Double.NEGATIVE_INFINITY,
            hasUpperBound ? value : Double.POSITIVE_INFINITY),
        Basis.CONSTANT_SAMPLE);
  }

  public Estimate confidenceInterval(double confidence) {
    if (isConstant()) {
      return new Estimate(scores.mean(), scores.mean(), scores.mean());
    }
    Estimate unadjusted = StudentT.confidenceInterval(scores, confidence);
    double allowance = biasAllowance(correction);
    return new Estimate(
        value(),
        unadjusted.low() + correction - allowance,
        unadjusted.high() + correction + allowance);
  }

  /// Returns how often the score was 1, if it was never anything but 0 or 1.
  public @Nullable Proportion proportion() {
    double events = scores.mean() * scores.count();
    double squares = events * (1 - scores.mean());
    double slack = GRADIENT_ROUNDING * Math.max(1, squares);
    boolean complete =
        Math.abs(events - Math.rint(events)) <= GRADIENT_ROUNDING * Math.max(1, events);
    return complete && Math.abs(scores.squares() - squares) <= slack
        ? new Proportion(Math.round(events), paths())
        : null;
  }
}
