package dev.samw.internal.optimum.longrun;

import dev.samw.internal.number.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/// All the states that a process can reach, with their transitions. The starting states are first.
final class TransitionGraph {
  final StateIndex states;

  /// In the order of their states.
  final List<StateBlock> blocks;

  private final double[] startProbabilities;
  private final int[] firstStates;

  TransitionGraph(StateIndex states, List<StateBlock> blocks, double[] startProbabilities) {
    this.states = states;
    this.blocks = blocks;
    this.startProbabilities = startProbabilities;
    firstStates = blocks.stream().mapToInt(block -> block.firstState()).toArray();
  }

  int startCount() {
    return startProbabilities.length;
  }

  /// Returns the mean of some values over the starting states.
  double meanAtStart(double[] values) {
    return Vectors.dot(startProbabilities, values);
  }

  StateBlock blockOf(int state) {
    int found = Arrays.binarySearch(firstStates, state);
    return blocks.get(found >= 0 ? found : -found - 2);
  }

  /// Returns the states that a policy reaches, by steps that each have more than some probability.
  int[] findReachable(IntUnaryOperator policy, double above, Runnable checkStop) {
    BitSet seen = new BitSet(states.size());
    seen.set(0, startCount());
    int[] queue = Arrays.copyOf(IntStream.range(0, startCount()).toArray(), states.size());
    int[] end = {startCount()};
    for (int next = 0; next < end[0]; next++) {
      checkStop.run();
      int state = queue[next];
      blockOf(state)
          .forEachSuccessor(
              state,
              policy.applyAsInt(state),
              above,
              target -> {
                if (!seen.get(target)) {
                  seen.set(target);
                  queue[end[0]++] = target;
                }
              });
    }
    return Arrays.copyOf(queue, end[0]);
  }
}
