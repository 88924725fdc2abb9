package dev.samw.plan.internal.order;

import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;

/// Finds the shortage cost that an item's orders should assume. A ladder of costs is replayed side
/// by side on its history, which makes up for whatever the forecast's distribution gets wrong.
sealed interface SafetyStockTuning permits CostTuning, FillRateTuning {
  static SafetyStockTuning of(InventoryParameters parameters, ReplayCosts pool) {
    return parameters.has(InventoryParameter.FILL_RATE)
        ? new FillRateTuning(parameters)
        : new CostTuning(parameters, pool);
  }

  /// Returns the cost to assume now.
  double shortage();

  /// Simulates a period with every candidate.
  ///
  /// @param discount the factor by which earlier periods' results are discounted
  /// @param shared takes what the pool may learn
  void observe(OrderOptimizer choice, double demand, double discount, ReplayCosts shared);
}
