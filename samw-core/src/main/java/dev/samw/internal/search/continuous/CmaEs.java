package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import dev.samw.internal.random.SearchRandom;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/// The evolution strategy with covariance matrix adaptation, which minimises over unbounded real
/// vectors. The rates are the defaults of Hansen's tutorial (arXiv 1604.00772), with positive
/// weights.
///
/// It simulates nothing. A caller takes a [#sampleGeneration], values all its points on common
/// paths, and hands back their costs, of which only the order counts. Nothing changes before
/// [#update], so a generation that is cut short can be asked for again.
public final class CmaEs {
  /// The dimension above which a full covariance is learnt too slowly to repay its cost.
  private static final int MAX_FULL_COVARIANCE_SIZE = 200;

  /// Keeps the factor defined where rounding has flattened the covariance in some direction.
  private static final double MIN_PIVOT = 1e-14;

  private final int size;
  private final int population;
  private final boolean correlated;
  private final long seed;
  private final double[] weights;

  /// The tutorial's μ_eff, c_σ, d_σ, c_c, c_1 and c_μ.
  private final double effectiveParents;

  private final double stepRate;
  private final double damping;
  private final double pathRate;
  private final double rankOneRate;
  private final double rankManyRate;

  private final double[] mean;
  private final double[] stepPath;
  private final double[] covariancePath;

  /// Row i runs from column [#firstColumn] to the diagonal, as does its Cholesky factor's.
  private final double[][] covariance;

  private final double[][] factor;
  private double step = 1;
  private long generations;

  /// Starts around a point.
  ///
  /// @param deviations the first generation's standard deviation in each coordinate, above 0
  /// @param population the points of a generation, at least 4
  /// @param seed decides every generation. Give each strategy of a run a different one
  public CmaEs(double[] start, double[] deviations, int population, long seed) {
    this(start, deviations, population, start.length <= MAX_FULL_COVARIANCE_SIZE, seed);
  }

