package dev.samw.internal.search.learn;

import dev.samw.Goal;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Task;
import dev.samw.internal.rule.Network;
import dev.samw.internal.rule.Network.Neuron;
import dev.samw.internal.rule.Network.Purpose;
import dev.samw.internal.rule.RuleFamily;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/// A deterministic problem with one input `x` in 0..9 and one real action in 0..30. It costs 1 plus
/// the mean squared difference between the action and `targets[x]`.
record CurveFit(ImmutableDoubleArray targets) implements RuleFamily, Simulator {
  static final Network NETWORK = new Network(0, List.of(true), 1, false);
  static final Neuron VALUE = NETWORK.neuron(Purpose.VALUE, 0);

  private static final double MAX_ACTION = 30;

  static CurveFit of(double... targets) {
    return new CurveFit(ImmutableDoubleArray.of(targets));
  }

  Task toTask() {
    List<Parameter> weights =
        IntStream.range(0, NETWORK.endOffset())
            .mapToObj(i -> Parameter.real("w" + i, -1e9, 1e9))
            .toList();
    return new Task(new PolicySpace(weights, 0, 1, null), this, Goal.MINIMIZE);
  }

  static double computeAction(double[] weights, int x) {
    boolean isOpen = computeSum(NETWORK.gates(0).getFirst(), weights, x) > 0;
    return isOpen ? Math.clamp(computeSum(VALUE, weights, x), 0, MAX_ACTION) : 0;
  }

  static double computeSum(Neuron neuron, double[] weights, int x) {
    double sum = weights[neuron.offset()] + weights[neuron.offset() + NETWORK.inputTerm(0)] * x;
    for (int u = 0; u < Network.UNITS && neuron.purpose() != Purpose.UNIT; u++) {
      double unit = Math.max(0, computeSum(NETWORK.neuron(Purpose.UNIT, u), weights, x));
      sum += weights[neuron.offset() + NETWORK.unitTerm(u)] * unit;
    }
    return sum;
  }

  double computeCost(double[] weights) {
    double squares = 0;
    for (int x = 0; x < targets.size(); x++) {
      double error = computeAction(weights, x) - targets.get(x);
      squares += error * error;
    }
    return 1 + squares / targets.size();
  }

  ActivationStatistics sampleActivations(double[] weights) {
    return new ActivationStatistics(
        NETWORK, sampleStates(weights, 0, () -> {}).byNetwork().getFirst(), weights);
  }

  @Override
  public StateSample sampleStates(double[] weights, long seed, Runnable checkStop) {
    List<PeriodSample> periods =
        IntStream.range(0, targets.size())
            .mapToObj(x -> {
              var action = new ActionSample(0, MAX_ACTION, 0, 0, computeAction(weights, x));
              return new PeriodSample(
                  List.of(new ElementSample(ImmutableDoubleArray.of(x), List.of(action))));
            })
            .toList();
    return new StateSample(targets.size(), List.of(periods));
  }

  @Override
  public List<Network> networks() {
    return List.of(NETWORK);
  }

  @Override
  public boolean hasBaseline() {
    return false;
  }

  /// Overstated, so that a generation takes few paths.
  @Override
  public Cost cost() {
    return new Cost(1e5, 0);
  }

  @Override
  public String sourceFingerprint() {
    return fingerprint();
  }

  @Override
  public String fingerprint() {
    return targets.toString();
  }

  @Override
  public Kind kind() {
    return Kind.COMPILED;
  }

  @Override
  public int periods() {
    return targets.size();
  }

  @Override
  public Worker open(long seed) {
    int width = NETWORK.endOffset();
    return (policies, count, _, paths, values) -> {
      for (int p = 0; p < count; p++) {
        double cost = computeCost(Arrays.copyOfRange(policies, p * width, (p + 1) * width));
        Arrays.fill(values, p * paths, (p + 1) * paths, cost);
      }
    };
  }
}
