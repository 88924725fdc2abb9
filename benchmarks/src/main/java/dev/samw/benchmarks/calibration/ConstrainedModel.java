package dev.samw.benchmarks.calibration;

import static dev.samw.benchmarks.calibration.KnownModel.NORMAL;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/// A model with constraints, and the true value of the constrained quantity.
///
/// @param constrainedValue as a function of the one parameter, and the same for each constraint
record ConstrainedModel(KnownModel model, DoubleUnaryOperator constrainedValue) {
  private static final double LOG_20 = StrictMath.log(20);

  static List<ConstrainedModel> listOrdinary() {
    ConstrainedModel ratio =
        of("ratio-limit", "A fill rate", x -> x, x -> 1 - StrictMath.exp(-x / 10));
    ConstrainedModel tail =
        of("cvar-limit", "A 95% CVaR of a long tail", x -> x, x -> x * (1 + LOG_20));
    return List.of(
        of(
            "fine-grid",
            "The bound falls between two of 41 close policies",
            x -> 200 * x - 90,
            x -> x),
        of("rare-limit", "A constraint on an event of one path in 1,000", x -> x, x -> x / 10_000),
        ratio,
        ratio.withShortFirstRound(),
        of("quantile-limit", "A 90% quantile", x -> x, x -> 10 * StrictMath.log(10) / x),
        tail,
        tail.withShortFirstRound(),
        of(
            "cvar-objective",
            "The least CVaR for a given return",
            ConstrainedModel::tailLoss,
            x -> 0.04 + 0.04 * x),
        of(
            "ten-limits",
            "One policy just violates ten constraints, and the target sits on all ten margins",
            x -> x - 10,
            x -> x),
        of(
            "nothing-passes",
            "Every policy is infeasible, three only just",
            x -> 10 + x,
            x -> x < 5 ? 0.0502 : 0.06));
  }

  static List<ConstrainedModel> listRareEvents() {
    return List.of(
        of(
            "rare-loss-limit",
            "A mean with a loss on one path in a million",
            x -> 10 + x,
            x -> 100 - 10 * x),
        of(
            "rare-flood-limit",
            "A constraint on an event of one path in 32,000",
            x -> 2 * x,
            x -> NORMAL.survivalProbability((x - 3) / 0.4)));
  }

  private static ConstrainedModel of(
      String name, String difficulty, DoubleUnaryOperator truth, DoubleUnaryOperator constrained) {
    return new ConstrainedModel(
        KnownModel.of(name, difficulty, policy -> truth.applyAsDouble(policy.get(0))), constrained);
  }

  /// Returns this model with the short first round that a large set would get.
  private ConstrainedModel withShortFirstRound() {
    return new ConstrainedModel(model.withFirstPaths(32), constrainedValue);
  }

  /// The worst 5% of a normal loss average its mean, plus φ(1.645) / 0.05 of its deviation.
  private static double tailLoss(double fraction) {
    double deviation = StrictMath.hypot(0.18 * fraction, 0.06 * (1 - fraction));
    return deviation * NORMAL.density(NORMAL.inverseCumulativeProbability(0.95)) / 0.05
        - (0.04 + 0.04 * fraction);
  }
}
