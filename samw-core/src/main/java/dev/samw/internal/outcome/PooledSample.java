package dev.samw.internal.outcome;

import dev.samw.Estimate;
import dev.samw.internal.outcome.Assessment.Basis;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;

/// Estimates on all the paths of one policy together, for the estimands that a [BatchEstimate]
/// cannot be trusted with: a quantile, a tail too thin for a batch, or a ratio of rare events.
final class PooledSample {
  /// The values that the windows retain between them, which take about 100 MB.
  private static final int MAX_RETAINED_VALUES = 1 << 21;

  private static final int MIN_WINDOW_CAPACITY = 256;

  private final double confidence;
  private final GroupMeans groups = new GroupMeans();
  private final Map<Estimand, QuantileWindow> windows = new LinkedHashMap<>();

  PooledSample(List<Estimand> estimands, double confidence) {
    this.confidence = confidence;
    List<Estimand> leaves = estimands.stream().flatMap(Estimand::leaves).distinct().toList();
    long windowCount = leaves.stream().filter(Estimand::hasTail).count();
    int capacity = (int) Math.max(MIN_WINDOW_CAPACITY, MAX_RETAINED_VALUES / (windowCount + 1));
    for (Estimand leaf : leaves) {
      switch (leaf) {
        case Estimand.Quantile(int response, double level) ->
            windows.put(leaf, new QuantileWindow(response, level, 0, confidence, capacity));
        case Estimand.Cvar(int response, double level) ->
            windows.put(
                leaf,
                new QuantileWindow(response, level, level >= 0.5 ? 1 : -1, confidence, capacity));
        default -> leaf.responses().forEach(groups::register);
      }
    }
  }

  void add(ResponseColumns batch) {
    groups.add(batch);
    windows.values().forEach(window -> window.add(batch));
  }

  /// Whether `estimand` has a quantile at which the distribution jumps.
  boolean hasJump(Estimand estimand) {
    return estimand
        .leaves()
        .anyMatch(leaf -> leaf instanceof Estimand.Quantile && getWindow(leaf).isOnJump());
  }

  /// Returns `estimand` with its interval, unless it is undefined.
  ///
  /// @param isRandom whether a draw can affect a response
  Optional<Assessment> assess(Estimand estimand, IntPredicate isRandom) {
    Assessment assessment =
        switch (estimand) {
          case Estimand.Constant(double value) -> Assessment.ofDeterministic(value);
          case Estimand.Quantile _ ->
              new Assessment(getWindow(estimand).estimateQuantile(), Basis.OTHER_SUMS);
          case Estimand.Cvar cvar -> assessTail(cvar);
          case Estimand.Combined combined when combined.hasTail() -> propagate(combined, isRandom);
          default -> groups.estimate(estimand).assess(estimand, confidence, Basis.OTHER_SUMS);
        };
    return Double.isFinite(assessment.value())
        ? Optional.of(assessment.refineByStructure(estimand, isRandom))
        : Optional.empty();
  }

  private Assessment assessTail(Estimand.Cvar cvar) {
    QuantileWindow window = getWindow(cvar);
    var scores = new BatchEstimate(window.scoreTail(), 0);
    if (scores.paths() >= cvar.minPaths()) {
      return scores.assess(cvar, confidence, Basis.OTHER_SUMS);
    }
    // A tail mean lies beyond its quantile, by an amount that so few paths do not bound.
    Estimate edge = window.estimateQuantile();
    return new Assessment(
        cvar.level() >= 0.5
            ? new Estimate(scores.value(), edge.low(), Double.POSITIVE_INFINITY)
            : new Estimate(scores.value(), Double.NEGATIVE_INFINITY, edge.high()),
        Basis.OTHER_SUMS);
  }

  private Assessment propagate(Estimand.Combined combined, IntPredicate isRandom) {
    List<Estimate> arguments =
        combined.arguments().stream()
            .map(argument ->
                assess(argument, isRandom)
                    .orElse(Assessment.ofUnbounded(Double.NaN, Basis.OTHER_SUMS))
                    .interval())
            .toList();
    return new Assessment(
        IntervalPropagation.propagate(combined.formula(), arguments), Basis.OTHER_SUMS);
  }

  private QuantileWindow getWindow(Estimand leaf) {
    return Objects.requireNonNull(windows.get(leaf));
  }
}
