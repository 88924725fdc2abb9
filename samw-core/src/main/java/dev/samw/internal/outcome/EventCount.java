package dev.samw.internal.outcome;

import dev.samw.internal.statistics.Frequency;
import dev.samw.internal.statistics.Proportion;
import dev.samw.internal.statistics.WeightedMoments;
import dev.samw.internal.statistics.WeightedProportion;
import java.util.Arrays;
import java.util.function.IntPredicate;

/// The paths on which an event came, in sums that merge.
public sealed interface EventCount {
  /// Returns the doubles that one takes in an array.
  static int computeSize(boolean weighted) {
    return weighted ? WeightedMoments.SIZE : 1;
  }

  /// Returns the count over no paths.
  static EventCount none(boolean weighted) {
    return read(weighted, new double[computeSize(weighted)], 0);
  }

  /// Counts the paths of `batch` whose index passes `event`.
  static EventCount of(ResponseColumns batch, IntPredicate event) {
    if (batch.isWeighted()) {
      double[] indicators = new double[batch.paths()];
      Arrays.setAll(indicators, i -> event.test(i) ? 1 : 0);
      return new Weighted(WeightedMoments.of(indicators, 0, batch.copyWeights(), 0, batch.paths()));
    }
    long events = 0;
    for (int i = 0; i < batch.paths(); i++) {
      events += event.test(i) ? 1 : 0;
    }
    return new Unweighted(events);
  }

  static EventCount read(boolean weighted, double[] sums, int at) {
    return weighted
        ? new Weighted(WeightedMoments.read(sums, at))
        : new Unweighted((long) sums[at]);
  }

  default void addTo(double[] sums, int at) {
    switch (this) {
      case Unweighted(long events) -> sums[at] += (double) events;
      case Weighted(WeightedMoments indicators) -> indicators.addTo(sums, at);
    }
  }

  /// Returns the frequency of the event among all `paths` that were counted.
  default Frequency toFrequency(long paths) {
    return switch (this) {
      case Unweighted(long events) -> new Proportion(events, paths);
      case Weighted(WeightedMoments indicators) -> new WeightedProportion(indicators.toScores());
    };
  }

  /// The count on paths without weights.
  record Unweighted(long events) implements EventCount {}

  /// The moments of the event's indicator under importance sampling.
  record Weighted(WeightedMoments indicators) implements EventCount {}
}
