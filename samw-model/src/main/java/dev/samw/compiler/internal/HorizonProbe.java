package dev.samw.compiler.internal;

import dev.samw.Goal;
import dev.samw.InvalidInputException;
import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.source.ModelLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/// Looks for a policy that lost a search only because the default horizon truncates its paths.
///
/// It varies one decision variable of the winner at a time. A variant whose paths are truncated is
/// simulated again on the same paths, up to the largest horizon.
record HorizonProbe(CheckedModel model, Simulator simulator, Runnable cancellationCheck) {
  private static final int PATHS = 16;
  private static final int VALUES_PER_VARIABLE = 8;
  private static final int MAX_VARIANTS = 64;

  /// The maximum number of variants that are simulated up to the largest horizon.
  private static final int MAX_EXTENDED = 4;

  /// A smaller relative gain is rounding error.
  private static final double MIN_GAIN = 1e-9;

  private record TruncatedPolicy(ImmutableDoubleArray row, double reward) {}

  /// Whether a variant of `winner` is truncated, and has a better value with a longer horizon.
  boolean findsLongerPolicy(ImmutableDoubleArray winner) {
    PolicySpace space = model.policies();
    if (space.parameters().stream().anyMatch(p -> p.timing() == Parameter.Timing.EACH_PERIOD)) {
      return false;
    }
    List<TruncatedPolicy> truncated = findTruncated(listVariants(winner));
    if (truncated.isEmpty()) {
      return false;
    }
    PolicySpace longer = space.withPeriods(space.firstPeriod(), ModelLimits.MAX_HORIZON);
    try (Simulator.Worker worker =
        openWorker(KernelSimulator.of(model.over(longer, model.warmup()), true))) {
      return truncated.stream()
          .sorted((a, b) -> Double.compare(b.reward(), a.reward()))
          .limit(MAX_EXTENDED)
          .anyMatch(policy ->
              computeReward(simulate(worker, policy.row().toArray(), 0)) - policy.reward()
                  > MIN_GAIN * Math.abs(policy.reward()));
    }
  }

  private List<TruncatedPolicy> findTruncated(List<ImmutableDoubleArray> policies) {
    int flag = Objects.requireNonNull(model.criteria().truncationResponse());
    List<TruncatedPolicy> truncated = new ArrayList<>();
    try (Simulator.Worker worker = openWorker(simulator)) {
      for (ImmutableDoubleArray policy : policies) {
        double[] values = simulate(worker, policy.toArray(), flag);
        if (Arrays.stream(values, flag * PATHS, values.length).anyMatch(x -> x > 0)) {
          truncated.add(new TruncatedPolicy(policy, computeReward(values)));
        }
      }
    }
    return truncated;
  }

  /// Returns feasible policies that give all the slots of one variable of `winner` another value.
  private List<ImmutableDoubleArray> listVariants(ImmutableDoubleArray winner) {
    PolicySpace space = model.policies();
    List<ImmutableDoubleArray> variants = new ArrayList<>();
    for (ParameterArray array : space.arrays()) {
      for (int i = 0; i < VALUES_PER_VARIABLE; i++) {
        double[] row = winner.toArray();
        for (int p = array.first(); p < array.first() + array.shape().size(); p++) {
          double value = interpolate(space.parameters().get(p), i / (VALUES_PER_VARIABLE - 1.0));
          Arrays.fill(row, space.offset(p), space.offset(p + 1), value);
        }
        variants.add(ImmutableDoubleArray.of(row));
      }
    }
    return variants.stream().distinct().filter(space::isFeasible).limit(MAX_VARIANTS).toList();
  }

  private static double interpolate(Parameter parameter, double fraction) {
    return parameter.isReal()
        ? parameter.lowest() + fraction * (parameter.highest() - parameter.lowest())
        : parameter.values().get((int) Math.round(fraction * (parameter.values().size() - 1)));
  }

  private Simulator.Worker openWorker(Simulator source) {
    Simulator.Worker worker = source.open(0);
    if (worker instanceof Cancellable cancellable) {
      cancellable.setCancellationCheck(cancellationCheck);
    }
    return worker;
  }

  /// Returns the value and `responseCount` responses of each path, or NaN after a run-time error.
  private double[] simulate(Simulator.Worker worker, double[] row, int responseCount) {
    double[] values = new double[(responseCount + 1) * PATHS];
    try {
      cancellationCheck.run();
      worker.simulateResponses(responseCount, row, 1, 0, PATHS, values);
    } catch (InvalidInputException _) {
      Arrays.fill(values, Double.NaN);
    }
    return values;
  }

  private double computeReward(double[] values) {
    return (model.goal() == Goal.MAXIMIZE ? 1 : -1) * Arrays.stream(values, 0, PATHS).sum();
  }
}
