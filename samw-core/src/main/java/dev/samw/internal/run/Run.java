package dev.samw.internal.run;

import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.estimation.CriteriaRound;
import dev.samw.internal.estimation.MeansRound;
import dev.samw.internal.estimation.PairedDifferenceRound;
import dev.samw.internal.estimation.SummingRound;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.estimation.ValuesRound;
import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.RankedPolicy;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.Sampling;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.result.Work;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// All that a method needs from its surroundings: paths, rounds, the clock and the count of work.
/// It belongs to the solving thread. Whatever simulates throws [RunStoppedException] once the run
/// must stop.
public final class Run implements AutoCloseable {
  private static final double SECONDS_BETWEEN_REPORTS = 0.1;

  /// Enough for an interval on the difference of two policies.
  private static final int MIN_MEASURED_SIMULATIONS = 32;

  /// The start of the warning beside a policy from an unfinished first round, sweep or pass.
  public static final String FIRST_ROUND_PREFIX = "The run stopped inside its first ";

  /// The warning beside a policy that no search has chosen.
  public static final Message NOT_OPTIMIZED =
      Message.of(
          "The time limit passed before the search had completed a comparison, so this policy is only a starting point. Allow more time with ",
          Setting.TIME_LIMIT.mention(),
          ".");

  private Task task;
  private final Settings settings;
  private ExecutionOptions options;
  private final Optional<BigInteger> count;
  private final RunClock clock;
  private @Nullable PolicySet listedPolicies;
  private @Nullable Runner runner;
  private @Nullable FirstCallObserver observer;
  private boolean searching;
  private @Nullable CheckpointSaver saver;
  private @Nullable SummingRound activeRound;
  private RunTotals totals = RunTotals.EMPTY;
  private String stage = "";
  private long stagePolicies;
  private double fraction;
  private double nextReport;
  private @Nullable WorkNotice workNotice;

  /// The warnings when the search last stopped. Later ones are about the answer that it then had.
  private List<Message> searchWarnings = List.of();

  /// Why the search's gap does not hold, if it does not.
  private @Nullable Message gapWithdrawal;

  /// The simulations that the run may have done by the end of what it is doing now.
  private long simulationCap;

  /// An upper bound on the simulations that the budget has paid for, but [#work] does not count.
  private long abandoned;

  /// Whether the next round runs `MIN_MEASURED_SIMULATIONS` even at the time limit.
  private boolean mustGiveValue;

  /// Starts the clock. `count` is the size of the set, as [PolicyCount] gives it.
  public Run(Task task, Settings settings, ExecutionOptions options, Optional<BigInteger> count) {
    this(task, settings, options, count, System.nanoTime());
  }

  private Run(
      Task task,
      Settings settings,
      ExecutionOptions options,
      Optional<BigInteger> count,
      long start) {
    this.task = task;
    this.settings = settings;
    this.options = options;
    this.count = count;
    simulationCap = SimulationBudget.forSearch(task, settings);
    clock = new RunClock(start, settings.timeLimit(), options.cancelled());
  }

  /// Returns the run that follows this one's counting or probing, on the same clock and budget.
  public Run afterCounting(Optional<BigInteger> count, Settings settings) {
    Run next = new Run(task, settings, options, count, clock.start());
    next.clock.inheritStopReason(clock);
    next.listedPolicies = listedPolicies;
    next.totals = totals;
    next.abandoned = abandoned;
    return next;
  }

  /// Runs later rounds on `simulator`. It saves and releases the checkpoint of any search so far.
  /// The clock, the totals and the budget carry over.
  public void replaceSimulator(Simulator simulator) {
    saveFinalCheckpoint();
    close();
    runner = null;
    task = task.withSimulator(simulator);
  }

  /// Returns the file that the next [#runSearch] resumes from and saves to.
  public @Nullable CheckpointFile checkpoint() {
    return options.checkpoint();
  }

  public void replaceCheckpoint(@Nullable CheckpointFile file) {
    options =
        new ExecutionOptions(options.listener(), options.cancelled(), options.runners(), file);
  }

  /// Returns the size of the set, unless it was too hard to count.
  public Optional<BigInteger> count() {
    return count;
  }

  public Task task() {
    return task;
  }

