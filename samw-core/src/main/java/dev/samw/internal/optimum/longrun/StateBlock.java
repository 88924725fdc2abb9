package dev.samw.internal.optimum.longrun;

import java.util.Arrays;
import java.util.function.IntConsumer;

/// The transitions of a run of states that have one phase. Its actions are numbered from 0.
///
/// @param firstActions for each state its first action, and then the number of actions
/// @param rewards for each action its expected reward, which for a cost is below 0
/// @param probabilities for each action, one for each of its targets. Many actions share an array
/// @param firstTargets for each action, where its targets begin
/// @param targets the successor states, each once for an action
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record StateBlock(
    int firstState,
    int phase,
    int[] firstActions,
    double[] rewards,
    double[][] probabilities,
    int[] firstTargets,
    int[] targets) {

  int endState() {
    return firstState + firstActions.length - 1;
  }

  int actions(int state) {
    return firstActions[state - firstState + 1] - firstActions[state - firstState];
  }

  double reward(int state, int action) {
    return rewards[firstActions[state - firstState] + action];
  }

  double maxAbsoluteReward() {
    return Arrays.stream(rewards).map(Math::abs).max().orElse(0);
  }

  /// Returns the expectation of `values` over the successors of `state` under `action`.
  double expectation(int state, int action, double[] values) {
    int pair = firstActions[state - firstState] + action;
    double[] weights = probabilities[pair];
    int first = firstTargets[pair];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * values[targets[first + i]];
    }
    return sum;
  }

  /// Passes `into` each successor of `state` under `action` whose probability exceeds `above`.
  void forEachSuccessor(int state, int action, double above, IntConsumer into) {
    int pair = firstActions[state - firstState] + action;
    for (int i = 0; i < probabilities[pair].length; i++) {
      if (probabilities[pair][i] > above) {
        into.accept(targets[firstTargets[pair] + i]);
      }
    }
  }
}
