package dev.samw.plan.internal.sales;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.List;

/// What one item sold.
///
/// @param family what it has in common with like items, such as its product across stores, or else
///   its name
/// @param demand an amount of at least 0 for each period of the timeline, or NaN where it is
///   unknown
public record DemandHistory(
    String item, String family, ImmutableDoubleArray demand, List<ItemWarning> warnings) {}
