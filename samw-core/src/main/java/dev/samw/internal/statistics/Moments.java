package dev.samw.internal.statistics;

/// The count, mean and central sums of powers of some values. They merge by the formulas of Pébay
/// (2008), and so keep their precision where the mean is vast beside the spread.
public record Moments(double count, double mean, double squares, double cubes, double fourths) {
  /// The doubles that one takes in an array. Zeros stand for no values.
  public static final int SIZE = 5;

  public static Moments of(double[] values, int from, int count) {
    double shift = values[from];
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += values[i] - shift;
    }
    double centre = sum / count;
    double squares = 0;
    double cubes = 0;
    double fourths = 0;
    for (int i = from; i < from + count; i++) {
      double deviation = values[i] - shift - centre;
      double square = deviation * deviation;
      squares += square;
      cubes += square * deviation;
      fourths += square * square;
    }
    return new Moments(count, shift + centre, squares, cubes, fourths);
  }

  public static Moments read(double[] from, int at) {
    return new Moments(from[at], from[at + 1], from[at + 2], from[at + 3], from[at + 4]);
  }

  /// Merges these into the moments that an array holds.
  public void addTo(double[] total, int at) {
    Moments sum = total[at] == 0 ? this : read(total, at).plus(this);
    total[at] = sum.count;
    total[at + 1] = sum.mean;
    total[at + 2] = sum.squares;
    total[at + 3] = sum.cubes;
    total[at + 4] = sum.fourths;
  }

  public Moments plus(Moments other) {
    double n = count + other.count;
    double a = count / n;
    double b = other.count / n;
    double delta = other.mean - mean;
    double between = delta * delta * n * a * b;
    return new Moments(
        n,
        mean + delta * b,
        squares + other.squares + between,
        cubes
            + other.cubes
            + between * delta * (a - b)
            + 3 * delta * (a * other.squares - b * squares),
        fourths
            + other.fourths
            + between * delta * delta * (a * a - a * b + b * b)
            + 6 * delta * delta * (a * a * other.squares + b * b * squares)
            + 4 * delta * (a * other.cubes - b * cubes));
  }

  /// Returns the moments of the same values, shifted so that their mean is `shiftedMean`.
  public Moments withMean(double shiftedMean) {
    return new Moments(count, shiftedMean, squares, cubes, fourths);
  }

  /// Returns the sample's standard deviation.
  public double standardDeviation() {
    return Math.sqrt(squares / (count - 1));
  }

  public double standardError() {
    return standardDeviation() / Math.sqrt(count);
  }

  /// Returns the squared skewness of the mean: about 1 / k where k values carry the variance.
  public double squaredSkewnessOfMean() {
    double ratio = cubes / squares * (cubes / squares) / squares;
    return Double.isFinite(ratio) ? ratio : 0;
  }

  /// Returns 3 for normal values, about n where one in n carries the variance, and 0 for none.
  public double kurtosis() {
    double ratio = count * fourths / (squares * squares);
    return Double.isFinite(ratio) ? ratio : 0;
  }
}
