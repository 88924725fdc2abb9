package dev.samw.internal.sensitivity;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/// One policy's raw values on weighted paths in rising order, each with its estimated probability.
final class WeightedValues {
  private final double[] values;
  private final double[] probabilities;

  /// The raw value of one path, and its likelihood ratio.
  record Path(double value, double weight) implements Serializable {}

  /// Simulates `paths` paths of `policy`.
  record Request(ImmutableDoubleArray policy, long firstPath, int paths)
      implements Round.Chunk<Path[]> {
    @Override
    public Path[] run(WorkerContext context) {
      double[] values = new double[paths];
      double[] weights = new double[paths];
      context.worker().simulateResponses(0, policy.toArray(), 1, firstPath, paths, values);
      context.worker().writeWeights(firstPath, paths, weights, 0);
      return IntStream.range(0, paths)
          .mapToObj(i -> new Path(values[i], weights[i]))
          .toArray(Path[]::new);
    }
  }

  WeightedValues(List<Path> paths) {
    List<Path> sorted = paths.stream().sorted(Comparator.comparingDouble(Path::value)).toList();
    double totalWeight = sorted.stream().mapToDouble(Path::weight).sum();
    values = sorted.stream().mapToDouble(Path::value).toArray();
    probabilities = sorted.stream().mapToDouble(path -> path.weight() / totalWeight).toArray();
  }

  /// Returns as many equally likely values as there are paths, by systematic resampling: value `i`
  /// is the quantile at (i + 1/2) / n.
  double[] resample() {
    double[] quantiles = new double[values.length];
    int index = 0;
    double cumulative = probabilities[0];
    for (int i = 0; i < quantiles.length; i++) {
      while (cumulative < (i + 0.5) / quantiles.length && index < values.length - 1) {
        cumulative += probabilities[++index];
      }
      quantiles[i] = values[index];
    }
    return quantiles;
  }

  /// Returns the mean of the `highest` or lowest values that have `probability` together, given the
  /// quantile `threshold` at which they begin.
  double computeTailMean(double threshold, double probability, boolean highest) {
    double excess = 0;
    for (int i = 0; i < values.length; i++) {
      if (highest ? values[i] > threshold : values[i] < threshold) {
        excess += probabilities[i] * (values[i] - threshold);
      }
    }
    return threshold + excess / probability;
  }

  /// Returns the probability of a value below `low` or above `high`, by more than rounding.
  double computeProbabilityOutside(double low, double high) {
    double rounding = ValueDistribution.ROUNDING * Math.max(Math.abs(low), Math.abs(high));
    return IntStream.range(0, values.length)
        .filter(i -> values[i] < low - rounding || values[i] > high + rounding)
        .mapToDouble(i -> probabilities[i])
        .sum();
  }
}
