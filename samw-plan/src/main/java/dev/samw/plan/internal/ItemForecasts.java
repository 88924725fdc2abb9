package dev.samw.plan.internal;

import dev.samw.InvalidInputException;
import dev.samw.plan.internal.order.ItemForecastHistory;
import dev.samw.plan.internal.order.OrderOptimizer;
import dev.samw.plan.internal.order.RollingForecast;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.sales.DemandHistory;
import dev.samw.plan.internal.sales.Sales;
import dev.samw.table.internal.options.TableLimits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/// The forecasts of a request's items, made together with the other items of their file.
final class ItemForecasts {
  /// The size of an `OrderInputs` without its means, and of an item's forecaster.
  private static final int INPUT_BYTES = 120;

  private static final int ITEM_BYTES = 20_000;

  private ItemForecasts() {}

  /// Returns the forecasts of each item that is to be planned and has complete parameters.
  static Map<String, ItemForecastHistory> of(
      PlanRequest request, RollingForecast.Workers workers, BooleanSupplier cancelled) {
    Sales sales = request.sales();
    Set<String> requested =
        sales.histories().stream().map(DemandHistory::item).collect(Collectors.toSet());
    List<List<RollingForecast.Member>> pools =
        sales.pools().stream()
            .map(pool ->
                pool.stream()
                    .map(history ->
                        createMember(request, history, requested.contains(history.item())))
                    .toList())
            .toList();
    TableLimits.checkMemory(
        sales.location(),
        pools.stream()
            .flatMap(List::stream)
            .mapToLong(member -> estimateBytes(member, request.period()))
            .sum());
    Map<String, ItemForecastHistory> forecasts = new HashMap<>();
    for (List<RollingForecast.Member> pool : pools) {
      List<ItemForecastHistory> made =
          RollingForecast.run(sales.timeline(), pool, request.period(), workers, cancelled);
      for (int i = 0; i < pool.size(); i++) {
        forecasts.put(pool.get(i).history().item(), made.get(i));
      }
    }
    return forecasts;
  }

  private static RollingForecast.Member createMember(
      PlanRequest request, DemandHistory history, boolean requested) {
    try {
      ItemInput item = request.getItemInput(history);
      return new RollingForecast.Member(
          history, item.parameters(), requested ? item.findBacktestStart() : Integer.MAX_VALUE);
    } catch (InvalidInputException e) {
      // Its sales still inform the pool's seasons. The error is reported when it is planned.
      return new RollingForecast.Member(history, null, Integer.MAX_VALUE);
    }
  }

  private static long estimateBytes(RollingForecast.Member member, int today) {
    InventoryParameters parameters = member.parameters();
    long periodCount = Math.max(0, today + 1L - member.firstRequested());
    return ITEM_BYTES
        + (parameters == null
            ? 0
            : periodCount
                * (INPUT_BYTES + (long) Double.BYTES * OrderOptimizer.computeHorizon(parameters)));
  }
}
