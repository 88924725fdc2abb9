package dev.samw.plan.internal;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.rule.FittedLevels;
import dev.samw.plan.internal.sales.ItemWarning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The plan for one item.
///
/// @param history an amount for each period of the timeline, or NaN where it is unknown
/// @param fit the best fixed levels, whether or not they are recommended
/// @param fromFillRate whether the fit's shortage cost was derived from a fill rate
/// @param backtest null where the history is too short to split
public record ItemPlan(
    String item,
    ImmutableDoubleArray history,
    Recommendation now,
    FittedLevels fit,
    boolean fromFillRate,
    @Nullable Backtest backtest,
    List<ItemWarning> warnings) {

  /// Returns how many periods are known.
  public long periods() {
    return history.stream().filter(Double::isFinite).count();
  }
}