  /// With `correlated`, it learns how coordinates move together, and not just their scales.
  CmaEs(double[] start, double[] deviations, int population, boolean correlated, long seed) {
    size = start.length;
    this.population = population;
    this.correlated = correlated;
    this.seed = seed;
    weights = new double[population / 2];
    Arrays.setAll(weights, i -> StrictMath.log((population + 1) / 2.0 / (i + 1)));
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / total);
    effectiveParents = 1 / Vectors.dot(weights, weights);
    stepRate = (effectiveParents + 2) / (size + effectiveParents + 5);
    damping = 1 + stepRate + 2 * Math.max(0, Math.sqrt((effectiveParents - 1) / (size + 1)) - 1);
    pathRate = (4 + effectiveParents / size) / (size + 4 + 2 * effectiveParents / size);
    // A diagonal has fewer entries to learn, and so may learn faster (Ros and Hansen, 2008).
    double faster = correlated ? 1 : (size + 2) / 3.0;
    rankOneRate = faster * 2 / ((size + 1.3) * (size + 1.3) + effectiveParents);
    double many =
        2
            * (effectiveParents - 1.75 + 1 / effectiveParents)
            / ((size + 2.0) * (size + 2) + effectiveParents);
    rankManyRate = Math.min(1 - rankOneRate, faster * many);
    mean = start.clone();
    stepPath = new double[size];
    covariancePath = new double[size];
    covariance = new double[size][];
    factor = new double[size][];
    for (int i = 0; i < size; i++) {
      covariance[i] = new double[i + 1 - firstColumn(i)];
      covariance[i][i - firstColumn(i)] = deviations[i] * deviations[i];
      factor[i] = new double[covariance[i].length];
    }
    factorize();
  }

  /// Returns the population that suits a smooth problem. Noise and local optima want more.
  public static int defaultPopulation(int size) {
    return 4 + (int) (3 * StrictMath.log(Math.max(1, size)));
  }

  /// Returns the centre of the next generation, which is the best guess at the optimum.
  public double[] mean() {
    return mean.clone();
  }

  /// Returns the next generation's standard deviation in one coordinate.
  public double deviation(int coordinate) {
    return step * Math.sqrt(covariance[coordinate][coordinate - firstColumn(coordinate)]);
  }

  /// Returns how many updates there have been.
  public long generations() {
    return generations;
  }

  /// Returns the points to value next.
  public double[][] sampleGeneration() {
    double[][] points = new double[population][];
    Arrays.setAll(points, k -> Vectors.plus(mean, step, applyCovariance(drawNormals(k))));
    return points;
  }

  /// Learns from the cost of each point of the [#sampleGeneration]. Ties go to the first.
  public void update(double[] costs) {
    int[] order =
        IntStream.range(0, population)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> costs[k]))
            .mapToInt(k -> k)
            .toArray();
    double[][] moves = new double[weights.length][];
    double[] meanNormal = new double[size];
    for (int rank = 0; rank < weights.length; rank++) {
      double[] normals = drawNormals(order[rank]);
      moves[rank] = applyCovariance(normals);
      Vectors.add(meanNormal, weights[rank], normals);
    }
    double[] meanMove = applyCovariance(meanNormal);
    Vectors.add(mean, step, meanMove);
    generations++;

    updatePath(stepPath, stepRate, meanNormal, 1);
    double expected = Math.sqrt(size) * (1 - 1 / (4.0 * size) + 1 / (21.0 * size * size));
    double length = Math.sqrt(Vectors.dot(stepPath, stepPath)) / expected;
    double warmed = Math.sqrt(1 - StrictMath.pow(1 - stepRate, 2.0 * generations));
    // While the step is still growing fast, its path would stretch the covariance as well.
    boolean steady = length / warmed < 1.4 + 2.0 / (size + 1);
    updatePath(covariancePath, pathRate, meanMove, steady ? 1 : 0);
    adaptCovariance(moves, steady);
    step *= StrictMath.exp(Math.min(1, stepRate / damping * (length - 1)));
    factorize();
  }

  private void updatePath(double[] path, double rate, double[] move, double weight) {
    double fraction = weight * Math.sqrt(rate * (2 - rate) * effectiveParents);
    Arrays.setAll(path, i -> (1 - rate) * path[i] + fraction * move[i]);
  }

  private void adaptCovariance(double[][] moves, boolean steady) {
    double lost = steady ? 0 : pathRate * (2 - pathRate);
    double decay = 1 - rankOneRate * (1 - lost) - rankManyRate;
    for (int i = 0; i < size; i++) {
      double[] row = covariance[i];
      int first = firstColumn(i);
      for (int j = 0; j < row.length; j++) {
        row[j] = decay * row[j] + rankOneRate * covariancePath[i] * covariancePath[first + j];
      }
      for (int rank = 0; rank < moves.length; rank++) {
        double[] move = moves[rank];
        double fraction = rankManyRate * weights[rank] * move[i];
        for (int j = 0; j < row.length; j++) {
          row[j] += fraction * move[first + j];
        }
      }
    }
  }

  private void factorize() {
    for (int i = 0; i < size; i++) {
      double[] row = factor[i];
      for (int j = 0; j < row.length; j++) {
        double[] other = factor[firstColumn(i) + j];
        double rest = covariance[i][j];
        for (int k = 0; k < j; k++) {
          rest -= row[k] * other[k];
        }
        double min = Math.max(Double.MIN_NORMAL, MIN_PIVOT * covariance[i][j]);
        row[j] = j < row.length - 1 ? rest / other[j] : Math.sqrt(Math.max(rest, min));
      }
    }
  }

  private int firstColumn(int row) {
    return correlated ? 0 : row;
  }

  private double[] drawNormals(int point) {
    var random = new SearchRandom(seed, "evolution strategy", generations * population + point);
    double[] normals = new double[size];
    Arrays.setAll(normals, i -> random.normal());
    return normals;
  }

  private double[] applyCovariance(double[] normals) {
    double[] move = new double[size];
    for (int i = 0; i < size; i++) {
      int first = firstColumn(i);
      for (int j = 0; j < factor[i].length; j++) {
        move[i] += factor[i][j] * normals[first + j];
      }
    }
    return move;
  }
}
