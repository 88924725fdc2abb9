package dev.samw.benchmarks.calibration;

import static dev.samw.benchmarks.calibration.KnownModel.BEST_DIFFERENCE;
import static dev.samw.benchmarks.calibration.KnownModel.NORMAL;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/// Rare events of other kinds than those on which the importance sampler was developed.
final class HeldOutModels {
  private HeldOutModels() {}

  static List<KnownModel> listUnconstrained() {
    // Beyond k, Student's t with 2 degrees of freedom has a mean excess of (√(2 + k²) − k) / 2.
    double excess = (Math.sqrt(2 + 200 * 200) - 200) / 2;
    double ordinaryClaims =
        IntStream.range(0, 100_000).filter(row -> row != 61_803).map(row -> row % 7).sum() / 1e5;
    return List.of(
        of(
            "ageing-machine",
            "A failure whose probability depends on the state and the policy",
            HeldOutModels::computeMachineCost),
        of(
            "student-crash",
            "The lower tail of Student's t with 2 degrees of freedom",
            hedge -> 8.5 + hedge + (hedge == 1 ? 200 : 644) * excess),
        of(
            "data-outlier",
            "One outlier among 100,000 entries of a `choice`",
            insure -> 5.11 + ordinaryClaims + (insure == 1 ? 0.89 + 1 : 2)),
        of(
            "until-accident",
            "A rare event on paths of random length",
            crews -> crews == 1 ? 10 : 10 + BEST_DIFFERENCE),
        of(
            "correlated-peak",
            "A threshold 5 deviations out on the sum of two correlated draws",
            capacity ->
                5.4
                    + 0.5 * capacity
                    + 168_000 * NORMAL.survivalProbability(capacity / Math.sqrt(3.2))));
  }

  static List<ConstrainedModel> listConstrained() {
    return List.of(
        new ConstrainedModel(
            of("rare-cvar", "A rare loss inside a 95% CVaR", insure -> 10 + insure),
            HeldOutModels::computeTailCost));
  }

  private static KnownModel of(String name, String difficulty, DoubleUnaryOperator truth) {
    return KnownModel.of(
        "held-out/" + name, difficulty, policy -> truth.applyAsDouble(policy.get(0)));
  }

  /// There are 24 / `life` cycles, in each of which the squared ages add up as 1 + 4 + 9 + ... do.
  private static double computeMachineCost(double life) {
    double squaredAges = life * (life + 1) * (2 * life + 1) / 6;
    return 24 * 0.3 + 24 / life * (0.5 + 246_000 * 1e-8 * squaredAges);
  }

  /// The threshold plus the mean excess over it, divided by 5%. Every fire is above the threshold.
  private static double computeTailCost(double insure) {
    double fire = 1e-6;
    double loss = insure == 1 ? 25_000 : 55_500;
    double threshold = -StrictMath.log((0.05 - fire) / (1 - fire));
    return 5 + threshold + (0.05 - fire + fire * (loss + 1 - threshold)) / 0.05;
  }
}
