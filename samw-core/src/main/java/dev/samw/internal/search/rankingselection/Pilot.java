package dev.samw.internal.search.rankingselection;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.estimation.MeansRound;
import dev.samw.internal.policy.PermutedRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.StatisticalWarnings;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.simulator.Simulator;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Picks a race's first leader, for a small part of the first round's work. It tries a sample that
/// is spread over the set, and then, on ever more paths, the best of those and the neighbours of
/// the very best. A poor pick makes the race longer, but no less sure.
final class Pilot {

  /// The first stage gets the first round's work, or the default work, divided by this.
  private static final int WORK_DIVISOR = 32;

  /// The factor on the paths from stage to stage, which halves the standard errors.
  private static final int GROWTH = 4;

  /// A stage is not worth running for fewer policies, as it would only confirm the last.
  private static final int MIN_POLICIES = 4;

  private final Run run;
  private final PolicySet policies;
  private final long maxPaths;
  private final int sampled;

  /// The simulations of the first stage, and of all stages together.
  private final long firstWork;

  private final long maxWork;

  /// The policies of the next stage in rising order, or none once the pick is final.
  private int[] candidates;

  private long paths;

  private long spent;
  private int best = -1;
  private @Nullable RoundSummary summary;
  private @Nullable MeansRound unfinished;

  Pilot(Run run, PolicySet policies, long firstPaths) {
    this.run = run;
    this.policies = policies;
    maxPaths = Math.max(firstPaths, Race.DEFAULT_MIN_PATHS);
    maxWork = (long) Math.min((double) firstPaths * policies.size(), Long.MAX_VALUE);
    long defaultWork = WorkDefaults.defaultWork(run.task().simulator());
    boolean exhaustive = run.settings().find(Setting.FULL_PILOT).orElse(false);
    firstWork =
        exhaustive ? maxWork : Math.min(maxWork, Math.max(maxWork, defaultWork) / WORK_DIVISOR);
    long blocks = Math.max(1, firstWork / policies.size() / Simulator.BLOCK);
    paths = Math.min(firstPaths, blocks * Simulator.BLOCK);
    sampled = Math.clamp(firstWork / paths, 1, policies.size());
    candidates =
        IntStream.range(0, sampled).map(new PermutedRows(policies)::sourceIndex).sorted().toArray();
  }

  boolean isDone() {
    return candidates.length == 0;
  }

  /// Returns the index of the pick so far, once a stage has been run.
  int best() {
    return best;
  }

  /// Returns the paths on which the pick was made.
  long paths() {
    return summary == null ? 0 : summary.paths();
  }

  void step() {
    run.startStage("pilot", candidates.length);
    MeansRound means = run.createMeansRound(policies.select(candidates), paths);
    unfinished = means;
    run.accumulate(means);
    unfinished = null;

    int pick = means.findBest(run.task().sign());
    best = candidates[pick];
    summary =
        new RoundSummary(
            "pilot", candidates.length, paths, policies.row(best), means.mean(pick), null);
    spent += means.simulationCount();
    long next = Math.min(GROWTH * paths, maxPaths);
    long capacity = Math.min(firstWork / 2, maxWork - spent) / next;
    boolean goesOn = next > paths && capacity >= MIN_POLICIES;
    candidates =
        goesOn ? selectCandidates(means, (int) Math.min(capacity, policies.size())) : new int[0];
    paths = next;
  }

  /// Gives up to half of `capacity` to the pick's nearest neighbours, the rest to the best means.
  private int[] selectCandidates(MeansRound means, int capacity) {
    IntStream near = policies.findNearestNeighbours(best, capacity / 2).limit(capacity / 2);
    double sign = run.task().sign();
    IntStream ranked =
        IntStream.range(0, candidates.length)
            .boxed()
            .sorted(Comparator.comparingDouble(p -> -sign * means.mean(p)))
            .mapToInt(p -> candidates[p]);
    return IntStream.concat(near, ranked).distinct().limit(capacity).sorted().toArray();
  }

  /// Returns its last complete stage, as the beginning of the race's history.
  List<RoundSummary> history() {
    return summary == null ? List.of() : List.of(summary);
  }

  /// Returns the answer of a race that was stopped before it had completed a round.
  SearchResult buildResult() {
    if (summary != null) {
      if (!isDone() || sampled < policies.size()) {
        warnOnPartialResult(sampled);
      }
      return new SearchResult(summary.leader(), null, List.of(), null, history());
    }
    if (unfinished == null || unfinished.countEvaluated() == 0) {
      return SearchResult.NONE;
    }
    warnOnPartialResult(unfinished.countEvaluated());
    return SearchResult.of(policies.row(candidates[unfinished.findBest(run.task().sign())]), null);
  }

  private void warnOnPartialResult(int tried) {
    run.warn(
        StatisticalWarnings.describeUnfinished(run, tried, policies.size(), Setting.FIRST_PATHS));
  }

  void save(StateWriter out) {
    out.writeInts(candidates);
    out.writeLong(paths);

    out.writeLong(spent);
    out.writeInt(best);
    out.writeList(history(), stage -> stage.save(out));
  }

  void restore(StateReader in, int version) {
    candidates = in.readInts();
    paths = in.readLong();
    if (version == 2) {
      in.readBoolean(); // The order of the policies, which the key of a saved round also holds.
    }
    spent = in.readLong();
    best = in.readInt();
    summary = in.readList(() -> RoundSummary.read(in)).stream().findFirst().orElse(null);
  }

  /// Reads version 1, whose one stage gave every policy the first round's paths.
  void restoreVersion1(StateReader in, long firstPaths) {
    best = in.readInt();
    double value = in.readDouble();
    candidates = IntStream.range(0, best < 0 ? policies.size() : 0).toArray();
    paths = firstPaths;

    spent = maxWork;
    summary =
        best < 0
            ? null
            : new RoundSummary("pilot", policies.size(), paths, policies.row(best), value, null);
  }
}
