package dev.samw.internal.statistics;

/// One policy's values less another's on the same paths. Whatever the two values share, however
/// large, cancels before any sum.
///
/// @param squares the sum of the squared differences
public record PairedDifference(long paths, double sum, double squares) {
  public static final PairedDifference NONE = new PairedDifference(0, 0, 0);

  /// The doubles that [#accumulate] adds to: the difference, its square and fourth power.
  public static final int SIZE = 3;

  /// Adds the differences of two runs of values, which begin at `offset` and `baseOffset`, to the
  /// sums at `at`. It takes paths in pairs, which halves the chain of additions that wait on each
  /// other.
  public static void accumulate(
      double[] values, int offset, int baseOffset, int paths, double[] sums, int at) {
    double sum = 0;
    double squares = 0;
    double fourths = 0;
    int i = 0;
    for (; i < paths - 1; i += 2) {
      double a = values[offset + i] - values[baseOffset + i];
      double b = values[offset + i + 1] - values[baseOffset + i + 1];
      double aa = a * a;
      double bb = b * b;
      sum += a + b;
      squares += aa + bb;
      fourths += aa * aa + bb * bb;
    }
    double last = i < paths ? values[offset + i] - values[baseOffset + i] : 0;
    double square = last * last;
    sums[at] += sum + last;
    sums[at + 1] += squares + square;
    sums[at + 2] += fourths + square * square;
  }

  /// Reads accumulated sums. A `sign` of -1 converts a saving in cost into a gain.
  public static PairedDifference read(double[] sums, int at, long paths, double sign) {
    return new PairedDifference(paths, sign * sums[at], sums[at + 1]);
  }

  /// Returns about n where one path in n carries accumulated sums, and 0 where they are 0.
  public static double kurtosis(double[] sums, int at, long paths) {
    return new Moments(paths, 0, sums[at + 1], 0, sums[at + 2]).kurtosis();
  }

  /// Returns all the moments of the differences, which an interval needs for its skewness.
  public static Moments moments(double[] values, int offset, int baseOffset, int paths) {
    double[] differences = new double[paths];
    for (int i = 0; i < paths; i++) {
      differences[i] = values[offset + i] - values[baseOffset + i];
    }
    return Moments.of(differences, 0, paths);
  }

  public PairedDifference plus(PairedDifference other) {
    return new PairedDifference(paths + other.paths, sum + other.sum, squares + other.squares);
  }

  public double mean() {
    return sum / paths;
  }

  /// Returns the standard error of the mean, or infinity where a square overflows.
  public double standardError() {
    return Double.isInfinite(squares)
        ? squares
        : Math.sqrt(Math.max(0, squares - mean() * sum) / (paths * (paths - 1.0)));
  }

  /// Returns the mean plus `zScore` standard errors.
  public double bound(double zScore) {
    double error = standardError();
    // A square that overflows comes from a penalty such as 1e300, which its sign alone settles.
    return Double.isFinite(error) ? mean() + zScore * error : mean();
  }

  /// Returns [#bound] with more errors on a handful of paths, roughly as Student's t has. It steers
  /// a search and promises nothing.
  public double approximateBound(double zScore) {
    return bound(zScore * (1 + Math.abs(zScore) / (paths - 1)));
  }

  /// Whether the mean is above zero by more than about `zScore` standard errors.
  public boolean isAbove(double zScore) {
    return approximateBound(-zScore) > 0;
  }

  public boolean isBelow(double zScore) {
    return approximateBound(zScore) < 0;
  }
}