  public Settings settings() {
    return settings;
  }

  /// Returns the remaining budget, less any part that is still reserved for the measurement.
  public long simulationsLeft() {
    return simulationCap - totals.simulations() - abandoned;
  }

  /// Deducts `simulations` from the budget, without counting them in [#work].
  public void chargeBudget(long simulations) {
    abandoned += simulations;
  }

  /// Ends the search, and releases the simulations that were reserved for measuring its answer.
  void releaseBudget() {
    simulationCap = SimulationBudget.total(settings);
  }

  /// Lists the policies, or throws if the heap cannot hold `bytesEach` for each.
  public PolicySet listPolicies(int bytesEach) {
    // A saved state is read beside the initial one that it replaces.
    int copies = options.checkpoint() == null ? 1 : 2;
    PolicySet.requireListable(
        task.space(), count, copies * bytesEach, Runtime.getRuntime().maxMemory());
    if (listedPolicies == null) {
      listedPolicies = PolicySet.of(task.space(), count, 0, Long.MAX_VALUE, this::throwIfStopped);
    }
    return listedPolicies;
  }

  /// Reserves `paths` unused paths, and returns the index of the first.
  public long reservePaths(long paths) {
    long first = totals.nextPath();
    totals = totals.withReservedPaths(paths);
    return first;
  }

  /// Returns the value of policy `p` on each path `i`, at `p * paths + i`.
  public double[] simulateValues(PolicyRows policies, long firstPath, int paths) {
    if (paths > 1 && !task.simulator().isRandom()) {
      double[] values = simulateValues(policies, firstPath, 1);
      return IntStream.range(0, values.length * paths)
          .mapToDouble(i -> values[i / paths])
          .toArray();
    }
    ValuesRound round = new ValuesRound(task.simulator(), policies, firstPath, paths);
    execute(round);
    count(round.simulationCount());
    return round.values();
  }

  /// Describes a round of means on unused paths, for [#accumulate].
  public MeansRound createMeansRound(PolicyRows policies, long requestedPaths) {
    long paths = Tiling.limitPaths(task, requestedPaths);
    return new MeansRound(task.simulator(), policies, reservePaths(paths), paths);
  }

  /// Measures challengers against a leader, who is not among them, on two or more unused paths.
  public PairedDifferenceRound compare(
      PolicyRows challengers, ImmutableDoubleArray leader, long requestedPaths) {
    long paths = Tiling.limitPaths(task, requestedPaths);
    Simulator simulator = task.simulator();
    PairedDifferenceRound round =
        new PairedDifferenceRound(
            simulator, task.sign(), challengers, leader, reservePaths(paths), paths);
    accumulate(round);
    return round;
  }

  /// Does the same by the task's criteria, with a margin for each constraint.
  public CriteriaRound compareByCriteria(
      PolicyRows challengers,
      ImmutableDoubleArray leader,
      ImmutableDoubleArray margins,
      long paths) {
    CriteriaRound round =
        new CriteriaRound(task, margins, challengers, leader, reservePaths(paths), paths);
    accumulate(round);
    return round;
  }

  /// Runs a round that counts its work, reports its progress and is saved as it goes.
  public void accumulate(SummingRound round) {
    if (saver != null) {
      saver.startRound(round);
    }
    activeRound = round;
    try {
      execute(round);
    } finally {
      activeRound = null;
      mustGiveValue = false;
      count(round.mergedSimulations());
    }
  }

  /// Runs any round. The caller counts its work.
  public <S extends Serializable> void execute(Round<S> round) {

    if (round.simulationCount() > simulationsLeft()) {
      throw new RunStoppedException();
    }
    task.simulator().prepareFor(round.simulationCount());
    if (runner == null) {
      runner = options.runners().open(observeFirstCall(), settings.seed(), settings.threads());
    }
    try {
      runner.run(round, activeRound == null ? 0 : activeRound.mergedChunks(), this::mustStop);
    } catch (RuntimeException e) {
      abandoned +=
          round.simulationCount() - (activeRound == null ? 0 : activeRound.mergedSimulations());
      // Ctrl-C also reaches the user's program, whose death is then no failure.
      throw clock.isInterrupted() ? new RunStoppedException() : e;
    }
  }

