package dev.samw.internal.search.sample;

import dev.samw.internal.estimation.BatchMeansRound;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.PairedDifference;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// What some points gave on common paths, batch by batch. Response 0 is the cost, and each other is
/// the violation of one constraint, which must not be above 0.
public final class Sample {
  private final List<double[]> points;
  final long firstPath;
  private final long paths;
  private final int responseCount;
  private final int batches;
  private final double[] means;

  /// Takes the means point by point, then response by response, with the batches last.
  Sample(List<double[]> points, long firstPath, long paths, double[] means) {
    this.points = points;
    this.firstPath = firstPath;
    this.paths = paths;
    this.means = means;
    batches = BatchMeansRound.batches(paths);
    responseCount = means.length / batches / points.size();
  }

  public List<double[]> points() {
    return points;
  }

  public int size() {
    return points.size();
  }

  public long paths() {
    return paths;
  }

  public int responseCount() {
    return responseCount;
  }

  public int batches() {
    return batches;
  }

  /// Returns this with more points, simulated on the same paths.
  Sample concat(Sample more) {
    double[] all = Arrays.copyOf(means, means.length + more.means.length);
    System.arraycopy(more.means, 0, all, means.length, more.means.length);
    return new Sample(
        Stream.concat(points.stream(), more.points.stream()).toList(), firstPath, paths, all);
  }

  /// Changes one response in every batch of every point.
  void transform(int response, DoubleUnaryOperator change) {
    indicesOf(response).forEach(i -> means[i] = change.applyAsDouble(means[i]));
  }

  DoubleSummaryStatistics summarizeDefined(int response) {
    return indicesOf(response)
        .mapToDouble(i -> means[i])
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private IntStream indicesOf(int response) {
    return IntStream.range(0, points.size() * batches)
        .map(i -> (i / batches * responseCount + response) * batches + i % batches);
  }

  /// Returns a point's response in each batch.
  public double[] batches(int point, int response) {
    int from = (point * responseCount + response) * batches;
    return Arrays.copyOfRange(means, from, from + batches);
  }

  /// Returns a weighted sum of a point's responses in each batch.
  public double[] batches(int point, double[] weights) {
    double[] sum = new double[batches];
    for (int response = 0; response < responseCount; response++) {
      if (weights[response] != 0) {
        Vectors.add(sum, weights[response], batches(point, response));
      }
    }
    return sum;
  }

  public double mean(int point, int response) {
    return Vectors.mean(batches(point, response));
  }

  /// Returns the mean of each response of a point.
  public double[] means(int point) {
    return IntStream.range(0, responseCount)
        .mapToDouble(response -> mean(point, response))
        .toArray();
  }

  /// Returns those of every point.
  public List<double[]> means() {
    return IntStream.range(0, size()).mapToObj(this::means).toList();
  }

  /// Whether more paths would rank the points much better: noise is over a third of their spread.
  public boolean isNoisy() {
    double noise = 0;
    double spread = 0;
    for (int point = 1; point < size() && batches > 1; point++) {
      PairedDifference saving = costReduction(point, point - 1);
      noise += saving.standardError() * saving.standardError();
      spread += saving.mean() * saving.mean();
    }
    // Which side of a constraint a point lies on is always in doubt near the best.
    return responseCount > 1 || 9 * noise >= spread;
  }

  /// Returns how much less one point costs than another.
  public PairedDifference costReduction(int point, int other) {
    double[] sums = new double[PairedDifference.SIZE];
    int each = responseCount * batches;
    PairedDifference.accumulate(means, other * each, point * each, batches, sums, 0);
    return PairedDifference.read(sums, 0, batches, 1);
  }

  /// Returns the standard error of a point's mean response, or 0 from one batch.
  public double standardError(int point, int response) {
    return Math.sqrt(variance(point, response) / paths);
  }

  /// Returns the variance on one path of a point's response, or 0 from one batch.
  public double variance(int point, int response) {
    return variance(batches(point, response));
  }

  /// Returns the variance on one path of a quantity with these batch means, or 0 from one batch.
  public double variance(double[] batchMeans) {
    return batches < 2
        ? 0
        : Moments.of(batchMeans, 0, batches).squares() / (batches - 1) * paths / batches;
  }
}
