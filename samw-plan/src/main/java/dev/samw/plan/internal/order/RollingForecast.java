package dev.samw.plan.internal.order;

import dev.samw.plan.internal.forecast.ForecastPool;
import dev.samw.plan.internal.forecast.PoolErrors;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.sales.DemandHistory;
import dev.samw.plan.internal.sales.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;

/// Takes a pool of items through their history together, one period at a time. Each period's
/// forecasts and orders are made before its sales are read, so none of them can depend on a later
/// period.
public final class RollingForecast {
  /// The items in a task. The tasks' sums are merged in order at any thread count.
  private static final int BLOCK_SIZE = 16;

  /// An item of the pool.
  ///
  /// @param parameters null if they are incomplete, and then it only informs the others' forecasts
  /// @param firstRequested the first period whose order inputs are recorded, or the largest int
  public record Member(
      DemandHistory history, @Nullable InventoryParameters parameters, int firstRequested) {}

  /// Runs some tasks, perhaps side by side, and returns when all are done.
  @FunctionalInterface
  public interface Workers {
    void runAll(List<Runnable> tasks);
  }

  private RollingForecast() {}

  /// Returns each member's forecasts. A cancelled call throws [CancellationException].
  ///
  /// @param today the last period to forecast from, which is past the history
  public static List<ItemForecastHistory> run(
      Timeline timeline,
      List<Member> members,
      int today,
      Workers workers,
      BooleanSupplier cancelled) {
    ForecastPool pool = new ForecastPool(timeline);
    ReplayCosts costs = new ReplayCosts();
    List<ItemForecastHistory> items =
        members.stream().map(member -> new ItemForecastHistory(member, pool, costs)).toList();
    for (int period = 0; period <= today; period++) {
      int now = period;
      List<PoolErrors> errors = new ArrayList<>();
      List<ReplayCosts> shared = new ArrayList<>();
      List<Runnable> tasks = new ArrayList<>();
      for (var block : items.stream().gather(Gatherers.windowFixed(BLOCK_SIZE)).toList()) {
        PoolErrors blockErrors = new PoolErrors();
        ReplayCosts blockCosts = new ReplayCosts();
        errors.add(blockErrors);
        shared.add(blockCosts);
        tasks.add(() -> {
          if (cancelled.getAsBoolean()) {
            throw new CancellationException();
          }
          block.forEach(item -> item.advance(now, blockErrors, blockCosts));
        });
      }
      workers.runAll(tasks);
      pool.advance(errors);
      costs.discount(pool.discountFactor());
      shared.forEach(costs::add);
    }
    return items;
  }
}
