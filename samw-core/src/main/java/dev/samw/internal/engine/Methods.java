package dev.samw.internal.engine;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.optimum.tree.TreeSearch;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.run.SimulationBudget;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.search.continuous.ContinuousSearch;
import dev.samw.internal.search.coordinatedescent.Sweep;
import dev.samw.internal.search.equalallocation.EqualAllocation;
import dev.samw.internal.search.rankingselection.ConstrainedRace;
import dev.samw.internal.search.rankingselection.ExhaustiveSearch;
import dev.samw.internal.search.rankingselection.Race;
import dev.samw.internal.search.samw.SamwSearch;
import dev.samw.internal.simulator.Simulator;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;

/// From a method's name to its code.
public final class Methods {
  private static final BigInteger MAX_RACE_POLICIES = BigInteger.valueOf(10_000_000);

  /// As a multiple of the default work: a budget that lets a few sweeps finish.
  private static final long MIN_SWEEP_BUDGET = 10;

  /// The nominal speed of a compiled model, in multiples of the default work per second. It is a
  /// constant, so that the choice of method is the same on every machine.
  private static final double DEFAULT_WORK_PER_SECOND = 3;

  /// As a multiple of the default work: a race up to this size is chosen under any time limit,
  /// since its pilot has a good policy within a fraction of a second.
  private static final double SHORT_RACE_WORK = 20;

  private static final Set<Setting<?>> RACE_SETTINGS =
      Set.of(Setting.FIRST_PATHS, Setting.MIN_PATHS, Setting.FULL_PILOT);

  private Methods() {}

  /// Returns the method that [Method#AUTO] runs on a space of this size, with no budget.
  public static Method selectBySize(PolicySpace space, Optional<BigInteger> policies) {
    if (space.hasReal()) {
      return Method.CONTINUOUS;
    }
    return policies.filter(n -> n.compareTo(MAX_RACE_POLICIES) <= 0).isPresent()
        ? Method.RACE
        : Method.SWEEP;
  }

  /// Returns the method that runs on a task, which the budget or the time limit may decide.
  ///
  /// @param resumable whether the run has a checkpoint. Its time limit then bounds only one of
  ///   several runs, which must all choose the same method
  public static Method resolve(
      Task task, Settings settings, Optional<BigInteger> policies, boolean resumable) {
    if (settings.method() != Method.AUTO) {
      return settings.method();
    }
    Method bySize = selectBySize(task.space(), policies);
    long allowed = SimulationBudget.forSearch(task, settings);
    if (bySize == Method.RACE) {
      long size = policies.orElseThrow().longValue();
      if (Race.maxSimulations(task, settings, size) <= allowed
          && (resumable || fitsTimeLimit(task, settings, size))) {
        return Method.RACE;
      }
    }
    boolean ample = allowed >= MIN_SWEEP_BUDGET * WorkDefaults.defaultWork(task.simulator());
    return bySize == Method.SWEEP && ample ? Method.SWEEP : Method.CONTINUOUS;
  }

  /// Whether the time limit covers twice the first round of a race of `policyCount` policies. The
  /// speed of a black box is unknown, and a setting of the race asks for one.
  private static boolean fitsTimeLimit(Task task, Settings settings, long policyCount) {
    if (task.simulator().kind() != Simulator.Kind.COMPILED
        || !Collections.disjoint(settings.keys(), RACE_SETTINGS)) {
      return true;
    }
    double work =
        2.0
            * policyCount
            * Race.firstPaths(task, settings, policyCount)
            / WorkDefaults.defaultWork(task.simulator());
    return work
        <= Math.max(SHORT_RACE_WORK, DEFAULT_WORK_PER_SECOND * settings.timeLimit().toSeconds());
  }

  /// Rejects a task or a budget that a method cannot work with.
  static void requireApplicable(
      Method method, Task task, Settings settings, Optional<BigInteger> policies) {
    SimulationBudget.requireSufficient(task, settings);
    if (settings.find(Setting.TOP).isPresent() && settings.find(Setting.BUDGET).isPresent()) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Setting.TOP.mention(),
              " screens the set again, which ",
              Setting.BUDGET.mention(),
              " has no room for.")
          .withRemedy("Leave out one of them.")
          .toException();
    }
    if (method == Method.SWEEP && task.space().hasReal()) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              method.mention(),
              " needs listed values, and a parameter is real.")
          .withRemedy("Leave out ", Setting.METHOD.mention(), ", or give each range a step.")
          .toException();
    }
    long size =
        policies.filter(n -> n.bitLength() < Integer.SIZE).map(BigInteger::longValue).orElse(0L);
    if (method == Method.RACE && size > 0 && settings.find(Setting.BUDGET).isPresent()) {
      int roundCount = task.simulator().isRandom() ? 2 : 1;
      long required = roundCount * size * Race.firstPaths(task, settings, size);
      if (required > SimulationBudget.forSearch(task, settings)) {
        throw DiagnosticMessage.of(
                Code.INVALID_SETTING,
                "The budget does not cover the first rounds of a race, which try every policy.")
            .withRemedy(
                "Leave out ",
                Setting.METHOD.mention(),
                ", or give at least ",
                Setting.BUDGET.mention(SimulationBudget.minBudgetFor(task, required)),
                ".")
            .toException();
      }
    }
  }

  static Search createSearch(Run run) {
    Method method = run.settings().method();
    boolean unconstrainedMean = run.task().criteria().isUnconstrainedMean();
    if (!unconstrainedMean
        && !Set.of(Method.RACE, Method.SWEEP, Method.CONTINUOUS).contains(method)) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              method.mention(),
              " compares sample means, so it cannot handle constraints, or take an objective that is an outcome.")
          .withRemedy("Leave out ", Setting.METHOD.mention(), ".")
          .toException();
    }
    if (!unconstrainedMean && run.settings().find(Setting.FULL_PILOT).isPresent()) {
      run.warn(
          Message.of(
              Setting.FULL_PILOT.mention(),
              " has no effect: a race with constraints, or whose objective is an outcome, has no pilot."));
    }
    return switch (method) {
      case RACE ->
          run.task().simulator().isRandom()
              ? createRace(run)
              : new ExhaustiveSearch(run, () -> createRace(run));
      case SWEEP -> new Sweep(run);
      case CONTINUOUS -> new ContinuousSearch(run);
      case EQUAL -> new EqualAllocation(run);
      case SAMW, SAMW_SAMPLED, SAMW_SINGLE, SAMW_THRESHOLD -> new SamwSearch(run);
      case AMS, NMS -> new TreeSearch<>(run, run.task().dynamics().process());
      case AUTO -> throw new IllegalStateException("A run begins with its method resolved");
    };
  }

  private static Search createRace(Run run) {
    return run.task().criteria().isUnconstrainedMean() ? new Race(run) : new ConstrainedRace(run);
  }
}
