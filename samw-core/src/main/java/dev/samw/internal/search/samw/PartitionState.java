package dev.samw.internal.search.samw;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import java.io.Serializable;

/// The state of a method on one part Δ of the policies (Section VI), which may be all of them.
final class PartitionState implements Serializable {
  private static final long serialVersionUID = 1;

  /// The index of its first policy in the entire set.
  final int first;

  /// Each policy's latest reward.
  final double[] rewards;

  Weights weights;

  /// The weights that the method would answer with, where it has moved on from them.
  Weights settled;

  /// The iterations that are over.
  long iterations;

  /// The sum of the terms whose mean is the estimate.
  double total;

  double lowest = Double.POSITIVE_INFINITY;
  double highest = Double.NEGATIVE_INFINITY;

  /// How many pairs of a policy and a path it has simulated.
  long simulated;

  PartitionState(int first, int size) {
    this(first, new double[size], Weights.uniform(size), Weights.uniform(0));
  }

  private PartitionState(int first, double[] rewards, Weights weights, Weights settled) {
    this.first = first;
    this.rewards = rewards;
    this.weights = weights;
    this.settled = settled;
  }

  int size() {
    return rewards.length;
  }

  /// Takes a new reward.
  void observe(int policy, double reward) {
    rewards[policy] = reward;
    if (reward < lowest) {
      lowest = reward;
    }
    if (reward > highest) {
      highest = reward;
    }
  }

  /// Ends an iteration: adds its term to the estimate, and applies equation (4).
  void finishIteration(double term) {
    total += term;
    weights.multiply(rewards);
    iterations++;
  }

  /// Returns the estimate, as a reward.
  double estimate() {
    return total / (double) iterations;
  }

  PartitionState copy() {
    PartitionState copy = new PartitionState(first, rewards.clone(), weights.copy(), settled);
    copy.iterations = iterations;
    copy.total = total;
    copy.lowest = lowest;
    copy.highest = highest;
    copy.simulated = simulated;
    return copy;
  }

  void save(StateWriter out) {
    out.writeInt(first);
    out.writeDoubles(rewards);
    weights.save(out);
    settled.save(out);
    out.writeLong(iterations);
    out.writeDouble(total);
    out.writeDouble(lowest);
    out.writeDouble(highest);
    out.writeLong(simulated);
  }

  static PartitionState read(StateReader in) {
    PartitionState part =
        new PartitionState(in.readInt(), in.readDoubles(), Weights.read(in), Weights.read(in));
    part.iterations = in.readLong();
    part.total = in.readDouble();
    part.lowest = in.readDouble();
    part.highest = in.readDouble();
    part.simulated = in.readLong();
    return part;
  }
}
