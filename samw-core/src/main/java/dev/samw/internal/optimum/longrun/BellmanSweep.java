package dev.samw.internal.optimum.longrun;

import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.run.Run;
import java.util.ArrayList;
import java.util.List;

/// Bellman's operator for one complete cycle, from its last phase back to its first. So a cycle
/// settles as fast as a single period would, and only the states of phase 0 are iterated on.
final class BellmanSweep {
  /// About a millisecond of work.
  private static final int TRANSITIONS_PER_CHUNK = 1 << 19;

  /// A relative improvement below this is rounding error, and does not replace an earlier action.
  private static final double TIE = 1e-14;

  private final Run run;
  private final double discount;

  /// By phase, then by chunk.
  private final List<List<List<StateBlock>>> chunks = new ArrayList<>();

  /// For each state, its value and its best action by the last sweep.
  final double[] values;

  final int[] actions;

  BellmanSweep(Run run, TransitionGraph graph, int cycle, double discount) {
    this.run = run;
    this.discount = discount;
    values = new double[graph.states.size()];
    actions = new int[values.length];
    long[] filled = new long[cycle];
    for (int phase = 0; phase < cycle; phase++) {
      chunks.add(new ArrayList<>());
    }
    for (StateBlock block : graph.blocks) {
      List<List<StateBlock>> phaseChunks = chunks.get(block.phase());
      if (phaseChunks.isEmpty() || filled[block.phase()] > TRANSITIONS_PER_CHUNK) {
        phaseChunks.add(new ArrayList<>());
        filled[block.phase()] = 0;
      }
      phaseChunks.getLast().add(block);
      filled[block.phase()] += block.targets().length;
    }
  }

  /// Sweeps once.
  ///
  /// @param later the values of the states of phase 0, a cycle later
  /// @param rewardWeight 1, or 0 to find only the best expectation of those values
  void apply(double[] later, double rewardWeight) {
    for (int phase = chunks.size() - 1; phase >= 0; phase--) {
      double[] next = phase == chunks.size() - 1 ? later : values;
      List<List<StateBlock>> phaseChunks = chunks.get(phase);
      if (phaseChunks.size() == 1) {
        phaseChunks.getFirst().forEach(block -> update(block, next, rewardWeight));
        run.throwIfStopped();
      } else {
        run.execute(
            SimpleRound.inPlace(
                phaseChunks.size(),
                (context, chunk) ->
                    phaseChunks.get(chunk).forEach(block -> update(block, next, rewardWeight))));
      }
    }
  }

  private void update(StateBlock block, double[] next, double rewardWeight) {
    for (int state = block.firstState(); state < block.endState(); state++) {
      double best = 0;
      for (int action = 0; action < block.actions(state); action++) {
        double value =
            rewardWeight * block.reward(state, action)
                + discount * block.expectation(state, action, next);
        if (action == 0 || value - best > TIE * Math.abs(best)) {
          best = value;
          actions[state] = action;
        }
      }
      values[state] = best;
    }
  }
}
