package dev.samw.internal.tail;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.importance.TailPlan;
import dev.samw.internal.importance.TailPlan.Stratum;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.policy.PermutedRows;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Task;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.tail.TailAnalysis.Finding;
import dev.samw.internal.tail.TailAnalysis.Resolution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Decides how much probing a job can afford, and runs it. That depends on the model and the
/// settings alone, and the probe has its own paths, so a model in which it finds nothing gets the
/// result that it would get with no probe.
public final class TailProbe {
  /// Draws that are not risky get the job's simulations, or the default work, divided by this.
  private static final int ORDINARY_DIVISOR = 40;

  /// Risky draws, and the confirmation of a finding, may take them divided by this.
  private static final int RISKY_DIVISOR = 2;

  /// A search is repeated only for events that are rarer by this factor than the first probe asks,
  /// so that a borderline case does not cost two searches.
  private static final int REPEAT_FACTOR = 3;

  /// The fraction of the time limit that the probe before a search may use.
  private static final double MAX_TIME_FRACTION = 0.5;

  private static final int ORDINARY_PATHS = 32;
  private static final int MAX_ORDINARY_POLICIES = 6;
  private static final int MIN_RISKY_POLICIES = 4;
  private static final int MAX_RISKY_POLICIES = 24;
  private static final int MAX_SCREEN_SOURCES = 16;

  private final Run run;
  private final List<Target> targets;
  private final int responseCount;
  private final List<Tail> tails = new ArrayList<>();
  private final long ordinaryAllowance;
  private final boolean risky;
  private long allowance;

  /// The second of the run after which the probe is abandoned.
  private double deadline = Double.POSITIVE_INFINITY;

  private boolean everyPolicy = true;
  private boolean complete;

  /// @param job about the simulations of the work that the probe prepares
  /// @param budget the part of the run's budget that the probe may use
  private TailProbe(Run run, List<Target> targets, int responseCount, long job, long budget) {
    this.run = run;
    this.targets = targets;
    this.responseCount = responseCount;
    Simulator simulator = run.task().simulator();
    long work = Math.max(job, WorkDefaults.defaultWork(simulator));
    // On a budget, a probe takes from the search, which only a risky draw justifies.
    boolean budgeted = run.settings().find(Setting.BUDGET).isPresent();
    ordinaryAllowance = budgeted ? 0 : work / ORDINARY_DIVISOR;
    allowance = Math.min(budget, work / RISKY_DIVISOR);
    List<Tail> all = Tail.listAll(simulator.describeDraws(responseCount));
    complete = all.stream().noneMatch(tail -> tail.draw().rareOutcomesMove());
    addAffordable(all.stream().filter(tail -> tail.draw().risky()).toList(), allowance);
    risky = !tails.isEmpty();
    addAffordable(
        all.stream().filter(tail -> !tail.draw().risky()).toList(),
        risky ? allowance : 2 * ordinaryAllowance);
  }

  private void addAffordable(List<Tail> candidates, long limit) {
    long paths = countPaths(Resolution.COARSE);
    for (Tail tail : candidates) {
      paths += Resolution.COARSE.countMaxPaths(tail);
      if (paths <= limit) {
        tails.add(tail);
      } else {
        complete = false;
      }
    }
  }

  /// Returns an upper bound on the paths of one policy.
  private long countPaths(Resolution resolution) {
    long paths = 2 * ORDINARY_PATHS;
    for (Tail tail : tails) {
      paths += resolution.countMaxPaths(tail);
    }
    return paths;
  }

  /// Probes for a search that first judges each policy on `paths` paths.
  ///
  /// @param policies all of the policies, or a sample where they cannot be listed
  public static ProbeReport probeSearch(
      Run run, PolicyRows policies, long paths, long job, long budget) {
    Criteria criteria = run.task().criteria();
    List<Target> targets = Target.listSearched(criteria, paths);
    var probe = new TailProbe(run, targets, criteria.searchedResponses(), job, budget);
    Duration limit = run.settings().timeLimit();
    probe.deadline = (limit.getSeconds() + limit.getNano() / 1e9) * MAX_TIME_FRACTION;
    return probe.run(() -> probe.selectPolicies(policies));
  }

  /// Probes for the measurement of the first of `policies` on `paths` paths, beside any second one.
  ///
  /// @param searchPaths the `paths` of the search that found the policy, or 0 if there was none
  public static ProbeReport probeMeasurement(
      Run run, PolicyRows policies, long paths, long searchPaths, long job, long budget) {
    Task task = run.task();
    List<Target> targets = Target.listMeasured(task, paths);
    if (searchPaths > 0) {
      targets.addAll(Target.listSearched(task.criteria(), REPEAT_FACTOR * searchPaths));
    }
    return new TailProbe(run, targets, task.simulator().responseCount(), job, budget)
        .run(() -> policies);
  }

  private ProbeReport run(Supplier<PolicyRows> policies) {
    if (tails.isEmpty()) {
      return ProbeReport.createEmpty(complete);
    }
    try {
      Baseline baseline = simulateBaseline(policies.get());
      return baseline == null ? ProbeReport.createEmpty(false) : analyzeTails(baseline);
    } catch (RunStoppedException _) {
      return ProbeReport.createEmpty(false);
    }
  }

