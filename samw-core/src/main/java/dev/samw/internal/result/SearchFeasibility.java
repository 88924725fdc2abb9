package dev.samw.internal.result;

import dev.samw.internal.number.ImmutableDoubleArray;

/// What a search itself has shown about the constraints of its winner.
///
/// @param margins one for each constraint
/// @param feasible whether it satisfied them all, on paths that took no part in choosing it.
///   Otherwise the winner's measurement judges them
public record SearchFeasibility(ImmutableDoubleArray margins, boolean feasible) {}
