package dev.samw.internal.search.learn;

import dev.samw.internal.rule.Network;
import dev.samw.internal.rule.Network.Neuron;
import dev.samw.internal.rule.Network.Purpose;
import dev.samw.internal.search.learn.ActivationStatistics.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/// Moves a rule's weights in units that suit all of them alike. A step of 1 moves a neuron's sum by
/// its scale for each standard deviation of one term, and leaves the sum's mean where it was.
final class WeightPreconditioner {
  /// A unit's sum can move further than an output's, since only a small weight passes it on.
  private static final double UNIT_STRIDE = 4;

  /// One weight that may move.
  ///
  /// @param constant the offset of its neuron's constant term
  /// @param mean that of its term, or 0 for the constant term itself
  private record Axis(int weight, int constant, double stride, double mean) {}

  private final double[] origin;
  private final List<Axis> axes = new ArrayList<>();

  /// Frees the weights of the inputs, of the gates and baselines in use, and if `withUnits` of
  /// units.
  WeightPreconditioner(
      List<ActivationStatistics> activations, double[] weights, boolean withUnits) {
    origin = weights.clone();
    for (ActivationStatistics statistics : activations) {
      Network network = statistics.network;
      for (Neuron output : network.outputs()) {
        if (!output.isGate() || network.hasSlope(output, weights)) {
          addAxes(statistics, output, withUnits);
        }
      }
      if (withUnits) {
        network.units().forEach(unit -> addAxes(statistics, unit, false));
      }
    }
  }

  int dimension() {
    return axes.size();
  }

  double[] toWeights(double[] point) {
    double[] weights = origin.clone();
    for (int i = 0; i < point.length; i++) {
      Axis axis = axes.get(i);
      weights[axis.weight()] += point[i] * axis.stride();
      weights[axis.constant()] -= point[i] * axis.stride() * axis.mean();
    }
    return weights;
  }

  private void addAxes(ActivationStatistics statistics, Neuron neuron, boolean withUnits) {
    Network network = statistics.network;
    Map<Integer, Spread> terms = new TreeMap<>();
    for (int term = 1; term < network.termCount(); term++) {
      boolean trainable =
          term == network.baselineTerm()
              ? origin[neuron.offset() + term] != 0
              : withUnits || term < network.unitTerm(0);
      if (trainable && network.readsTerm(neuron, term)) {
        terms.put(term, Spread.of(statistics.computeTerm(neuron, term)));
      }
    }
    terms.values().removeIf(spread -> spread.deviation() == 0);
    double scale =
        statistics.computeScale(neuron, origin)
            * (neuron.purpose() == Purpose.UNIT ? UNIT_STRIDE : 1);
    axes.add(new Axis(neuron.offset(), neuron.offset(), scale, 0));
    // The more terms move at once, the less each may.
    double each = scale / Math.sqrt(terms.size());
    terms.forEach((term, spread) ->
        axes.add(
            new Axis(
                neuron.offset() + term,
                neuron.offset(),
                each / spread.deviation(),
                spread.mean())));
  }
}
