package dev.samw.plan.internal;

import dev.samw.plan.internal.parameters.CountedStock;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.sales.DemandHistory;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// All that is known of one item.
///
/// @param parameters complete ones
/// @param stock null where it is not specified
record ItemInput(
    DemandHistory history, InventoryParameters parameters, @Nullable CountedStock stock) {
  /// Returns the periods whose demand is known.
  int[] findKnownPeriods() {
    return IntStream.range(0, history.demand().size())
        .filter(i -> !Double.isNaN(history.demand().get(i)))
        .toArray();
  }

  /// Returns how many of the `known` periods precede the backtest: three quarters.
  static int countTraining(int known) {
    return known - known / 4;
  }

  /// Returns how many known periods before the backtest let the orders on their way build up.
  int countWarmup(int known) {
    return Math.min(2 * parameters.leadTime(), countTraining(known) / 2);
  }

  /// Returns the first period for which the backtest or today's order needs a forecast.
  int findBacktestStart() {
    int[] known = findKnownPeriods();
    int first = countTraining(known.length) - countWarmup(known.length);
    return first < known.length ? known[first] : history.demand().size();
  }
}
