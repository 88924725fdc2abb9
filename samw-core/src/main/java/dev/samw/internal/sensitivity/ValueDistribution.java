package dev.samw.internal.sensitivity;

import dev.samw.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/// The spread of one policy's value from path to path.
///
/// @param tails the worst 5% and the worst 1%, each where at least five paths make it up
/// @param bins in order. Empty ones are left out
/// @param beyond the paths that lie too far out to be in any bin
/// @param beyondProbability the probability of such a value. On weighted paths it includes events
///   that are rarer than one in `paths`
public record ValueDistribution(
    int paths,
    double median,
    double worst,
    List<Tail> tails,
    List<Bin> bins,
    int beyond,
    double beyondProbability) {
  /// The relative difference within which two values count as one.
  static final double ROUNDING = 1e-12;

  private static final int MAX_BINS = 40;
  private static final int MIN_BINS = 8;
  private static final int MIN_TAIL_PATHS = 5;

  /// The paths divided by this are left out at either end, if they would squeeze the rest.
  private static final int OUTLIER_DIVISOR = 2000;

  /// The worst of the paths.
  ///
  /// @param from the value at which the tail begins
  public record Tail(int percent, double from, double mean) {}

  /// A range of values, or one value where there are few.
  ///
  /// @param bad how many of its paths are in the first tail
  public record Bin(double low, double high, int paths, int bad) {}

  static ValueDistribution of(double[] values, Goal goal) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    boolean costs = goal == Goal.MINIMIZE;
    List<Tail> tails = new ArrayList<>();
    for (int percent : new int[] {5, 1}) {
      int size = count * percent / 100;
      if (size >= MIN_TAIL_PATHS) {
        int first = costs ? count - size : 0;
        tails.add(
            new Tail(percent, sorted[costs ? first : size - 1], mean(sorted, first, first + size)));
      }
    }
    int bad = tails.isEmpty() ? 0 : count * tails.getFirst().percent() / 100;
    List<Bin> bins = new Binning(sorted, costs ? count - bad : 0, costs ? count : bad).bins();
    int beyond = count - bins.stream().mapToInt(Bin::paths).sum();
    return new ValueDistribution(
        count,
        sorted[(count - 1) / 2] / 2 + sorted[count / 2] / 2,
        sorted[costs ? count - 1 : 0],
        List.copyOf(tails),
        bins,
        beyond,
        (double) beyond / count);
  }

  /// Counts each path by its weight. The bins are those of an equivalent ordinary sample, while the
  /// tail means include events that are too rare for one.
  static ValueDistribution of(WeightedValues weighted, Goal goal) {
    ValueDistribution ordinary = of(weighted.resample(), goal);
    List<Tail> tails =
        ordinary.tails.stream()
            .map(tail ->
                new Tail(
                    tail.percent,
                    tail.from,
                    weighted.computeTailMean(
                        tail.from, tail.percent / 100.0, goal == Goal.MINIMIZE)))
            .toList();
    return new ValueDistribution(
        ordinary.paths,
        ordinary.median,
        ordinary.worst,
        tails,
        ordinary.bins,
        ordinary.beyond,
        weighted.computeProbabilityOutside(
            ordinary.bins.getFirst().low, ordinary.bins.getLast().high));
  }

  /// Divides before it adds, so that no sum overflows, and is exact where all values are equal.
  static double mean(double[] values, int from, int to) {
    double shift = values[from];
    double mean = 0;
    for (int i = from; i < to; i++) {
      mean += values[i] / (to - from) - shift / (to - from);
    }
    return shift + mean;
  }

  /// Sorted values, of which those from `badFrom` up to `badTo` are the tail.
  private static final class Binning {
    private final double[] sorted;
    private final int badFrom;
    private final int badTo;
    private final int maxBins;

    Binning(double[] sorted, int badFrom, int badTo) {
      this.sorted = sorted;
      this.badFrom = badFrom;
      this.badTo = badTo;
      maxBins = (int) Math.clamp(1.5 * Math.sqrt(sorted.length), MIN_BINS, MAX_BINS);
    }

    List<Bin> bins() {
      List<Bin> spikes = spikes(0, sorted.length);
      if (spikes.size() <= maxBins) {
        return spikes;
      }
      int strays = sorted.length / OUTLIER_DIVISOR;
      int last = sorted.length - 1;
      boolean squeezed = 2 * (sorted[last - strays] - sorted[strays]) < sorted[last] - sorted[0];
      int from = squeezed ? strays : 0;
      int to = sorted.length - from;
      spikes = spikes(from, to);
      return spikes.size() <= maxBins ? spikes : bars(from, to, step(spikes));
    }

    /// Returns a bin for each value. Those that differ only by rounding count as one.
    private List<Bin> spikes(int from, int to) {
      List<Bin> bins = new ArrayList<>();
      for (int start = from, end = from; start < to; start = end) {
        double value = sorted[start];
        while (end < to && sorted[end] <= value + ROUNDING * Math.abs(value)) {
          end++;
        }
        bins.add(bin(value, value, start, end));
      }
      return List.copyOf(bins);
    }

    private static double step(List<Bin> spikes) {
      double step = Double.MAX_VALUE;
      for (int i = 1; i < spikes.size(); i++) {
        step = Math.min(step, spikes.get(i).low() - spikes.get(i - 1).low());
      }
      return step;
    }

    /// Values on a lattice would look like a comb unless each bar spanned as many of its steps.
    private List<Bin> bars(int from, int to, double step) {
      double rough = sorted[to - 1] / maxBins - sorted[from] / maxBins;
      double width = rough > 1e6 * step ? rough : Math.ceil(rough / step) * step;
      double origin = sorted[from] - step / 2;
      List<Bin> bins = new ArrayList<>();
      for (int bar = 0, start = from, end = from; start < to; bar++, start = end) {
        double high = origin + (bar + 1) * width;
        while (end < to && sorted[end] <= high) {
          end++;
        }
        if (end > start) {
          bins.add(bin(origin + bar * width, high, start, end));
        }
      }
      return List.copyOf(bins);
    }

    private Bin bin(double low, double high, int start, int end) {
      int bad = Math.max(0, Math.min(end, badTo) - Math.max(start, badFrom));
      return new Bin(low, high, end - start, bad);
    }
  }
}
