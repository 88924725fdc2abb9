package dev.samw.compiler.internal.runtime;

import dev.samw.InvalidInputException;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.OperationCounter;
import dev.samw.model.internal.interpret.Interpreter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/// Estimates how many periods a path lasts where `until` ends it, from a few paths of a few
/// policies. It depends on the model alone, and takes a tenth of a second unless the paths are
/// long.
final class PathLengthEstimator {
  private static final int PATHS = 8;

  /// Each sampled policy has every parameter at one of these fractions of its domain.
  private static final List<Double> DOMAIN_FRACTIONS = List.of(0.0, 0.5, 1.0);

  private static final int SAMPLE_SIZE = PATHS * DOMAIN_FRACTIONS.size();

  /// The operations of the sample, and of the one path that is run if most of it is truncated.
  private static final double SAMPLE_OPERATIONS = 4e6;

  private static final double LONG_PATH_OPERATIONS = 2e7;

  /// A model that is too large for paths of this length is not sampled.
  private static final int MIN_SAMPLE_PERIODS = 16;

  /// The assumed length of a path that could not be sampled.
  private static final int DEFAULT_LENGTH = 1000;

  private final CheckedModel model;
  private final int periods;
  private final double operationsPerPeriod;

  private PathLengthEstimator(CheckedModel model) {
    this.model = model;
    periods = model.policies().horizon() - model.policies().firstPeriod();
    operationsPerPeriod = OperationCounter.countPerPeriod(model);
  }

  static int estimate(CheckedModel model) {
    return new PathLengthEstimator(model).estimateMeanLength();
  }

  private int estimateMeanLength() {
    int cap = computeCap(SAMPLE_OPERATIONS / SAMPLE_SIZE);
    if (cap < Math.min(periods, MIN_SAMPLE_PERIODS)) {
      return estimateLongPath();
    }
    int[] lengths =
        DOMAIN_FRACTIONS.stream()
            .flatMapToInt(fraction -> measureLengths(fraction, PATHS, cap))
            .filter(length -> length < cap)
            .toArray();
    int truncatedCount = SAMPLE_SIZE - lengths.length;
    double truncatedLength =
        cap < periods && truncatedCount > SAMPLE_SIZE / 2
            ? Math.max(cap, estimateLongPath())
            : extrapolateLength(cap);
    double total = Arrays.stream(lengths).sum() + truncatedCount * truncatedLength;
    return (int) Math.max(1, Math.round(total / SAMPLE_SIZE));
  }

  private int estimateLongPath() {
    int cap = computeCap(LONG_PATH_OPERATIONS);
    int length = cap < MIN_SAMPLE_PERIODS ? cap : measureLengths(0.5, 1, cap).sum();
    return length < cap ? Math.max(1, length) : extrapolateLength(cap);
  }

  /// Returns the periods that `operations` pay for.
  private int computeCap(double operations) {
    return (int) Math.min(periods, operations / operationsPerPeriod);
  }

  /// Returns the assumed length of a path that outlasts `cap` periods.
  private int extrapolateLength(int cap) {
    return Math.min(periods, Math.max(DEFAULT_LENGTH, 2 * cap));
  }

  /// Returns the lengths, up to `cap`, of `pathCount` paths of the policy at `fraction`.
  private IntStream measureLengths(double fraction, int pathCount, int cap) {
    int first = model.policies().firstPeriod();
    PolicySpace shorter = model.policies().withPeriods(first, first + cap);
    Interpreter interpreter = new Interpreter(model.over(shorter, first));
    double[] policy = shorter.createPolicyAt(() -> fraction).toArray();
    return IntStream.range(0, pathCount).map(path -> measureLength(interpreter, policy, path, cap));
  }

  private static int measureLength(Interpreter interpreter, double[] policy, int path, int cap) {
    try {
      return interpreter.trace(policy, 0, path).objective().length;
    } catch (InvalidInputException _) {
      // The policy may be one that `where` rules out. If not, the run itself reports this.
      return cap;
    }
  }
}
