package dev.samw.plan.internal.rule;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.plan.internal.parameters.InventoryParameters;
import org.jspecify.annotations.Nullable;

/// The best rule for a history, and what it is worth if demand goes on as it was.
///
/// @param parameters with the shortage cost that was found, where a fill rate was asked for
/// @param model YAML, whose first line is the command that finds the rule again
/// @param cost of one period
/// @param fillRate the fraction of demand served from stock, or NaN where there is no demand
/// @param gap to the best rule of the model's ranges, or null for a rule by weekday
public record FittedLevels(
    OrderRule rule,
    InventoryParameters parameters,
    Message model,
    Estimate cost,
    double fillRate,
    @Nullable OptimalityGap gap) {}
