package dev.samw.report.internal.text;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.RoundedEstimate;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/// The phrases for estimates and optimality gaps, which sentences and tiles share.
public final class EstimateText {
  public static final String NO_DIFFERENCE = "The two had the same value on all the sample paths.";

  /// The start of the remedy for a run that reached its time limit.
  public static final Message MORE_TIME =
      Message.of("A longer ", Message.setting("time-limit"), " would let");

  private EstimateText() {}

  /// Returns the mean of `estimate`, with its confidence interval.
  public static String formatEstimate(Estimate estimate, double confidence) {
    RoundedEstimate rounded = RoundedEstimate.of(estimate);
    if (rounded.isExact()) {
      return rounded.mean() + (estimate.low() == estimate.high() ? " on every path" : "");
    }
    return rounded.mean() + " (" + formatInterval(rounded, confidence) + ")";
  }

  /// Returns an `estimate` of the objective of `result`, or of a difference in it. A quantile of
  /// discrete values can be shown exactly, and yet not be the value of every path.
  public static String formatEstimate(Estimate estimate, Result result) {
    RoundedEstimate rounded = RoundedEstimate.of(estimate);
    return result.criteria().objective().hasTail()
        ? rounded.mean() + " (" + formatInterval(rounded, result.confidence()) + ")"
        : formatEstimate(estimate, result.confidence());
  }

  /// Whether a paired `difference` was 0 on all the sample paths.
  public static boolean isTie(Estimate difference) {
    return difference.mean() == 0
        && (difference.halfWidth() == 0 || Double.isInfinite(difference.halfWidth()));
  }

  /// Returns the paragraph on the results that did not vary, or null if there are none.
  public static @Nullable String describeConstantSample(Result result) {
    Measurement measured = result.measurement();
    if (measured == null || measured.constantSample() == null) {
      return null;
    }
    double probability = measured.constantSample().unseenProbability();
    return ("Some results did not vary over the %s sample paths, so their intervals are open. With %s"
            + " confidence, another value has a probability below %s%%, but it could have any size.")
        .formatted(
            Decimals.formatCount(measured.paths()),
            Decimals.formatPercent(result.confidence()),
            Decimals.formatSignificant(100 * probability, 2, RoundingMode.CEILING));
  }

  public static String formatInterval(RoundedEstimate estimate, double confidence) {
    if (estimate.isOpen()) {
      return "open confidence interval";
    }
    return Decimals.formatPercent(confidence) + " confidence interval " + estimate.formatInterval();
  }

  /// Rounds up, so that the bound stays true.
  public static String formatGapBound(OptimalityGap gap) {
    return Decimals.formatSignificant(gap.bound(), 2, RoundingMode.CEILING);
  }

  /// Rounds as the bound is rounded, or the other way, so that the two agree with
  /// `gap.isWithinTolerance()`.
  public static String formatTolerance(OptimalityGap gap) {
    return Decimals.formatSignificant(
        gap.tolerance(), 2, gap.isWithinTolerance() ? RoundingMode.CEILING : RoundingMode.FLOOR);
  }

  /// Returns why a run ended early, with no full stop.
  public static String describeStop(StopReason stopped) {
    return stopped == StopReason.TIME ? "Stopped at the time limit" : "Interrupted";
  }
}
