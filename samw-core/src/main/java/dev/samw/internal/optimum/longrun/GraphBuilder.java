package dev.samw.internal.optimum.longrun;

import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.optimum.longrun.BlockWriter.PendingBlock;
import dev.samw.internal.process.StationaryProcess;
import dev.samw.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/// Finds a process's states breadth first, on all threads. They get the numbers that one thread
/// would give them.
final class GraphBuilder {
  /// Drafts that wait to be merged at once.
  private static final int BLOCKS_PER_ROUND = 32;

  private static final int MAX_STATES_PER_BLOCK = 256;

  /// Blocks stay near this size, so that threads share even a few large states.
  private static final int TRANSITIONS_PER_BLOCK = 1 << 17;

  private final Run run;
  private final StationaryProcess process;
  private final StateIndex states;
  private final GraphLimit limit;
  private final List<StateBlock> blocks = new ArrayList<>();
  private final Map<WorkerContext, BlockWriter> writers = new ConcurrentHashMap<>();
  private int expanded;
  private long transitions;

  GraphBuilder(Run run, StationaryProcess process) {
    this.run = run;
    this.process = process;
    states = new StateIndex(process.stateNames().size());
    limit = new GraphLimit(process.stateNames(), states);
  }

  int states() {
    return states.size();
  }

  /// Returns the triples of a state, an action and a next state so far.
  long transitions() {
    return transitions;
  }

  TransitionGraph build(RuntimeEstimate forecast) {
    Map<Integer, Double> starts = new TreeMap<>();
    process
        .open(run::throwIfStopped)
        .enumerateStarts(
            (probability, value, row) -> starts.merge(states.add(row), probability, Double::sum));
    for (int phase = 0; expanded < states.size(); phase = (phase + 1) % process.cycle()) {
      int level = states.size();
      while (expanded < level) {
        expand(level, phase);
        forecast.reportExploration(states.size(), expanded);
      }
    }
    return new TransitionGraph(
        states, blocks, starts.values().stream().mapToDouble(p -> p).toArray());
  }

  /// Makes the transitions of the next states, which end at `end` or before.
  private void expand(int end, int phase) {
    int first = expanded;
    long fitting = (long) TRANSITIONS_PER_BLOCK * first / Math.max(1, transitions);
    int each = Math.clamp(fitting, 1, MAX_STATES_PER_BLOCK);
    PendingBlock[] drafts =
        new PendingBlock[Math.min(BLOCKS_PER_ROUND, Math.ceilDiv(end - first, each))];
    run.execute(
        SimpleRound.inPlace(
            drafts.length,
            (context, chunk) -> {
              int from = first + chunk * each;
              drafts[chunk] = writer(context).write(from, Math.min(end, from + each), phase);
            }));
    for (PendingBlock draft : drafts) {
      merge(draft);
    }
    limit.checkAfterMerge();
  }

  private BlockWriter writer(WorkerContext context) {
    return writers.computeIfAbsent(
        context,
        c -> new BlockWriter(process, states, run.task().sign(), limit, c::throwIfCancelled));
  }

  private void merge(PendingBlock draft) {
    int[] indices = new int[draft.unknown().size()];
    for (int i = 0; i < indices.length; i++) {
      run.throwIfStopped();
      indices[i] = states.add(draft.unknown().row(i));
    }
    int[] targets = draft.block().targets();
    for (int i = 0; i < targets.length; i++) {
      if (targets[i] < 0) {
        targets[i] = indices[~targets[i]];
      }
    }
    blocks.add(draft.block());
    expanded = draft.block().endState();
    transitions += targets.length;
  }
}
