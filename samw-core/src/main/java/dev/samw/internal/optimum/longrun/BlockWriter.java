package dev.samw.internal.optimum.longrun;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.process.StationaryProcess;
import dev.samw.internal.process.StationaryProcess.Cursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/// Makes [StateBlock]s on one thread, merging the outcomes that lead to one state.
final class BlockWriter implements StationaryProcess.RowOutcomes {
  /// A reward, a reference to the probabilities, and an offset.
  private static final int BYTES_PER_ACTION = 20;

  /// The size of the cache of probability lists, which later actions can share.
  private static final int SHARED_LISTS = 1 << 12;

  /// A block whose targets below 0 are the complements of numbers in `unknown`.
  ///
  /// @param unknown the successor states that the graph did not hold
  record PendingBlock(StateBlock block, StateIndex unknown) {}

  private final Cursor cursor;
  private final StateIndex states;
  private final int width;
  private final double sign;
  private final GraphLimit limit;
  private final double[][] shared = new double[SHARED_LISTS][];
  private StateIndex unknown;
  private int[] targets = new int[64];
  private int targetCount;

  /// The action at hand: its first target, its targets' probabilities and its reward.
  private int firstTarget;

  private double[] weights = new double[16];
  private double reward;

  /// Open addressing by target, of indices into [#targets] plus 1. Earlier actions' are free.
  private int[] hashTable = new int[4 * weights.length];

  BlockWriter(
      StationaryProcess process,
      StateIndex states,
      double sign,
      GraphLimit limit,
      Runnable checkStop) {
    cursor = process.open(checkStop);
    width = process.stateNames().size();
    this.states = states;
    this.sign = sign;
    this.limit = limit;
    unknown = new StateIndex(width);
  }

  /// Returns the transitions of the states from `from` up to `to`.
  PendingBlock write(int from, int to, int phase) {
    unknown = new StateIndex(width);
    targetCount = 0;
    Arrays.fill(hashTable, 0);
    int[] firstActions = new int[to - from + 1];
    var rewards = DoubleStream.builder();
    var firstTargets = IntStream.builder();
    List<double[]> probabilities = new ArrayList<>();
    for (int state = from; state < to; state++) {
      int actions = cursor.moveTo(states.row(state));
      long bytes = 0;
      for (int action = 0; action < actions; action++) {
        int known = unknown.size();
        firstTarget = targetCount;
        reward = 0;
        cursor.enumerateSteps(action, this);
        rewards.add(sign * requireFinite(reward));
        firstTargets.add(firstTarget);
        probabilities.add(sharedWeights());
        bytes += BYTES_PER_ACTION + (long) Integer.BYTES * (targetCount - firstTarget);
        if (unknown.size() > known
            || bytes > GraphLimit.BYTES_BETWEEN_CHECKS
            || action == actions - 1) {
          limit.add(bytes, unknown.size() - known);
          bytes = 0;
        }
      }
      firstActions[state - from + 1] = probabilities.size();
    }
    var block =
        new StateBlock(
            from,
            phase,
            firstActions,
            rewards.build().toArray(),
            probabilities.toArray(double[][]::new),
            firstTargets.build().toArray(),
            Arrays.copyOf(targets, targetCount));
    return new PendingBlock(block, unknown);
  }

  @Override
  public void add(double probability, double value, double[] state) {
    reward += probability * value;
    int target = states.find(state);
    if (target == StateIndex.ABSENT) {
      target = ~unknown.add(state);
    }
    if (targetCount - firstTarget == weights.length) {
      growWeights();
    }
    int slot = slot(target);
    if (hashTable[slot] <= firstTarget) {
      if (targetCount == targets.length) {
        targets = Arrays.copyOf(targets, 2 * targetCount);
      }
      weights[targetCount - firstTarget] = 0;
      targets[targetCount++] = target;
      hashTable[slot] = targetCount;
    }
    weights[hashTable[slot] - 1 - firstTarget] += probability;
  }

  private int slot(int target) {
    int slot = ((target * 0x9e3779b9) >>> 8) & (hashTable.length - 1);
    while (hashTable[slot] > firstTarget && targets[hashTable[slot] - 1] != target) {
      slot = (slot + 1) & (hashTable.length - 1);
    }
    return slot;
  }

  private void growWeights() {
    weights = Arrays.copyOf(weights, 2 * weights.length);
    hashTable = new int[4 * weights.length];
    for (int index = firstTarget; index < targetCount; index++) {
      hashTable[slot(targets[index])] = index + 1;
    }
  }

  private double[] sharedWeights() {
    int count = targetCount - firstTarget;
    long hash = 0;
    for (int i = 0; i < count; i++) {
      hash = 31 * hash + Double.doubleToRawLongBits(weights[i]);
    }
    int slot = (int) ((hash * 0x9e3779b97f4a7c15L) >>> 40) & (SHARED_LISTS - 1);
    double[] list = shared[slot];
    if (list == null || !Arrays.equals(list, 0, list.length, weights, 0, count)) {
      list = Arrays.copyOf(weights, count);
      shared[slot] = list;
      limit.add((2L + count) * Double.BYTES, 0);
    }
    return list;
  }

  private static double requireFinite(double reward) {
    if (!Double.isFinite(reward)) {
      throw DiagnosticMessage.of(
              Code.UNDEFINED_VALUE, "The expected value of a period is ", reward, ".")
          .withRemedy("Every cost or reward must be finite.")
          .toException();
    }
    return reward;
  }
}
