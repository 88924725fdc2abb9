package dev.samw.internal.compare;

import dev.samw.internal.optimum.tree.TreeSearch;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.process.DecisionProcess;
import dev.samw.internal.process.PathId;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Task;
import dev.samw.internal.run.SimulationBudget;
import java.util.List;
import java.util.stream.LongStream;

/// Converts a budget in periods into a method's paths, or its budget of simulations.
final class PeriodBudgets {
  private static final long MIN_DEFAULT_BUDGET = 10_000;

  private final Task task;
  private final int periods;

  /// The size of the set, or 0 where no method lists it.
  private final long policies;

  PeriodBudgets(Task task, List<ComparedMethod> comparedMethods) {
    this.task = task;

    periods = Math.max(1, task.simulator().periods());
    boolean listed = comparedMethods.stream().anyMatch(ComparedMethod::listsPolicies);
    policies = listed ? PolicySet.of(task.space()).size() : 0;
  }

  /// Returns five budgets that span two decades, from one that can simulate every policy.
  List<Long> defaults() {
    long min =
        Math.max(
            MIN_DEFAULT_BUDGET, Math.max(policies, SimulationBudget.minBudget(task)) * periods);
    return LongStream.of(1, 3, 10, 30, 100).mapToObj(times -> times * min).toList();
  }

  /// Returns the maximum number of paths within `budget`, or 0 if `method` needs more.
  long paths(Method method, long budget) {
    if (budget < minBudget(method)) {
      return 0;
    }
    if (method == Method.CONTINUOUS) {
      return budget / periods;
    }
    if (!method.isTree()) {
      long simulations = budget / periods;
      return method == Method.SAMW_SINGLE ? simulations - policies + 1 : simulations / policies;
    }
    long samples = (long) StrictMath.pow((double) budget, 1.0 / periods) + 1;
    while (TreeSearch.countPeriods(samples, periods) > budget) {
      samples--;
    }
    return samples;
  }

  /// Returns about the smallest budget that the method can keep to.
  double minBudget(Method method) {
    if (method == Method.CONTINUOUS) {
      return (double) SimulationBudget.minBudget(task) * periods;
    }
    return method.isTree()
        ? TreeSearch.countPeriods(
            Math.max(2, countFirstActions(task.dynamics().process())), periods)
        : (double) policies * periods;
  }

  /// A tree tries each action at least once, whatever its sample budget.
  private static <S, A> int countFirstActions(DecisionProcess<S, A> process) {
    return process.actions(process.start(new PathId(0, 0)), 0).size();
  }
}