  /// Returns the simulator for a runner. A compiled or batched call cannot usefully be split.
  private Simulator observeFirstCall() {
    Simulator simulator = task.simulator();
    if (simulator.kind() == Simulator.Kind.COMPILED || simulator.batchSize() > 0 || !searching) {
      return simulator;
    }
    observer = new FirstCallObserver(task);
    return observer;
  }

  /// Counts pairs of a policy and a path that were simulated from start to end.
  public void count(long simulations) {
    count(simulations, simulations * task.simulator().periods());
  }

  public void count(long simulations, long steps) {
    totals = totals.withWork(simulations, steps);
  }

  /// Throws [RunStoppedException] if the run must stop. It is cheap enough to call every few
  /// microseconds.
  public void throwIfStopped() {
    if (mustStop()) {
      throw new RunStoppedException();
    }
  }

  /// Names what the run does from now on, for the listener.
  public void startStage(String name, long policies) {
    stage = name;
    stagePolicies = policies;
    fraction = 0;
  }

  /// Says how much of the stage is done, from 0 to 1.
  public void setProgress(double fraction) {
    this.fraction = fraction;
  }

  /// Adds a warning to the result, unless it is there.
  public void warn(Message warning) {
    totals = totals.withWarning(warning);
  }

  /// Adds a warning that names no setting.
  public void warn(String warning) {
    warn(Message.of(warning));
  }

  public StopReason stopReason() {
    return clock.stopReason();
  }

  public Work work() {
    long underWay = activeRound == null ? 0 : activeRound.mergedSimulations();
    int periods = task.simulator().periods();
    // Paths that end by themselves have only a typical length, and their periods are not counted.
    boolean counted = periods > 0 && task.criteria().truncationResponse() == null;
    Long steps = !counted ? null : totals.steps() + underWay * periods;
    return new Work(totals.simulations() + underWay, steps, clock.elapsed());
  }

  /// Also counts the finished chunks that wait for an earlier one, which may be slow.
  private Work countFinishedWork() {
    long waiting =
        activeRound == null || runner == null
            ? 0
            : runner.countUnmergedChunks()
                * (activeRound.simulationCount() / activeRound.chunkCount());
    Work merged = work();
    return new Work(merged.paths() + waiting, null, merged.seconds());
  }

  private boolean mustStop() {
    if (activeRound != null) {
      fraction = (double) activeRound.mergedChunks() / activeRound.chunkCount();
      if (saver != null) {
        saver.saveIfDue();
      }
    }
    Message notice =
        workNotice == null || workNotice.isComplete()
            ? null
            : workNotice.pollNotice(countFinishedWork());
    if (notice != null || clock.elapsed() >= nextReport) {
      nextReport = clock.elapsed() + SECONDS_BETWEEN_REPORTS;
      Work work = work();
      options.listener().accept(new RunProgress(stage, stagePolicies, fraction, work, notice));
      if (task.simulator().kind() != Simulator.Kind.COMPILED && work.paths() > 0) {
        clock.reserveForSimulations(work.seconds() / work.paths());
      }
    }
    return clock.mustStop(
        mustGiveValue
            && activeRound != null
            && activeRound.mergedSimulations() < MIN_MEASURED_SIMULATIONS);
  }

  /// Takes a search from its checkpoint, if there is one, until it is done or the run must stop.
  public void runSearch(Search search) {
    searching = true;
    CheckpointFile file = options.checkpoint();
    if (file != null) {
      saver = new CheckpointSaver(file, settings, search, clock);
      RunTotals restored = saver.restore();
      if (file.exists()) {
        totals = restored;
      } else if (!totals.equals(restored)) {
        saver.endStep(totals);
      }
    }
    task.simulator().prepareFor(search.plannedSimulations());
    boolean unbounded =
        task.simulator().kind() != Simulator.Kind.COMPILED
            && settings.find(Setting.BUDGET).isEmpty();
    if (unbounded && search.plannedSimulations() > 0) {
      workNotice = new WorkNotice(search.plannedSimulations(), work(), task, settings);
    }
    advanceSearch(search);
  }

