package dev.samw.internal.search.equalallocation;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.estimation.MeansRound;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.run.StatisticalWarnings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Gives every policy the same paths, and picks the best mean.
public final class EqualAllocation implements Search {
  private static final long DEFAULT_PATHS = 1000;
  private static final String STAGE = "simulating";

  private final Run run;
  private final PolicyRows policies;
  private final long paths;

  private int best = -1;
  private double value;
  private @Nullable MeansRound unfinished;

  public EqualAllocation(Run run) {
    this.run = run;
    policies = run.listPolicies(Double.BYTES);
    paths = Tiling.limitPaths(run.task(), run.settings().find(Setting.PATHS).orElse(DEFAULT_PATHS));
  }

  @Override
  public boolean isDone() {
    return best >= 0;
  }

  @Override
  public void step() {
    run.startStage(STAGE, policies.size());
    MeansRound means = run.createMeansRound(policies, paths);
    unfinished = means;
    run.accumulate(means);
    unfinished = null;
    best = means.findBest(run.task().sign());
    value = means.mean(best);
  }

  @Override
  public SearchResult buildResult() {
    if (isDone()) {
      ImmutableDoubleArray pick = policies.row(best);
      RoundSummary stage = new RoundSummary(STAGE, policies.size(), paths, pick, value, null);
      return new SearchResult(pick, null, List.of(), null, List.of(stage));
    }
    if (unfinished == null || unfinished.countEvaluated() == 0) {
      return SearchResult.NONE;
    }
    run.warn(
        StatisticalWarnings.describeUnfinished(
            run, unfinished.countEvaluated(), policies.size(), Setting.PATHS));
    return SearchResult.of(policies.row(unfinished.findBest(run.task().sign())), null);
  }

  @Override
  public long plannedSimulations() {
    return policies.size() * paths;
  }

  @Override
  public long pathsToMeasure() {
    return paths;
  }

  @Override
  public void save(StateWriter out) {
    out.writeInt(best);
    out.writeDouble(value);
  }

  @Override
  public int stateVersion() {
    return 3;
  }

  @Override
  public void restore(StateReader in, int version) {
    best = in.readInt();
    value = in.readDouble();
    if (version == 2) {
      in.readBoolean(); // The order of the policies, which the key of a saved round also holds.
    }
  }
}
