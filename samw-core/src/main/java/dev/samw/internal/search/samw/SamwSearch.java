package dev.samw.internal.search.samw;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.ValueRange;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.MethodDetails.Snapshot;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.simulator.FailureSkipping;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Runs any [IterationRule] on a run's policies, undivided or in the parts of Section VI.
public final class SamwSearch implements Search {
  private static final long DEFAULT_ITERATIONS = 10_000;

  /// A block of values, two copies of a part, φ, and the paths of independent policies.
  private static final int BYTES_PER_POLICY = (Simulator.BLOCK + 9) * Double.BYTES;

  private static final int MAX_PILOT_PATHS = 1024;

  /// The maximum number of parts in one step, sized as if each had a separate processor.
  private static final int PARTS_AT_ONCE = 16;

  private final Run run;
  private final Settings settings;
  private final PolicyRows policies;
  private final long iterations;
  private @Nullable SamwSetup setup;
  private List<PartitionState> parts = new ArrayList<>();
  private List<Snapshot> history = new ArrayList<>();

  public SamwSearch(Run run) {
    this.run = run;
    settings = run.settings();
    policies = run.listPolicies(BYTES_PER_POLICY);
    iterations = settings.find(Setting.PATHS).orElse(DEFAULT_ITERATIONS);
    int count = settings.find(Setting.PARTITIONS).orElse(1);
    if (count > policies.size()) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Setting.PARTITIONS.mention(count),
              " is more than the ",
              policies.size(),
              " policies.")
          .withRemedy("Give at most that many.")
          .toException();
    }
    for (long j = 0; j < count; j++) {
      int first = (int) (policies.size() * j / count);
      parts.add(new PartitionState(first, (int) (policies.size() * (j + 1) / count) - first));
    }
  }

  @Override
  public boolean isDone() {
    return completedIterations() == iterations;
  }

  @Override
  public long plannedSimulations() {
    return settings.method() == Method.SAMW_SINGLE
        ? policies.size() + iterations
        : policies.size() * iterations;
  }

  @Override
  public void step() {
    if (setup == null) {
      ValueRange range = settings.find(Setting.RANGE).orElseGet(this::estimateRange);
      setup = setup(range, run.reservePaths(iterations + (policies.size() - 1) * stride()));
      return;
    }
    run.startStage("iterating", policies.size());
    run.setProgress((double) completedIterations() / (double) iterations);
    long due = WeightSnapshots.nextDue(completedIterations());
    long load = Math.max(parts.getFirst().size(), policies.size() / PARTS_AT_ONCE);
    long until = completedIterations() + BlockSizer.computePaths(run.task().simulator(), load);
    parts = advanceParts(setup, Math.min(until, Math.min(due, iterations)));
    if (completedIterations() == due) {
      history.add(WeightSnapshots.of(setup.rule(), policies, parts));
    }
  }

  @Override
  public SearchResult buildResult() {
    if (setup == null || completedIterations() == 0) {
      return SearchResult.NONE;
    }
    IterationRule rule = setup.rule();
    Snapshot last = WeightSnapshots.of(rule, policies, parts);
    List<Snapshot> all = new ArrayList<>(history);
    all.removeIf(snapshot -> snapshot.iterations() == completedIterations());
    all.add(last);
    return SearchResult.of(
        last.weights().getFirst().policy(),
        new MethodDetails.Samw(
            completedIterations(),
            rule.betaAfter(completedIterations()),
            last.estimate(),
            bound(rule),
            last.weights(),
            rule.scale().range(),
            List.copyOf(all)));
  }

  @Override
  public void save(StateWriter out) {
    out.writeBoolean(setup != null);
    if (setup != null) {
      out.writeDouble(setup.rule().scale().range().low());
      out.writeDouble(setup.rule().scale().range().high());
      out.writeLong(setup.firstPath());
      out.writeList(parts, part -> part.save(out));
      out.writeList(history, snapshot -> WeightSnapshots.save(snapshot, out));
    }
  }

  @Override
  public void restore(StateReader in, int version) {
    if (in.readBoolean()) {
      setup = setup(new ValueRange(in.readDouble(), in.readDouble()), in.readLong());
      parts = in.readList(() -> PartitionState.read(in));
      history = in.readList(() -> WeightSnapshots.read(in));
    }
  }

  private long completedIterations() {
    return parts.getFirst().iterations;
  }

  private long stride() {
    return settings.find(Setting.INDEPENDENT).orElse(false) ? iterations : 0;
  }

  private ValueRange estimateRange() {
    run.startStage("pilot", policies.size());
    // The point of simulating one policy at a time would be lost to a long pilot of them all.
    long affordable =
        iterations / 10 / (settings.method() == Method.SAMW_SINGLE ? policies.size() : 1);
    long requested = Math.clamp(affordable, Simulator.BLOCK, MAX_PILOT_PATHS);
    int paths =
        (int) Math.min(requested, BlockSizer.computePaths(run.task().simulator(), policies.size()));
    double[] values = run.simulateValues(policies, run.reservePaths(paths), paths);
    double[] successes = Arrays.stream(values).filter(v -> !FailureSkipping.isPenalty(v)).toArray();
    return ValueRange.around(Arrays.stream(successes.length > 0 ? successes : values));
  }

  private SamwSetup setup(ValueRange range, long firstPath) {
    ValueScale scale = new ValueScale(range, run.task().sign());
    Double specified = settings.find(Setting.BETA).orElse(null);
    double beta = specified != null ? specified : Samw.annealedBeta(iterations);
    PolicySampler sampler = PolicySampler.seeded(settings.seed());
    IterationRule rule =
        switch (settings.method()) {
          case SAMW_SAMPLED -> new SampledSamw(scale, specified, sampler);
          case SAMW_SINGLE -> new SingleSamw(scale, beta, sampler);
          case SAMW_THRESHOLD ->
              new ThresholdSamw(scale, beta, settings.find(Setting.EPSILON).orElse(null));
          default -> new Samw(scale, beta);
        };
    return new SamwSetup(rule, firstPath, stride());
  }

  /// Spreads the simulation of an undivided set, or else gives each part to a worker.
  private List<PartitionState> advanceParts(SamwSetup setup, long until) {
    if (parts.size() == 1 && readsInBulk()) {
      return List.of(batch(setup, 0, until).runOn(request -> request.runInParallel(run)));
    }
    List<PartitionState> next = new ArrayList<>();
    long each = settings.method() == Method.SAMW_SINGLE ? parts.size() : policies.size();
    run.execute(
        new SimpleRound<PartitionState>(
            parts.size(),
            each * (until - completedIterations()),
            j -> batch(setup, j, until),
            (part, j) -> next.add(part)));
    run.count(countSimulations(next) - countSimulations(parts));
    return List.copyOf(next);
  }

  private boolean readsInBulk() {
    return switch (settings.method()) {
      case SAMW_SINGLE -> completedIterations() == 0;
      case SAMW_THRESHOLD ->
          BlockSizer.isWorthParallelizing(run.task().simulator(), policies.size());
      default -> true;
    };
  }

  private IterationBatch batch(SamwSetup setup, int index, long until) {
    PartitionState part = parts.get(index);
    return new IterationBatch(setup, policies.slice(part.first, part.size()), part, until);
  }

  private static long countSimulations(List<PartitionState> parts) {
    return parts.stream().mapToLong(part -> part.simulated).sum();
  }

  /// Section VI: the best of the parts' bounds holds for the entire set.
  private @Nullable Double bound(IterationRule rule) {
    if (!(rule instanceof Samw samw) || !parts.stream().allMatch(samw::isWithinRange)) {
      return null;
    }
    double best = parts.stream().mapToDouble(samw::bound).max().orElseThrow();
    return Double.isFinite(best) ? samw.scale().sign() * best : null;
  }
}
