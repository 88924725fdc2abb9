package dev.samw.internal.search.learn;

import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.rule.Network;
import dev.samw.internal.rule.Network.Neuron;
import dev.samw.internal.rule.Network.Purpose;
import dev.samw.internal.rule.RuleFamily.ActionSample;
import dev.samw.internal.search.learn.ActivationStatistics.Spread;
import java.util.List;
import java.util.stream.IntStream;

/// Draws rules to start from. A search by small steps seldom finds the kind of a rule, such as
/// ordering up to a level once stock is low, but among thousands of sparse ones some are of that
/// kind.
final class InitialWeights {
  private final List<Network> networks;
  private final SearchRandom random;

  InitialWeights(List<Network> networks, long seed) {
    this.networks = networks;
    random = new SearchRandom(seed, "starting rules", 0);
  }

  /// Returns the rule that takes one number for every action, or the nearest choice to it.
  double[] createConstant(double value) {
    double[] weights = new double[networks.get(networks.size() - 1).endOffset()];
    for (Network network : networks) {
      network.outputs().forEach(output -> weights[output.offset()] = output.isGate() ? 1 : value);
    }
    return weights;
  }

  /// Returns the baseline, projected on to the choices.
  double[] createBaseline() {
    double[] weights = createConstant(0);
    for (Network network : networks) {
      for (int action = 0; action < network.actions(); action++) {
        weights[network.neuron(Purpose.VALUE, action).offset() + network.baselineTerm()] = 1;
      }
    }
    return weights;
  }

  /// Returns a rule that takes a constant for each action.
  double[] drawConstant(List<ActivationStatistics> activations) {
    double[] weights = createConstant(0);
    for (ActivationStatistics statistics : activations) {
      for (int action = 0; action < statistics.network.actions(); action++) {
        weights[statistics.network.neuron(Purpose.VALUE, action).offset()] =
            drawChoice(statistics.getAction(random.nextInt(statistics.pointCount()), action));
      }
    }
    return weights;
  }

  /// Returns a copy of a linear rule with at least one output drawn anew or shifted.
  double[] mutateRule(
      double[] rule, List<ActivationStatistics> activations, List<List<Spread>> inputs) {
    double[] weights = rule.clone();
    do {
      int which = random.nextInt(activations.size());
      ActivationStatistics statistics = activations.get(which);
      int action = random.nextInt(statistics.network.actions());
      boolean gate = random.bernoulli(0.4) && statistics.isGraded(action);
      Neuron neuron =
          gate
              ? random.pick(statistics.network.gates(action))
              : statistics.network.neuron(Purpose.VALUE, action);
      int point = random.nextInt(statistics.pointCount());
      if (random.bernoulli(0.75) || (gate && !statistics.network.hasSlope(neuron, weights))) {
        drawSlopes(weights, statistics, neuron, inputs.get(which));
      }
      ActionSample choices = statistics.getAction(point, action);
      double target =
          random.bernoulli(0.3) ? choices.low() + choices.step() / 2 : drawChoice(choices);
      fitIntercept(
          weights,
          statistics,
          neuron,
          point,
          !gate ? target : statistics.network.hasSlope(neuron, weights) ? 0 : 1);
    } while (random.bernoulli(0.5));
    return weights;
  }

  /// Returns a copy with hidden units that bend among the visited states, and that nothing reads.
  double[] withUnits(double[] rule, List<ActivationStatistics> activations) {
    double[] weights = rule.clone();
    for (ActivationStatistics statistics : activations) {
      List<Spread> inputs = computeInputSpreads(statistics);
      for (Neuron unit : statistics.network.units()) {
        // The first bend along one input each, and the rest along mixtures.
        boolean single = unit.index() < Math.min(inputs.size(), Network.UNITS / 2);
        for (int input = 0; input < inputs.size(); input++) {
          double slope = !single ? random.normal() : input == unit.index() ? random.nextSign() : 0;
          double deviation = inputs.get(input).deviation();
          weights[unit.offset() + statistics.network.inputTerm(input)] =
              deviation > 0 ? slope / deviation : 0;
        }
        Spread sum = Spread.of(statistics.computeSums(unit, weights));
        weights[unit.offset()] += sum.deviation() * random.triangular() - sum.mean();
      }
    }
    return weights;
  }

  static List<Spread> computeInputSpreads(ActivationStatistics statistics) {
    Network network = statistics.network;
    return IntStream.range(0, network.inputCount())
        .mapToObj(input ->
            Spread.of(statistics.computeTerm(network.units().get(0), network.inputTerm(input))))
        .toList();
  }

  /// The inputs of a model are often counted in the unit of its action, so half the slopes are ±1.
  private void drawSlopes(
      double[] weights, ActivationStatistics statistics, Neuron neuron, List<Spread> inputs) {
    ActionSample choices =
        statistics.getAction(random.nextInt(statistics.pointCount()), neuron.index());
    boolean natural = random.bernoulli(0.5);
    double size = natural ? 1 : Math.max(choices.step(), drawChoice(choices) - choices.low());
    double density = random.pick(List.of(1.0, 0.5, 1.0 / inputs.size()));
    boolean oneSign = random.bernoulli(natural ? 0.8 : 0.3);
    int sign = random.nextSign();
    for (int input = 0; input < inputs.size(); input++) {
      int term = statistics.network.inputTerm(input);
      double deviation = inputs.get(input).deviation();
      double slope = natural ? 1 : deviation > 0 ? size * Math.abs(random.normal()) / deviation : 0;
      boolean read = statistics.network.readsTerm(neuron, term) && random.bernoulli(density);
      weights[neuron.offset() + term] = read ? slope * (oneSign ? sign : random.nextSign()) : 0;
    }
  }

  /// Sets a neuron's constant so that its sum has a value at one point.
  private static void fitIntercept(
      double[] weights, ActivationStatistics statistics, Neuron neuron, int point, double value) {
    weights[neuron.offset()] = value;
    for (int input = 0; input < statistics.network.inputCount(); input++) {
      weights[neuron.offset()] -=
          weights[neuron.offset() + statistics.network.inputTerm(input)]
              * statistics.getInput(point, input);
    }
  }

  /// A range is mostly far wider than it need be, so its low part is favoured.
  private double drawChoice(ActionSample choices) {
    double fraction = random.uniform();
    double distance =
        (choices.high() - choices.low())
            * (random.bernoulli(0.5) ? fraction : fraction * fraction * fraction);
    return choices.low()
        + (choices.step() > 0 ? choices.step() * Math.rint(distance / choices.step()) : distance);
  }
}
