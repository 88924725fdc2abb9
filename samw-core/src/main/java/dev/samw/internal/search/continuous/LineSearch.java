package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import dev.samw.internal.search.sample.FeasibilityFirstComparator;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/// Tries a few lengths of a step on the paths that found it, and remembers which did best.
final class LineSearch {
  /// Multiples of the step, and of the way that the search has lately come. Onward along that way
  /// leads down a valley in which steps go to and fro.
  private static final double[][] TRIALS = {{1, 0}, {0.4, 0}, {2.2, 0}, {1, 0.5}, {1, 1.5}};

  /// The number of `TRIALS` that a search in one dimension tries.
  private static final int REDUCED_TRIALS = 3;

  private static final double MIN_LENGTH = 0.02;
  private static final double MAX_LENGTH = 3;

  private final Sampler sampler;
  private final FeasibleRegion region;
  private double[] last;
  private double[] beforeLast;
  private double length = 1;

  LineSearch(Sampler sampler, FeasibleRegion region, double[] start) {
    this.sampler = sampler;
    this.region = region;
    last = start;
    beforeLast = start;
  }

  /// Returns the fraction of a step that has lately been best.
  double length() {
    return length;
  }

  /// Notes a round with no line search.
  void skipRound(double[] centre) {
    length = Math.sqrt(length);
    last = centre;
    beforeLast = centre;
  }

  /// Returns the best of `probed`, whose first point is the centre, and up to `affordable` more.
  ///
  /// @param multipliers those of the constraints
  double[] findBest(Sample probed, double[] target, double[] multipliers, long affordable) {
    double[] centre = probed.points().getFirst();
    double[] step = Vectors.plus(target, -1, centre);
    double[] onward = Vectors.plus(centre, -1, beforeLast);
    List<double[]> points = new ArrayList<>();
    List<Double> lengths = new ArrayList<>();
    for (double[] trial : TRIALS) {
      double[] proposed =
          Vectors.plus(Vectors.plus(centre, trial[0] * length, step), trial[1], onward);
      double[] point = region.moveTowards(centre, proposed);
      boolean known =
          Stream.concat(probed.points().stream(), points.stream())
              .anyMatch(p -> Arrays.equals(p, point));
      if (!known
          && points.size()
              < Math.min(affordable, centre.length == 1 ? REDUCED_TRIALS : TRIALS.length)) {
        points.add(point);
        lengths.add(trial[0] * length);
      }
    }
    Sample sample = sampler.extend(probed, points);
    double[] merits = computeMerits(sample, multipliers);
    int first = probed.size();
    int onLine = argMin(merits, first);
    if (!points.isEmpty()) {
      double found =
          merits[onLine] < merits[0]
              ? StrictMath.pow(lengths.get(onLine - first), 0.7)
              : length / 3;
      length = Math.clamp(found, MIN_LENGTH, MAX_LENGTH);
    }
    beforeLast = last;
    last = centre;
    return sample.points().get(argMin(merits, 0));
  }

  private static int argMin(double[] merits, int from) {
    int best = from;
    for (int point = from + 1; point < merits.length; point++) {
      best = merits[point] < merits[best] ? point : best;
    }
    return best;
  }

  /// Returns each point's cost, with a penalty on each constraint that outweighs its multiplier.
  private static double[] computeMerits(Sample sample, double[] multipliers) {
    List<double[]> means = sample.means();
    double[] spreads = FeasibilityFirstComparator.computeRanges(means);
    double[] merits = means.stream().mapToDouble(responses -> responses[0]).toArray();
    for (int constraint = 1; constraint < sample.responseCount(); constraint++) {
      // A probability is capped at 1, so its multiplier alone would reward a large violation.
      double overAll = spreads[constraint] == 0 ? 0 : spreads[0] / spreads[constraint];
      double price = 2 * Math.max(multipliers[constraint], overAll);
      for (int point = 0; point < merits.length; point++) {
        merits[point] += price * Math.max(0, means.get(point)[constraint]);
      }
    }
    return merits;
  }
}
