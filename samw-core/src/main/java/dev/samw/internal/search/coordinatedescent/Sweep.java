package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.search.sample.StartingPoints;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Searches a set that is too large to list, a few slots at a time. It first looks for a policy
/// that is the same in all periods, as sweep 0. Each sweep then gives every slot its [BlockUpdate],
/// on more paths than the last, and ends with a review of its outcome.
public final class Sweep implements Search {
  /// One sweep that explores and one that does not.
  private static final int IDLE_TO_STOP = 2;

  /// Three quarters of the paths explore in sweep 1, and fewer in inverse proportion later.
  private static final double EXPLORING = 1.5;

  /// The maximum number of rounds of single steps with which a sweep under constraints ends.
  private static final int FITTING_ROUNDS = 12;

  private static final int UNMEASURED = -1;

  private final Run run;
  private final Simulator simulator;
  private final RankedSpace ranked;
  private final Optional<int[]> userStart;
  private final Incumbent best;

  /// Sweeps of an expensive model take fewer paths, unless they began in version 1 of the state.
  private int periodCost;

  private int number;
  private boolean done;

  /// The leader when this sweep began, and after the block updates that have ended.
  private int[] base;

  private int[] leader;
  private int truncationHorizon;
  private int updateIndex;
  private @Nullable BlockUpdateState updateState;

  /// Follows from the number, the base and the memory, and so is not saved.
  private @Nullable Plan plan;

  private record Plan(
      SweepBudget sweepBudget, List<BlockUpdate> updates, Exploration exploration) {}

  public Sweep(Run run) {
    this.run = run;
    simulator = run.task().simulator();
    periodCost = simulator.periodCost();
    ranked = new RankedSpace(run.task().space(), run::throwIfStopped);
    StartingPolicies starts =
        new StartingPolicies(ranked, new SearchRandom(run.settings().seed(), "sweep: origin", 0));
    userStart = run.settings().find(Setting.START).flatMap(starts::findNear);
    leader = userStart.orElseGet(starts::findFirst);
    base = leader;
    best = new Incumbent(run, ranked, userStart, leader);
  }

  @Override
  public boolean isDone() {
    return done;
  }

  @Override
  public void step() {
    if (truncationHorizon == UNMEASURED) {
      run.startStage(name(), 1);
      truncationHorizon =
          usesBranches() ? TruncationHorizonEstimator.estimate(run, ranked, leader) : 0;
    } else if (updateIndex < plan().updates().size()) {
      stepBlockUpdate();
    } else if (updateIndex < plan().updates().size() + FITTING_ROUNDS
        && !run.task().criteria().constraints().isEmpty()) {
      fitToConstraints();
    } else {
      review();
    }
  }

  private void stepBlockUpdate() {
    BlockUpdateState current = updateState != null ? updateState : newUpdateState();
    List<BlockUpdate> updates = plan().updates();
    run.startStage(
        name() + ", block " + (updateIndex + 1) + " of " + updates.size(),
        updates.get(updateIndex).roundSizes().getFirst());
    current.step();
    updateState = current;
    if (current.isDone()) {
      leader = current.leader();
      updateState = null;
      updateIndex++;
    }
  }

  /// Its rounds count as further block updates, and one that changes nothing skips the rest.
  private void fitToConstraints() {
    run.startStage(name() + ", restoring feasibility", 2L * leader.length);
    var random =
        new SearchRandom(run.settings().seed(), "sweep: single steps", run.reservePaths(1));
    SweepBudget budget = plan().sweepBudget();
    int[] fitted =
        new SingleSteps(ranked, leader, random)
            .applyImprovingSteps(new CandidateEvaluator(run, budget), budget);
    updateIndex += Arrays.equals(fitted, leader) ? FITTING_ROUNDS : 1;
    leader = fitted;
  }

  private BlockUpdateState newUpdateState() {
    return new BlockUpdateState(
        run,
        ranked,
        plan().updates().get(updateIndex),
        plan().exploration(),
        new CandidateEvaluator(run, plan().sweepBudget()),
        leader);
  }

  private void review() {
    SweepBudget sweepBudget = plan().sweepBudget();
    run.startStage(name() + ", review", 2);
    leader = best.review(name(), leader, sweepBudget, explorationFraction() > 0);
    int asked = run.settings().find(Setting.SWEEPS).orElse(Integer.MAX_VALUE);
    done = number == asked || (best.idleSweeps() >= IDLE_TO_STOP && sweepBudget.isThorough());
    number++;
    base = leader;
    truncationHorizon = UNMEASURED;
    updateIndex = 0;
    plan = null;
  }

