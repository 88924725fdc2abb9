package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.estimation.BranchPoint;
import dev.samw.internal.estimation.BranchRound;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.run.Run;
import dev.samw.internal.statistics.PairedDifference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/// A [BlockUpdate] under way. Each step is one round, for all its blocks at once.
final class BlockUpdateState {
  /// The z-score that the best of all candidates needs for its gain to be significant.
  private static final double SIGNIFICANT_Z = 3;

  /// On the last level a likely gain is taken too, since nothing more careful follows.
  private static final double LIKELY_Z = 1.5;

  private final Run run;
  private final RankedSpace ranked;
  private final BlockUpdate update;
  private final Exploration exploration;
  private final CandidateEvaluator evaluator;

  private int[] leader;

  /// The policy that the candidates vary: the leader itself, unless the block update is a restart.
  private int[] incumbent;

  private List<BlockSearchHistory> histories;
  private List<CandidateRanking> selections = List.of();
  private int level;
  private int finished;
  private int withoutGain;
  private int round;

  BlockUpdateState(
      Run run,
      RankedSpace ranked,
      BlockUpdate update,
      Exploration exploration,
      CandidateEvaluator evaluator,
      int[] leader) {
    this.evaluator = evaluator;
    this.run = run;
    this.ranked = ranked;
    this.update = update;
    this.exploration = exploration;
    this.leader = leader.clone();
    incumbent = this.leader;
    histories =
        new ArrayList<>(Collections.nCopies(update.blocks().size(), BlockSearchHistory.NONE));
  }

  boolean isDone() {
    return level == update.levels().size();
  }

  int[] leader() {
    return leader;
  }

  void step() {
    if (selections.isEmpty()) {
      propose();
      return;
    }
    List<List<int[]>> survivors = selections.stream().map(CandidateRanking::survivors).toList();
    if (round == update.roundSizes().size() || survivors.stream().allMatch(List::isEmpty)) {
      decide();
      return;
    }
    List<IntFunction<PairedDifference>> differences =
        simulate(new CandidateRows(ranked, incumbent, update.blocks(), survivors));
    round++;
    int keep = round < update.roundSizes().size() ? update.roundSizes().get(round) : 1;
    for (int b = 0; b < selections.size(); b++) {
      selections
          .get(b)
          .record(differences.get(b), keep, run.task().criteria().isUnconstrainedMean());
    }
  }

  private void propose() {
    // No two selections have the same next path, so it can number the occasion.
    SearchRandom random =
        new SearchRandom(run.settings().seed(), "sweep: proposals", run.reservePaths(1));
    int[] start =
        update.restart() && level == 0 && finished == 0
            ? new StartingPolicies(ranked, random).draw().orElseGet(leader::clone)
            : incumbent;
    List<CandidateRanking> proposed = new ArrayList<>();
    for (int b = 0; b < histories.size(); b++) {
      run.throwIfStopped();
      var proposals =
          new CandidateGenerator(
              ranked, update.blocks().get(b), start, update.roundSizes().get(0), random);
      proposed.add(new CandidateRanking(proposals.propose(histories.get(b))));
    }
    incumbent = start;
    selections = proposed;
    round = 0;
  }

  /// Returns, for each block, the paired difference of each surviving candidate.
  private List<IntFunction<PairedDifference>> simulate(CandidateRows rows) {
    long paths = update.levels().get(level).paths() << round;
    BranchPoint branchPoint = update.branchPoint();
    if (branchPoint == null) {
      long deciding = paths << (update.roundSizes().size() - 1 - round);
      return List.of(evaluator.compare(rows, ranked.row(incumbent), paths, deciding).difference());
    }
    if (!exploration.isActive()) {
      paths = Tiling.limitPaths(run.task(), paths);
    }
    var sums =
        new BranchRound(
            branchPoint,
            exploration.prefixes(incumbent, branchPoint),
            rows,
            run.reservePaths(paths),
            paths);
    try {
      run.accumulate(sums);
    } finally {
      // The run has counted complete paths, but the periods before the branch point were shared.
      run.count(0, sums.countSteps() - sums.mergedSimulations() * run.task().simulator().periods());
    }
    double sign = run.task().sign();
    List<IntFunction<PairedDifference>> differences = new ArrayList<>();
    for (int b = 0; b < selections.size(); b++) {
      int branch = b;
      differences.add(c -> sums.difference(branch, c, sign));
    }
    return List.copyOf(differences);
  }

  private void decide() {
    double needed =
        level == update.levels().size() - 1 && !update.restart() ? LIKELY_Z : SIGNIFICANT_Z;
    for (int b = 0; b < selections.size(); b++) {
      SlotBlock block = update.blocks().get(b);
      List<int[]> order = selections.get(b).ranked();
      histories.set(b, histories.get(b).withSelection(block.read(incumbent), order));
      if (selections.get(b).hasWinner(needed)) {
        block.write(order.get(0), incumbent);
      }
    }
    long clear =
        selections.stream().filter(selection -> selection.hasWinner(SIGNIFICANT_Z)).count();
    withoutGain += 3 * clear >= selections.size() ? 0 : 1;
    finished++;
    selections = List.of();
    BlockUpdate.Level current = update.levels().get(level);
    if (withoutGain == current.maxStalls() || finished == current.maxSelections()) {
      nextLevel();
    }
  }

  private void nextLevel() {
    level++;
    finished = 0;
    withoutGain = 0;
    if (update.restart() && level == update.levels().size() - 1) {
      histories.set(0, BlockSearchHistory.NONE.withSelection(leader.clone(), List.of(incumbent)));
      incumbent = leader;
    }
  }

  void save(StateWriter out) {
    out.writeInts(leader);
    out.writeInts(incumbent);
    out.writeList(histories, remembered -> remembered.save(out));
    out.writeList(selections, selection -> selection.save(out));
    out.writeInt(level);
    out.writeInt(finished);
    out.writeInt(withoutGain);
    out.writeInt(round);
  }

  void restore(StateReader in) {
    leader = in.readInts();
    incumbent = in.readInts();
    histories = in.readList(() -> BlockSearchHistory.read(in));
    selections = in.readList(() -> new CandidateRanking(in));
    level = in.readInt();
    finished = in.readInt();
    withoutGain = in.readInt();
    round = in.readInt();
    if (!update.restart() || level >= update.levels().size() - 1) {
      incumbent = leader;
    }
  }
}
