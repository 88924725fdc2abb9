package dev.samw.internal.outcome;

import dev.samw.Estimate;
import java.util.List;

/// Bounds a formula from the intervals of its arguments, where the delta method does not apply.
///
/// The half-widths add up, so the result covers at least as often as each argument's interval,
/// whatever their correlation.
final class IntervalPropagation {
  private IntervalPropagation() {}

  /// Returns `formula` at the arguments' estimates, and at the two extreme corners of their
  /// intervals. The interval is open where `formula` is not monotonic, as where a divisor may be 0.
  static Estimate propagate(Estimand.Formula formula, List<Estimate> arguments) {
    double[] centre = arguments.stream().mapToDouble(Estimate::mean).toArray();
    double value = formula.apply(centre);
    double[] lowCorner = centre.clone();
    double[] highCorner = centre.clone();
    boolean isMonotonic = true;
    for (int i = 0; i < centre.length; i++) {
      Estimate argument = arguments.get(i);
      centre[i] = argument.low();
      double atLow = formula.apply(centre);
      centre[i] = argument.high();
      double atHigh = formula.apply(centre);
      centre[i] = argument.mean();
      boolean isIncreasing = atLow <= value && value <= atHigh;
      isMonotonic &= isIncreasing || (atLow >= value && value >= atHigh);
      lowCorner[i] = isIncreasing ? argument.low() : argument.high();
      highCorner[i] = isIncreasing ? argument.high() : argument.low();
    }
    double low = formula.apply(lowCorner);
    double high = formula.apply(highCorner);
    return new Estimate(
        value,
        (isMonotonic && low <= value) ? low : Double.NEGATIVE_INFINITY,
        (isMonotonic && high >= value) ? high : Double.POSITIVE_INFINITY);
  }
}