  private SweepBudget budgetOf(int sweep) {
    return new SweepBudget(simulator, periodCost, base.length, sweep);
  }

  private Plan plan() {
    if (plan == null) {
      SweepBudget sweepBudget = budgetOf(number);
      BlockSchedule schedule = new BlockSchedule(ranked, usesBranches(), sweepBudget);
      long seed = run.settings().seed();
      plan =
          new Plan(
              sweepBudget,
              number == 0
                  ? schedule.planOpening(userStart.isEmpty())
                  : schedule.planSweep(truncationHorizon),
              new Exploration(
                  ranked,
                  BlockSchedule.perPeriodParameters(ranked),
                  base,
                  explorationFraction(),
                  seed,
                  number));
    }
    return plan;
  }

  /// Returns the fraction of paths that explore. Even sweeps keep to the leader's states, since a
  /// rule that cannot suit every state, such as a fixed rota, is best fitted to those that it
  /// visits.
  private double explorationFraction() {
    boolean explores =
        number % 2 == 1 && usesBranches() && BlockSchedule.perPeriodParameters(ranked).length > 0;
    return explores ? EXPLORING / (number + 1) : 0;
  }

  /// Outcomes are responses of complete paths, which a branch does not give.
  private boolean usesBranches() {
    return simulator.supportsBranches() && run.task().criteria().isUnconstrainedMean();
  }

  private String name() {
    return number == 0 ? "start" : "sweep " + number;
  }

  @Override
  public SearchResult buildResult() {
    run.settings().find(Setting.START).ifPresent(this::explainStart);
    int sweeps = Math.max(0, number - 1);
    if (sweeps == 0 && run.stopReason() != StopReason.DONE) {
      run.warn(
          Message.of(
              Run.FIRST_ROUND_PREFIX
                  + "sweep, so the policy is only a rough one. Allow more"
                  + " time with ",
              Setting.TIME_LIMIT.mention(),
              "."));
    }
    ImmutableDoubleArray winner =
        best.selectWinner(updateState == null ? leader : updateState.leader(), !done);
    return new SearchResult(
        winner, null, List.of(), new MethodDetails.Sweep(sweeps), List.copyOf(best.history()));
  }

  private void explainStart(ImmutableDoubleArray start) {
    if (userStart.isEmpty()) {
      StartingPoints.warnOnDropped(run);
      return;
    }
    ImmutableDoubleArray used = ranked.row(userStart.get());
    long moved = IntStream.range(0, used.size()).filter(i -> used.get(i) != start.get(i)).count();
    StartingPoints.warnOnMoved(run, moved);
  }

  @Override
  public long plannedSimulations() {
    int sweeps =
        Math.min(IDLE_TO_STOP + 1, run.settings().find(Setting.SWEEPS).orElse(Integer.MAX_VALUE));
    return (long)
        IntStream.rangeClosed(0, sweeps).mapToDouble(n -> budgetOf(n).simulations()).sum();
  }

  @Override
  public long pathsToMeasure() {
    List<RoundSummary> history = best.history();
    return Math.min(history.getLast().paths(), WorkDefaults.defaultWork(simulator));
  }

  @Override
  public long pathsForConstraints() {
    return new CandidateEvaluator(run, budgetOf(Math.max(0, number - 1))).pathsForConstraints();
  }

  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void save(StateWriter out) {
    out.writeInt(periodCost);
    best.save(out);
    out.writeInt(number);
    out.writeBoolean(done);
    out.writeInts(base);
    out.writeInts(leader);
    out.writeInt(truncationHorizon);
    out.writeInt(updateIndex);
    out.writeBoolean(updateState != null);
    if (updateState != null) {
      updateState.save(out);
    }
  }

  @Override
  public void restore(StateReader in, int version) {
    periodCost = version < 2 ? 1 : in.readInt();
    best.restore(in);
    number = in.readInt();
    done = in.readBoolean();
    base = in.readInts();
    leader = in.readInts();
    truncationHorizon = in.readInt();
    updateIndex = in.readInt();
    if (in.readBoolean()) {
      updateState = newUpdateState();
      updateState.restore(in);
    }
  }
}
