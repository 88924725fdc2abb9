package dev.samw.internal.search.learn;

import dev.samw.internal.rule.Network;
import dev.samw.internal.rule.Network.Neuron;
import dev.samw.internal.rule.Network.Purpose;
import dev.samw.internal.rule.RuleFamily.ActionSample;
import dev.samw.internal.rule.RuleFamily.ElementSample;
import dev.samw.internal.rule.RuleFamily.PeriodSample;
import dev.samw.internal.statistics.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/// What a network's terms and sums are in the states that a rule visits, one point for each
/// element.
final class ActivationStatistics {
  /// The mean and the standard deviation of a quantity over the points.
  record Spread(double mean, double deviation) {
    /// A deviation below this fraction of the mean is rounding error.
    private static final double RELATIVE_EPSILON = 1e-9;

    static Spread of(double[] values) {
      Moments moments = Moments.of(values, 0, values.length);
      double deviation = Math.sqrt(moments.squares() / values.length);
      return new Spread(
          moments.mean(), deviation > RELATIVE_EPSILON * Math.abs(moments.mean()) ? deviation : 0);
    }
  }

  final Network network;
  private final List<ElementSample> points;
  private final int elements;

  /// By unit, then by point.
  private final double[][] units = new double[Network.UNITS][];

  /// Takes at least one case, and the weights of the hidden units.
  ActivationStatistics(Network network, List<PeriodSample> periods, double[] weights) {
    this.network = network;
    points = periods.stream().flatMap(period -> period.elements().stream()).toList();
    elements = periods.get(0).elements().size();
    for (Neuron unit : network.units()) {
      units[unit.index()] =
          Arrays.stream(computeSums(unit, weights)).map(sum -> Math.max(0, sum)).toArray();
    }
  }

  int pointCount() {
    return points.size();
  }

  double getInput(int point, int input) {
    return points.get(point).inputs().get(input);
  }

  ActionSample getAction(int point, int action) {
    return points.get(point).actions().get(action);
  }

  /// Whether an action ever has more than two choices, and so can use a gate.
  boolean isGraded(int action) {
    return IntStream.range(0, pointCount())
        .mapToObj(point -> getAction(point, action))
        .anyMatch(choices -> choices.high() - choices.low() > 1.5 * choices.step());
  }

  /// Returns one term of a neuron at each point.
  double[] computeTerm(Neuron neuron, int term) {
    double[] values = new double[pointCount()];
    if (term == 0) {
      Arrays.fill(values, 1);
    } else if (term == network.baselineTerm()) {
      Arrays.setAll(values, point -> getAction(point, neuron.index()).baseline());
    } else if (term < network.unitTerm(0)) {
      Arrays.setAll(values, point -> getInput(point, term - network.inputTerm(0)));
    } else {
      double[] unit = units[term - network.unitTerm(0)];
      int pooled = neuron.purpose() == Purpose.SHARED_GATE ? elements : 1;
      for (int first = 0; first < values.length; first += pooled) {
        Arrays.fill(
            values,
            first,
            first + pooled,
            Arrays.stream(unit, first, first + pooled).sum() / pooled);
      }
    }
    return values;
  }

  double[] computeSums(Neuron neuron, double[] weights) {
    double[] sums = new double[pointCount()];
    for (int term = 0; term < network.termCount(); term++) {
      double weight = weights[neuron.offset() + term];
      if (weight != 0) {
        double[] values = computeTerm(neuron, term);
        Arrays.setAll(sums, point -> sums[point] + weight * values[point]);
      }
    }
    return sums;
  }

  /// Returns how far a neuron's sum must move to act quite differently.
  double computeScale(Neuron neuron, double[] weights) {
    double[] sums = computeSums(neuron, weights);
    double spread = Spread.of(sums).deviation();
    if (neuron.purpose() != Purpose.VALUE) {
      return spread > 0 ? spread : 1;
    }
    double minScale = 0;
    for (int point = 0; point < pointCount(); point++) {
      ActionSample choices = getAction(point, neuron.index());
      double taken = Math.max(0, Math.min(choices.high(), sums[point]) - choices.low());
      minScale +=
          Math.max(Math.max(choices.step(), taken / 4), (choices.high() - choices.low()) / 50)
              / pointCount();
    }
    return Math.max(spread, minScale > 0 ? minScale : 1);
  }
}
