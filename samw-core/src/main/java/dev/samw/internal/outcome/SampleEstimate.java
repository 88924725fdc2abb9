package dev.samw.internal.outcome;

import dev.samw.internal.statistics.Moments;
import java.util.Arrays;
import java.util.List;

/// An estimand computed on a sample, with the *influence* that any path has on it. To first order
/// the estimate's error is the mean influence of the sample's paths. So a ratio or a tail mean gets
/// its standard error, alone or paired, just as a mean does.
///
/// On weighted paths every estimate is self-normalised.
///
/// @param isCorrectable whether its bias can be extrapolated from those of smaller samples. At a
///   jump, that would give values which the estimand cannot have
public record SampleEstimate(double value, boolean isCorrectable, Influence influence) {
  /// A CVaR's edge is near a jump where moving it inward multiplies the variance by more than this.
  static final double JUMP_VARIANCE_RATIO = 2;

  /// The relative step of a central difference, near the cube root of a double's precision.
  private static final double STEP = 1e-5;

  /// The influence of a path, as a function of its responses. Its weighted mean over the sample is
  /// 0.
  @FunctionalInterface
  public interface Influence {
    /// Adds `weight` times the influence of path `i` to `into[i]`.
    void add(double weight, ResponseColumns paths, double[] into);
  }

  /// Writes each path's *score*, which is the value plus the path's influence times its normalised
  /// weight. On other paths, or for a policy nearby, the mean score is a linear approximation of
  /// the estimand there.
  public void score(ResponseColumns paths, double[] into) {
    Arrays.fill(into, 0, paths.paths(), paths.isWeighted() ? 0 : value);
    influence.add(1, paths, into);
    if (paths.isWeighted()) {
      double scale = paths.paths() / paths.sumWeights();
      for (int i = 0; i < paths.paths(); i++) {
        into[i] = value + scale * paths.getWeight(i) * into[i];
      }
    }
  }

  static SampleEstimate mean(ResponseColumns sample, int response) {
    double mean = sample.computeMean(response);
    return new SampleEstimate(
        mean,
        true,
        (weight, paths, into) -> {
          for (int i = 0; i < paths.paths(); i++) {
            into[i] += weight * (paths.get(response, i) - mean);
          }
        });
  }

  static SampleEstimate deviation(ResponseColumns sample, int response) {
    Moments moments = sample.moments(response);
    double mean = moments.mean();
    double squares =
        sample.isWeighted() ? sumWeightedSquares(sample, response, mean) : moments.squares();
    double deviation = Math.sqrt(squares / (sample.paths() - 1.0));
    double meanSquare = squares / sample.paths();
    return new SampleEstimate(
        deviation,
        true,
        (weight, paths, into) -> {
          for (int i = 0; deviation > 0 && i < paths.paths(); i++) {
            double distance = paths.get(response, i) - mean;
            into[i] += weight * (distance * distance - meanSquare) / (2 * deviation);
          }
        });
  }

  private static double sumWeightedSquares(ResponseColumns sample, int response, double mean) {
    double sum = 0;
    for (int i = 0; i < sample.paths(); i++) {
      double distance = sample.get(response, i) - mean;
      sum += sample.getWeight(i) * distance * distance;
    }
    return sum * sample.paths() / sample.sumWeights();
  }

  /// The influence is the level, less 1 for a path below the quantile, over the density there.
  static SampleEstimate quantile(ResponseColumns sample, int response, double level) {
    var neighbourhood = QuantileNeighbourhood.of(sample, response, level);
    double quantile = neighbourhood.quantile();
    double sparsity = neighbourhood.sparsity();
    double tiedFractionBelow =
        QuantileNeighbourhood.computeTiedFractionBelow(sample, response, level, quantile);
    return new SampleEstimate(
        quantile,
        !neighbourhood.isOnJump(),
        (weight, paths, into) -> {
          for (int i = 0; i < paths.paths(); i++) {
            double value = paths.get(response, i);
            into[i] +=
                weight
                    * sparsity
                    * (level - (value < quantile ? 1 : value == quantile ? tiedFractionBelow : 0));
          }
        });
  }

  /// The tail's edge plus the mean excess over it, which splits a tie at the edge by itself.
  ///
  /// Where a tie at the edge nearly ends there, the true edge may lie on the next value inward. The
  /// excess over that has a far larger variance, so it gives the influence.
  static SampleEstimate cvar(ResponseColumns sample, int response, double level) {
    var neighbourhood = QuantileNeighbourhood.of(sample, response, level);
    double side = level >= 0.5 ? 1 : -1;
    double scale = side / (level >= 0.5 ? 1 - level : level);
    Excess atEdge = Excess.of(sample, response, side, neighbourhood.quantile());
    Excess inward =
        neighbourhood.isOnJump()
            ? Excess.of(
                sample, response, side, side > 0 ? neighbourhood.low() : neighbourhood.high())
            : atEdge;
    Excess excess = inward.variance > JUMP_VARIANCE_RATIO * atEdge.variance ? inward : atEdge;
    return new SampleEstimate(
        atEdge.edge + scale * atEdge.mean,
        atEdge.mean > 0,
        (weight, paths, into) -> {
          for (int i = 0; i < paths.paths(); i++) {
            double beyond = Math.max(0, side * (paths.get(response, i) - excess.edge));
            into[i] += weight * scale * (beyond - excess.mean);
          }
        });
  }

  /// The mean and the variance of a response's distance beyond `edge`, which is 0 short of it.
  private record Excess(double edge, double mean, double variance) {
    static Excess of(ResponseColumns sample, int response, double side, double edge) {
      double sum = 0;
      double squares = 0;
      for (int i = 0; i < sample.paths(); i++) {
        double beyond = Math.max(0, side * (sample.get(response, i) - edge));
        sum += sample.getWeight(i) * beyond;
        squares += sample.getWeight(i) * beyond * beyond;
      }
      double mean = sum / sample.sumWeights();
      return new Excess(edge, mean, squares / sample.sumWeights() - mean * mean);
    }
  }

  /// The delta method: each argument's influence, times the partial derivative of `formula` in it.
  static SampleEstimate combined(Estimand.Formula formula, List<SampleEstimate> arguments) {
    double[] values = arguments.stream().mapToDouble(SampleEstimate::value).toArray();
    double value = formula.apply(values);
    return new SampleEstimate(
        Double.isFinite(value) ? value : Double.NaN,
        arguments.stream().allMatch(SampleEstimate::isCorrectable),
        (weight, paths, into) -> {
          double[] moved = values.clone();
          for (int i = 0; i < moved.length; i++) {
            double gradient = differentiate(formula, moved, i);
            if (gradient != 0 && Double.isFinite(gradient)) {
              arguments.get(i).influence.add(weight * gradient, paths, into);
            }
          }
        });
  }

  private static double differentiate(Estimand.Formula formula, double[] values, int argument) {
    double value = values[argument];
    double step = STEP * (value == 0 ? STEP : Math.abs(value));
    values[argument] = value + step;
    double above = formula.apply(values);
    values[argument] = value - step;
    double below = formula.apply(values);
    values[argument] = value;
    return (above - below) / ((value + step) - (value - step));
  }
}
