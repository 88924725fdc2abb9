package dev.samw.internal.importance;

import dev.samw.InvalidInputException;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;

/// Forces the paths of another worker as a [TailSampler] says, and weights their values.
///
/// A model may be undefined at an extreme that no ordinary run would meet. A forced path on which a
/// policy fails is therefore replaced, for that policy, by the ordinary path of the same index.
final class WeightedWorker implements Simulator.Worker, Cancellable {
  /// One of the source's methods, with its other arguments fixed.
  @FunctionalInterface
  private interface Call {
    void run(double[] policies, int count, long firstPath, int paths, double[] values);
  }

  private final Simulator.Worker source;
  private final TailSampler sampler;
  private final int width;
  private final double center;

  WeightedWorker(Simulator.Worker source, TailSampler sampler, int width, double center) {
    this.source = source;
    this.sampler = sampler;
    this.width = width;
    this.center = center;
    source.setForcing(sampler);
  }

  @Override
  public void simulate(double[] policies, int count, long firstPath, int paths, double[] values) {
    runForced(source::simulate, 1, policies, count, firstPath, paths, values);
    applyWeights(count, firstPath, paths, values);
  }

  @Override
  public void simulateBranch(
      double[] prefix,
      int period,
      double[] policies,
      int count,
      long firstPath,
      int paths,
      double[] values) {
    Call call =
        (rows, size, first, length, into) ->
            source.simulateBranch(prefix, period, rows, size, first, length, into);
    runForced(call, 1, policies, count, firstPath, paths, values);
    applyWeights(count, firstPath, paths, values);
  }

  @Override
  public void simulateResponses(
      int responseCount, double[] policies, int count, long firstPath, int paths, double[] values) {
    Call call =
        (rows, size, first, length, into) ->
            source.simulateResponses(responseCount, rows, size, first, length, into);
    runForced(call, 1 + responseCount, policies, count, firstPath, paths, values);
  }

  private void runForced(
      Call call,
      int columns,
      double[] policies,
      int count,
      long firstPath,
      int paths,
      double[] values) {
    try {
      call.run(policies, count, firstPath, paths, values);
    } catch (InvalidInputException _) {
      if (count == 1 && paths == 1) {
        runOrdinary(call, policies, firstPath, values);
        return;
      }
      // The failure is isolated first to its path, and then to its policy.
      int partPolicies = paths > 1 ? count : 1;
      double[] part = new double[columns * partPolicies];
      for (int path = 0; path < paths; path++) {
        for (int first = 0; first < count; first += partPolicies) {
          double[] rows =
              Arrays.copyOfRange(policies, first * width, (first + partPolicies) * width);
          runForced(call, columns, rows, partPolicies, firstPath + path, 1, part);
          for (int i = 0; i < part.length; i++) {
            values[(i / partPolicies * count + first + i % partPolicies) * paths + path] = part[i];
          }
        }
      }
    }
  }

  private void runOrdinary(Call call, double[] policy, long path, double[] values) {
    source.setForcing(null);
    try {
      call.run(policy, 1, path, 1, values);
    } finally {
      source.setForcing(sampler);
    }
  }

  private void applyWeights(int count, long firstPath, int paths, double[] values) {
    double[] weights = new double[paths];
    writeWeights(firstPath, paths, weights, 0);
    for (int start = 0; start < count * paths; start += paths) {
      for (int i = 0; i < paths; i++) {
        values[start + i] = center + weights[i] * (values[start + i] - center);
      }
    }
  }

  @Override
  public void writeWeights(long firstPath, int paths, double[] into, int offset) {
    for (int i = 0; i < paths; i++) {
      into[offset + i] = sampler.computeWeight(firstPath + i);
    }
  }

  @Override
  public void setCancellationCheck(Runnable cancellationCheck) {
    if (source instanceof Cancellable cancellable) {
      cancellable.setCancellationCheck(cancellationCheck);
    }
  }

  @Override
  public void close() {
    source.close();
  }
}
