package dev.samw.internal.outcome;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/// Sets the default margin of a constraint whose bound is 0, and so gives no scale.
public final class Margins {
  /// As 1% of a bound is for other constraints.
  private static final double DEVIATION_FRACTION = 0.01;

  private Margins() {}

  /// Returns the margins, in which each that is still open has become a hundredth of one path's
  /// standard deviation. That is taken from the policy nearest to the constraint, of those with any
  /// variance.
  ///
  /// @param tests for each of some policies, on each constraint
  public static ImmutableDoubleArray resolveDefaults(
      Criteria criteria,
      ImmutableDoubleArray margins,
      int policies,
      IntFunction<List<FeasibilityTest>> tests) {
    double[] settled = margins.toArray();
    for (int i = 0; i < settled.length; i++) {
      int constraint = i;
      if (settled[constraint] == 0 && criteria.constraints().get(constraint).margin() == null) {
        settled[constraint] =
            IntStream.range(0, policies)
                .mapToObj(p -> tests.apply(p).get(constraint))
                .filter(one -> one.estimate().isDefined() && !one.estimate().isConstant())
                .min(Comparator.comparingDouble(one -> Math.abs(one.slack())))
                .map(one ->
                    new BigDecimal(
                            DEVIATION_FRACTION * one.estimate().scores().standardDeviation(),
                            new MathContext(1))
                        .doubleValue())
                .orElse(0.0);
      }
    }
    return ImmutableDoubleArray.of(settled);
  }
}