  private PolicyRows selectPolicies(PolicyRows all) {
    long cheap =
        risky
            ? Math.max(MIN_RISKY_POLICIES, ordinaryAllowance / 2 / countPaths(Resolution.FINE))
            : Math.max(2, ordinaryAllowance / countPaths(Resolution.COARSE));
    int count =
        Math.clamp(
            Math.min(cheap, allowance / countPaths(Resolution.COARSE)),
            1,
            risky ? MAX_RISKY_POLICIES : MAX_ORDINARY_POLICIES);
    if (all.size() <= count) {
      return all;
    }
    complete &= count > 1;
    var spread = new PermutedRows(all);
    long limit = risky ? allowance - count * countPaths(Resolution.COARSE) : ordinaryAllowance / 4;
    // Other draws join the risky ones only if all policies can still be screened, and cheaply.
    boolean screensAll =
        !risky || (1L + tails.size()) * all.size() <= Math.min(limit, ordinaryAllowance / 2);
    List<Tail> screened = tails.stream().filter(tail -> screensAll || tail.draw().risky()).toList();
    long sources = Math.min(limit, ordinaryAllowance / 2) / (1 + screened.size()) / all.size();
    var screen =
        new PolicyScreen(
            screened,
            responseCount,
            Math.clamp(sources, 1, risky ? MAX_SCREEN_SOURCES : 1),
            run.settings().seed());
    int size = (int) Math.min(all.size(), limit / screen.pathsPerPolicy());
    complete &= !risky || size == all.size();
    everyPolicy = screensAll && size == all.size();
    charge((long) size * screen.pathsPerPolicy());
    IntStream outstanding = screen.select(run, spread.slice(0, size));
    return spread.select(
        IntStream.concat(outstanding, IntStream.range(0, count)).distinct().limit(count).toArray());
  }

  /// Returns null if the model fails on an ordinary path, which the run itself may then report.
  private @Nullable Baseline simulateBaseline(PolicyRows policies) {
    var batch = new ForcedBatch(policies, responseCount);
    int paths = risky && isFineCheap(policies) ? 2 * ORDINARY_PATHS : ORDINARY_PATHS;
    List<double[]> values = new ArrayList<>();
    charge((long) paths * policies.size());
    run.execute(
        new SimpleRound<double[]>(
            1, 0, _ -> new OrdinaryChunk(batch, paths), (found, _) -> values.add(found)));
    Task task = run.task();
    return Double.isNaN(Vectors.mean(values.getFirst()))
        ? null
        : new Baseline(
            batch,
            ImmutableDoubleArray.of(values.getFirst()),
            paths,
            targets,
            run.settings().tolerance(),
            task.sign(),
            !task.criteria().constraints().isEmpty());
  }

  private ProbeReport analyzeTails(Baseline baseline) {
    long coarse = countPaths(Resolution.COARSE) * baseline.batch().policies().size();
    long fine = countPaths(Resolution.FINE) * baseline.batch().policies().size();
    boolean startsFine = isFineCheap(baseline.batch().policies());
    boolean confirm = (startsFine ? fine : coarse) + fine <= allowance;
    long seed = run.settings().seed();
    List<Finding> findings = new ArrayList<>();
    run.execute(
        new SimpleRound<TailAnalysis.Summary>(
            tails.size(),
            0,
            chunk -> {
              Tail tail = tails.get(chunk);
              Resolution first =
                  startsFine && tail.draw().risky() ? Resolution.FINE : Resolution.COARSE;
              return new TailChunk(tail, baseline, first, confirm, seed);
            },
            (summary, _) -> {
              charge(summary.simulations());
              if (run.work().seconds() > deadline) {
                throw new RunStoppedException();
              }
              Optional.ofNullable(summary.finding()).ifPresent(findings::add);
            }));
    List<Stratum> strata = new ArrayList<>();
    List<Stratum> searched = new ArrayList<>();
    Map<Estimand, String> unbounded = new LinkedHashMap<>();
    for (Finding finding : findings) {
      strata.add(finding.stratum());
      // The extreme of a correlated draw is a coincidence of several hidden ones.
      RandomDraw draw = finding.stratum().draw();
      complete &= draw.variable().equals(draw.label());
      if (finding.biasesSearch()) {
        searched.add(finding.stratum());
      }
      for (int target : finding.unbounded()) {
        unbounded.putIfAbsent(targets.get(target).estimand(), finding.stratum().draw().label());
      }
    }
    double center = strata.isEmpty() ? 0 : baseline.computeTypicalValue();
    return new ProbeReport(
        new TailPlan(strata, center),
        new TailPlan(searched, center),
        unbounded,
        complete,
        everyPolicy);
  }

  private boolean isFineCheap(PolicyRows policies) {
    return countPaths(Resolution.FINE) * policies.size() <= Math.min(allowance, ordinaryAllowance);
  }

  private void charge(long simulations) {
    allowance -= simulations;
    run.chargeBudget(simulations);
  }

  // Chunks are records, since a serializable lambda is missing from the start-up cache.
  private record OrdinaryChunk(ForcedBatch batch, int paths) implements Round.Chunk<double[]> {
    @Override
    public double[] run(WorkerContext context) {
      return batch.simulate(context, new ForcedPath[paths]);
    }
  }

  private record TailChunk(
      Tail tail, Baseline baseline, Resolution first, boolean confirm, long seed)
      implements Round.Chunk<TailAnalysis.Summary> {
    @Override
    public TailAnalysis.Summary run(WorkerContext context) {
      return TailAnalysis.run(tail, baseline, first, confirm, seed, context);
    }
  }
}