  /// Shows `search` its winner's measurement, and takes it further if that reopens it.
  ///
  /// @return whether it was reopened, so that its answer must be collected and measured again
  public boolean reviewMeasurement(Search search, Measurement measured) {
    if (search.isDone()) {
      search.reopenIfContradicted(measured);
      if (!search.isDone()) {
        totals = totals.withWarnings(searchWarnings);
        simulationCap = SimulationBudget.forSearch(task, settings);
        clock.resumeSearching();
        if (saver != null) {
          saver.endStep(totals);
        }
        advanceSearch(search);
        return true;
      }
    }
    search.reviewMeasurement(measured);
    return false;
  }

  /// Removes the optimality gap from the result, with `reason` as a warning.
  public void withdrawGap(Message reason) {
    gapWithdrawal = reason;
  }

  private void advanceSearch(Search search) {
    gapWithdrawal = null;
    try {
      while (!search.isDone()) {
        search.step();
        if (saver != null) {
          saver.endStep(totals);
        }
        if (!search.isDone()) {
          throwIfStopped();
        }
      }
    } catch (RunStoppedException _) {
      // What follows serves this answer only, and must not reach a run that goes on later.
      saveFinalCheckpoint();
      if (stopReason() == StopReason.DONE) {
        warn(
            Message.of(
                "The budget ran out before the method had finished. A larger ",
                Setting.BUDGET.mention(),
                " would let it."));
      }
    }
    searchWarnings = totals.warnings();
  }

  /// Returns the answer of `search`. If the time limit left it with no policy, the answer is the
  /// best one that was simulated, or else a [FallbackPolicy].
  public SearchResult collectAnswer(Search search) {
    SearchResult answer = search.buildResult();
    if (answer.policy() != null || stopReason() != StopReason.TIME || settings.method().isTree()) {
      return answer;
    }
    return Optional.ofNullable(observer)
        .flatMap(FirstCallObserver::findBestPolicy)
        .or(() -> FallbackPolicy.select(this))
        .map(policy -> {
          warn(NOT_OPTIMIZED);
          return SearchResult.of(policy, null);
        })
        .orElse(answer);
  }

  /// Returns about how many paths can measure an answer if the time limit ends the search now, for
  /// a number of `policies` in its rounds.
  public long estimateMeasurablePaths(long policies) {
    // One policy alone bears the full cost of a compiled model's draws.
    double draws = task.simulator().kind() == Simulator.Kind.COMPILED ? Tiling.DRAW_COST : 0;
    double spent = work().paths() * (1 + draws / policies);
    return Math.max(Simulator.BLOCK, (long) (clock.measurementTimeRatio() * spent / (1 + draws)));
  }

  /// Reserves `fraction` of the time limit for measuring the answer.
  public void reserveMeasurementTime(double fraction) {
    clock.reserveFraction(fraction);
  }

  /// Begins a measurement. A compiled model's chunks are short, so it always gets a value.
  public void startMeasuring() {
    clock.startMeasuring();
    mustGiveValue = task.simulator().kind() == Simulator.Kind.COMPILED;
  }

  /// Ends the run, and returns its answer.
  public Result buildResult(
      @Nullable Method method, SearchResult searchResult, @Nullable Measurement measured) {
    return buildResult(method, searchResult, measured, List.of());
  }

  /// Ends the run, and returns its answer with the best few policies.
  public Result buildResult(
      @Nullable Method method,
      SearchResult searchResult,
      @Nullable Measurement measured,
      List<RankedPolicy> top) {
    List<ConstraintResult> constraints =
        ConstraintReview.review(task.criteria(), searchResult, measured, this::warn);
    saveFinalCheckpoint();
    if (gapWithdrawal != null) {
      warn(gapWithdrawal);
    }
    return new Result(
        task.space(),
        task.goal(),
        task.criteria(),
        method,
        settings.seed(),
        settings.confidence(),
        count.orElse(null),
        gapWithdrawal == null ? searchResult : searchResult.withoutGap(),
        measured,
        constraints,
        top,
        stopReason(),
        List.copyOf(totals.warnings()),
        work(),
        Sampling.UNPROBED);
  }

  private void saveFinalCheckpoint() {
    if (saver != null) {
      saver.save();
      saver.failure().ifPresent(this::warn);
      saver = null;
    }
  }

  @Override
  public void close() {
    if (runner != null) {
      runner.close();
    }
  }
}
