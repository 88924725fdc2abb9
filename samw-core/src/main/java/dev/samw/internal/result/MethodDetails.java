package dev.samw.internal.result;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.ValueRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// What only some methods have to report.
public sealed interface MethodDetails {
  /// From the `samw*` methods.
  ///
  /// @param estimate in the model's units
  /// @param bound Lemma 3.1's bound on the best sample mean, where it applies
  /// @param weights the heaviest policies, heaviest first
  /// @param range the values that were mapped onto [0, 1]
  /// @param history how the weights moved, at ever longer intervals; the last is the final state
  record Samw(
      long iterations,
      double beta,
      double estimate,
      @Nullable Double bound,
      List<Weight> weights,
      ValueRange range,
      List<Snapshot> history)
      implements MethodDetails {}

  /// A `samw*` method after some iterations.
  ///
  /// @param perplexity how many equally likely policies would have the same entropy as the weights
  /// @param weights the heaviest policies, heaviest first
  record Snapshot(long iterations, double estimate, double perplexity, List<Weight> weights) {}

  /// A policy's row, and its probability.
  record Weight(ImmutableDoubleArray policy, double weight) {}

  /// From a simulation tree: its estimate of the optimum.
  record Tree(double estimate) implements MethodDetails {}

  /// From a sweep: how many complete sweeps it made.
  record Sweep(int sweeps) implements MethodDetails {}
}
