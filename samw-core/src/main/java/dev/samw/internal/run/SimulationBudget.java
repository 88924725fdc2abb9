package dev.samw.internal.run;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;

/// Divides a budget of simulations between a search and the measurement of its answer.
public final class SimulationBudget {
  /// Stands for no budget, and does not overflow in sums.
  public static final long NONE = Long.MAX_VALUE / 4;

  /// Student's interval is not trusted on fewer paths.
  private static final long MIN_MEASUREMENT_PATHS = 16;

  /// The measurement gets the budget divided by this. Feasibility tests need a larger part.
  private static final long MEASUREMENT_DIVISOR = 20;

  private static final long CONSTRAINED_MEASUREMENT_DIVISOR = 4;

  /// A search needs a few points, and one more for each value that it must choose.
  private static final long MIN_SEARCH_SIMULATIONS = 8;

  private SimulationBudget() {}

  static long total(Settings settings) {
    return settings.find(Setting.BUDGET).orElse(NONE);
  }

  /// Returns the simulations that are reserved for the answer's measurement.
  public static long forMeasurement(Task task, Settings settings) {
    return settings.find(Setting.BUDGET).map(budget -> forMeasurement(task, budget)).orElse(0L);
  }

  /// Returns the simulations that the search itself may use.
  public static long forSearch(Task task, Settings settings) {
    return total(settings) - forMeasurement(task, settings);
  }

  private static long forMeasurement(Task task, long budget) {
    return Math.max(MIN_MEASUREMENT_PATHS, budget / measurementDivisor(task));
  }

  private static long measurementDivisor(Task task) {
    return task.criteria().constraints().isEmpty()
        ? MEASUREMENT_DIVISOR
        : CONSTRAINED_MEASUREMENT_DIVISOR;
  }

  /// Rejects a budget that is too small to tell anything of a task.
  public static void requireSufficient(Task task, Settings settings) {
    long min = minBudget(task);
    if (total(settings) < min) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Setting.BUDGET.mention(total(settings)),
              " is too small to search these policies and to measure the answer.")
          .withRemedy("Give at least ", Setting.BUDGET.mention(min), ".")
          .toException();
    }
  }

  public static long minBudget(Task task) {
    return minBudgetFor(task, MIN_SEARCH_SIMULATIONS + task.space().width());
  }

  /// Returns the smallest budget that leaves `searched` simulations to the search.
  public static long minBudgetFor(Task task, long searched) {
    return searched
        + Math.max(MIN_MEASUREMENT_PATHS, (searched - 1) / (measurementDivisor(task) - 1));
  }
}
